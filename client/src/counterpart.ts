// Venn: Switch Between .ml and .mli

import { commands, Range, window, workspace, type CodeAction, type Uri } from "vscode";
import type { Server } from "./server";

/** The server's own action, so that the menu and this command write the same. */
async function interfaceWriter(uri: Uri): Promise<CodeAction | undefined> {
  const start = new Range(0, 0, 0, 0);
  const resolved = 1;
  const actions = await commands.executeCommand<CodeAction[]>(
    "vscode.executeCodeActionProvider",
    uri,
    start,
    "source.interface",
    resolved,
  );
  return actions.at(0);
}

export async function switchToCounterpart(server: Server): Promise<void> {
  const document = window.activeTextEditor?.document;
  if (!document) return;
  const counterpart = await server.counterpartOf(document);
  if (counterpart) return void (await window.showTextDocument(counterpart));
  const { uri } = document;
  if (!(await interfaceWriter(uri))) return void window.showInformationMessage("This file has no counterpart.");
  if (!(await window.showInformationMessage("This file has no interface.", "Write it"))) return;
  // The file may have changed while the question was open.
  const edit = (await interfaceWriter(uri))?.edit;
  if (edit && (await workspace.applyEdit(edit, { isRefactoring: true })))
    await window.showTextDocument(uri.with({ path: `${uri.path}i` }));
}
