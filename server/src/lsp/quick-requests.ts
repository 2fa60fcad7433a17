// Requests that only read one document. While another file is being checked, they are answered in its interludes.

import { CancellationToken, DidChangeTextDocumentNotification, Message } from "vscode-languageserver";
import type { RequestMessage, RequestType, TextDocumentIdentifier } from "vscode-languageserver";
import type { Server } from "./server";

/** In an interlude it must give its result at once, or throw `Busy`. */
type Handler<Params> = (params: Params, token: CancellationToken) => unknown;

function documentOf({ params }: Pick<RequestMessage, "params">): string | undefined {
  return (params as { textDocument?: TextDocumentIdentifier } | undefined)?.textDocument?.uri;
}

export class QuickRequests {
  private readonly handlers = new Map<string, Handler<never>>();
  private readonly tried = new WeakSet<Message>();

  constructor(private readonly server: Server) {}

  serve<Params, Result, Failure>({ method }: RequestType<Params, Result, Failure>, handler: Handler<Params>): void {
    this.handlers.set(method, handler);
    this.server.connection.onRequest(method, handler);
  }

  /** A request overtakes nothing that could change its answer. Only an edit of a file that is not ready cannot. */
  readonly interlude = (): void => {
    const { transport, documents, workspace } = this.server;
    const { inbox } = transport;
    inbox.collect();
    const edited = new Set<string | undefined>();
    for (const message of transport.isServing ? [...inbox.waiting] : []) {
      if (Message.isRequest(message)) {
        if (message.method === "shutdown") return;
        if (edited.has(documentOf(message)) || !this.answer(message)) continue;
        inbox.waiting = inbox.waiting.filter((other) => other !== message);
      } else if (Message.isNotification(message) && !message.method.startsWith("$/")) {
        const uri = message.method === DidChangeTextDocumentNotification.method && documentOf(message);
        const document = typeof uri === "string" && documents.at(uri);
        if (!document || workspace.isReady(document.file, "facts")) return;
        edited.add(uri);
      }
    }
  };

  private answer(request: RequestMessage): boolean {
    const { workspace, transport } = this.server;
    const handler = this.handlers.get(request.method);
    if (!handler || this.tried.has(request)) return false;
    this.tried.add(request);
    try {
      const result = workspace.aside(() => handler(request.params as never, CancellationToken.None));
      transport.respond(request.id, { result: result ?? null });
      return true;
    } catch {
      // It waits for its turn. A fault comes again then, and is reported.
      return false;
    }
  }
}
