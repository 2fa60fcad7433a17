// The messages that have arrived. The main thread passes the input on, so that a check can look at it without returning.

import { receiveMessageOnPort, type MessagePort } from "node:worker_threads";
import { AbstractMessageReader, RAL } from "vscode-languageserver/node";
import type { DataCallback, Disposable, Message, MessageReader } from "vscode-languageserver/node";

/** A piece of the input, or null at its end. */
type Chunk = Uint8Array | null;

export class Inbox extends AbstractMessageReader implements MessageReader {
  /** Those that are not yet handed to the connection, the oldest first. */
  waiting: Message[] = [];
  private readonly buffer = RAL().messageBuffer.create("utf-8");
  /** That of the message whose headers have been read. */
  private length: number | undefined;
  private isDue = false;
  private callback: DataCallback | undefined;

  /** `whenArrived` is told of each piece of input, and whether it is the end. */
  constructor(
    private readonly port: MessagePort,
    private readonly whenArrived: (isEnd: boolean) => void,
  ) {
    super();
  }

  listen(callback: DataCallback): Disposable {
    this.callback = callback;
    this.port.on("message", (chunk: Chunk) => {
      this.read(chunk);
      this.handOver();
    });
    return { dispose: () => this.port.close() };
  }

  /** Adds what has come in meanwhile to `waiting`, until the thread is free. */
  collect(): void {
    for (let next; (next = receiveMessageOnPort(this.port));) this.read(next.message);
    if (this.waiting.length && !this.isDue) setImmediate(() => this.handOver());
    this.isDue ||= this.waiting.length > 0;
  }

  handOver(): void {
    this.isDue = false;
    for (const message of this.waiting.splice(0)) {
      try {
        this.callback?.(message);
      } catch (error) {
        this.fireError(error);
      }
    }
  }

  private read(chunk: Chunk): void {
    if (chunk) this.buffer.append(chunk);
    for (let isMore = chunk !== null; isMore;) {
      try {
        isMore = this.readMessage();
      } catch (error) {
        this.fireError(error);
      }
    }
    this.whenArrived(chunk === null);
  }

  /** False when the rest of the input is not yet a whole message. */
  private readMessage(): boolean {
    if (this.length === undefined) {
      const headers = this.buffer.tryReadHeaders(true);
      if (!headers) return false;
      const length = headers.get("content-length") ?? "";
      if (!/^\d+$/.test(length)) throw new Error("The header must give a Content-Length, as a number.");
      this.length = Number(length);
    }
    const body = this.buffer.tryReadBody(this.length);
    if (!body) return false;
    this.length = undefined;
    this.waiting.push(JSON.parse(Buffer.from(body).toString("utf8")));
    return true;
  }
}
