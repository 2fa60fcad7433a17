import type { TextEdit, WorkspaceEdit } from "vscode-languageserver";
import type { Place } from "../ide/diagnostic";
import type { Server } from "./server";

/** Names the version of each open document where the client allows, so that it can refuse an edit that has aged. */
export function workspaceEdit(server: Server, edits: (Place & { text: string })[]): WorkspaceEdit {
  const files = new Map<string, { textDocument: { uri: string; version: number | null }; edits: TextEdit[] }>();
  for (const edit of edits) {
    const location = server.documents.locate(edit);
    if (!location) throw new Error(`${edit.file} cannot be read, so nothing was changed.`);
    const textDocument = { uri: location.uri, version: server.documents.versionOf(edit.file) };
    if (!files.has(edit.file)) files.set(edit.file, { textDocument, edits: [] });
    files.get(edit.file)!.edits.push({ range: location.range, newText: edit.text });
  }
  const documentChanges = [...files.values()];
  if (server.client.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
  return { changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}
