// Follows the editor's documents and the files on disk.

import { basename, dirname, join, sep } from "node:path";
import { DidChangeWatchedFilesNotification, TextDocumentSyncKind, WatchKind } from "vscode-languageserver";
import type { ServerCapabilities } from "vscode-languageserver";
import { disk } from "../host/files";
import { kindOf } from "../project/names";
import { fileOf } from "./documents";
import type { Server } from "./server";

const POLL_MS = 2000;

const inRealFolder = (path: string): string => join(disk.realPath(dirname(path)), basename(path));

/** No editor tells of a library that has just been installed, or of another opam switch. */
function lookAtLibraries(server: Server): void {
  if (!server.checker.isIdle) return;
  const roots = server.documents.roots.map((root) => disk.realPath(root) + sep);
  const isUnwatched = (path: string): boolean =>
    path.includes("_opam") || !roots.some((root) => (path + sep).startsWith(root));
  server.invalidate(server.disk.changes(isUnwatched));
}

export async function watchFiles(server: Server): Promise<void> {
  if (!server.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
  // The last pattern is for folders, whose files get no events of their own when they move.
  const watchers = [
    { globPattern: "**/*.{venn,ml,mli,mll,mly,inc,sexp}" },
    { globPattern: "**/{dune,dune-file,dune-project,dune-workspace}" },
    { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
  ];
  await server.connection.client.register(DidChangeWatchedFilesNotification.type, { watchers });
}

export function serveSync(server: Server): ServerCapabilities {
  const { connection, documents } = server;
  connection.onDidOpenTextDocument(({ textDocument }) => {
    server.catchUpWithDisk();
    documents.add(textDocument);
    const document = documents.at(textDocument.uri);
    if (document) server.closedFiles.noteOpening(document.file);
    server.recheck(document);
  });
  connection.onDidChangeTextDocument((params) => {
    if (!documents.edit(params)) return;
    const document = documents.at(params.textDocument.uri);
    if (document) server.closedFiles.noteChange(document.file);
    server.recheck(document);
  });
  connection.onDidSaveTextDocument(() => server.catchUpWithDisk());
  connection.onDidCloseTextDocument(({ textDocument }) => {
    const document = documents.at(textDocument.uri);
    documents.remove(textDocument.uri);
    if (document) server.closedFiles.noteClosing(document.file);
    server.recheck();
    if (document) server.publisher.withdraw(document);
  });
  setInterval(() => lookAtLibraries(server), POLL_MS).unref();
  connection.onDidChangeWatchedFiles(({ changes }) => {
    // A build or a commit touches many files, all in folders that were never read.
    const files = changes.map(({ uri }) => inRealFolder(fileOf(uri))).filter((file) => server.disk.hasLookedAt(file));
    const sources = files.filter(kindOf);
    server.invalidate(sources.length < files.length ? [...sources, ...server.disk.changes()] : sources);
  });
  return { textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true } };
}
