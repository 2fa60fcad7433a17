// `venn/counterpart`: the `.mli` of a `.ml` file, or the reverse. See docs/contributing/protocol.md.

import type { ServerCapabilities, TextDocumentIdentifier } from "vscode-languageserver";
import { companionOf } from "../../ide/navigation/project";
import { point } from "../../ide/site";
import type { Server } from "../server";

export function serveCounterpart(server: Server): ServerCapabilities {
  server.connection.onRequest("venn/counterpart", ({ textDocument }: { textDocument: TextDocumentIdentifier }) => {
    const document = server.documents.at(textDocument.uri);
    if (!document) return null;
    server.catchUpWithDisk();
    return server.withWorkspace(() => {
      const file = companionOf(server.workspace, document.file);
      return (file && server.documents.locate({ file, at: point(0) })?.uri) ?? null;
    });
  });
  return {};
}
