// Messages in and out, and the rules of the protocol's life cycle that the library leaves to each server.

import { setImmediate as nextTurn } from "node:timers/promises";
import type { MessagePort } from "node:worker_threads";
import {
  AbstractMessageWriter,
  createConnection,
  ErrorCodes,
  Message,
  type Connection,
  type MessageWriter,
  type ResponseMessage,
} from "vscode-languageserver/node";
import { Inbox } from "./inbox";

/** The library takes up to this many turns of the event loop to pass on a message that has arrived. */
const TURNS_PER_MESSAGE = 4;

/** Writes at once. A stream would hold a message back for as long as the next check keeps the thread. */
class DirectWriter extends AbstractMessageWriter implements MessageWriter {
  constructor(private readonly send: (text: string) => void) {
    super();
  }

  async write(message: Message): Promise<void> {
    const body = JSON.stringify(message);
    this.send(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  end(): void {}
}

export class Transport {
  readonly connection: Connection;
  readonly inbox: Inbox;
  private readonly writer: DirectWriter;
  private phase: "waiting" | "serving" | "shut down" = "waiting";
  private received = 0;
  private handled = 0;

  constructor(input: MessagePort, send: (text: string) => void) {
    this.inbox = new Inbox(input, (isEnd) => {
      this.received++;
      if (isEnd) void this.exitWhenQuiet();
    });
    this.writer = new DirectWriter(send);
    this.connection = createConnection(this.inbox, this.writer, {
      messageStrategy: { handleMessage: (message, next) => (this.admits(message) ? next(message) : undefined) },
    });
    this.inbox.onError((error) => this.refuse(null, ErrorCodes.ParseError, error.message));
  }

  private async exitWhenQuiet(): Promise<void> {
    // The end may have been read in the middle of a check.
    await nextTurn();
    await this.quiet();
    process.exit(this.phase === "shut down" ? 0 : 1);
  }

  get isServing(): boolean {
    return this.phase === "serving";
  }

  /** For a request that was taken out of the inbox. */
  respond(id: ResponseMessage["id"], outcome: Pick<ResponseMessage, "result" | "error">): void {
    const response: ResponseMessage = { jsonrpc: "2.0", id, ...outcome };
    void this.writer.write(response);
  }

  /** Resolves when every message that has arrived has reached its handler. It waits for no clock. */
  async quiet(): Promise<void> {
    this.inbox.collect();
    this.inbox.handOver();
    // If nothing has come since the last time, no message is on its way, and one look at the input is enough.
    for (let calm = this.received === this.handled ? TURNS_PER_MESSAGE - 1 : 0; calm < TURNS_PER_MESSAGE;) {
      const before = this.received;
      await nextTurn();
      calm = this.received === before ? calm + 1 : 0;
    }
    this.handled = this.received;
  }

  private admits(message: Message): boolean {
    this.received++;
    if (Message.isNotification(message)) return this.phase === "serving" || message.method === "exit";
    if (!Message.isRequest(message)) return true;
    const { id, method } = message;
    if (this.phase === "waiting") {
      if (method !== "initialize") return this.refuse(id, ErrorCodes.ServerNotInitialized, "Send initialize first.");
      this.phase = "serving";
    } else if (this.phase === "shut down") {
      return this.refuse(id, ErrorCodes.InvalidRequest, "The server has shut down.");
    } else if (method === "initialize") {
      return this.refuse(id, ErrorCodes.InvalidRequest, "The server is already initialized.");
    } else if (method === "shutdown") {
      this.phase = "shut down";
    }
    return true;
  }

  private refuse(id: ResponseMessage["id"], code: number, message: string): false {
    this.respond(id, { error: { code, message } });
    return false;
  }
}
