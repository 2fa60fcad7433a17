import { TextEdit, type WorkspaceEdit } from "vscode-languageserver";
import type { Edit } from "../ide/actions";
import type { Server } from "./server";

/** The client refuses it if the file has come to exist since. */
function newFile(server: Server, { file, text }: Edit): WorkspaceEdit {
  const { uri } = server.documents.textOf(file, "");
  const edits = [TextEdit.insert({ line: 0, character: 0 }, text)];
  return {
    documentChanges: [
      { kind: "create", uri },
      { textDocument: { uri, version: null }, edits },
    ],
  };
}

/** Names the version of each open document where the client allows, so that it can refuse an edit that has aged. */
export function workspaceEdit(server: Server, edits: Edit[]): WorkspaceEdit {
  if (edits[0]?.creates) return newFile(server, edits[0]);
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
