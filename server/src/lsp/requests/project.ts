// `venn/project`: what `venn project` says of a document.

import { dirname } from "node:path";
import type { ServerCapabilities, TextDocumentIdentifier } from "vscode-languageserver";
import { projectReport } from "../../ide/project-report";
import { isPath } from "../../project/names";
import type { Server } from "../server";

export function serveProject(server: Server): ServerCapabilities {
  server.connection.onRequest("venn/project", ({ textDocument }: { textDocument: TextDocumentIdentifier }) => {
    const document = server.documents.at(textDocument.uri);
    if (!document) return null;
    server.catchUpWithDisk();
    const folder = isPath(document.file) ? dirname(document.file) : undefined;
    return server.withWorkspace(() => projectReport(server.workspace.graph, folder, [document], (path) => path));
  });
  return {};
}
