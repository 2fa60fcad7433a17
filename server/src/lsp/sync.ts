// Follows the editor's documents and the files on disk.

import { DidChangeWatchedFilesNotification, TextDocumentSyncKind, WatchKind } from "vscode-languageserver";
import type { ServerCapabilities } from "vscode-languageserver";
import { kindOf } from "../project/names";
import { fileOf } from "./documents";
import type { Server } from "./server";

export async function watchFiles(server: Server): Promise<void> {
  if (!server.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
  // The second pattern is for folders, whose files get no events of their own when they move.
  const watchers = [
    { globPattern: "**/*.{venn,ml,mli}" },
    { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
  ];
  await server.connection.client.register(DidChangeWatchedFilesNotification.type, { watchers });
}

export function serveSync(server: Server): ServerCapabilities {
  const { connection, documents } = server;
  connection.onDidOpenTextDocument(({ textDocument }) => {
    server.catchUpWithDisk();
    server.recheck(documents.add(textDocument));
  });
  connection.onDidChangeTextDocument((params) => {
    const document = documents.at(params.textDocument.uri);
    if (!document) return;
    documents.edit(document, params);
    server.recheck(document);
  });
  connection.onDidSaveTextDocument(() => server.catchUpWithDisk());
  connection.onDidCloseTextDocument(({ textDocument }) => {
    const document = documents.at(textDocument.uri);
    if (!document) return;
    documents.remove(document);
    server.recheck();
    server.publisher.withdraw(document);
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    // A build or a commit touches many files, all in folders that were never read.
    const files = changes.map(({ uri }) => fileOf(uri)).filter((file) => server.disk.hasLookedAt(file));
    const sources = files.filter(kindOf);
    server.invalidate(sources.length < files.length ? [...sources, ...server.disk.changes()] : sources);
  });
  return { textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true } };
}
