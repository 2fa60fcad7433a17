// The extension wakes for any plain text, since that is what a `.ml` file is until it is adopted. The language client
// and the server are loaded only when a document needs them.

import { commands, extensions, Uri, window, workspace, type ExtensionContext, type LogOutputChannel } from "vscode";
import { switchToCounterpart } from "./counterpart";
import { adoptOcamlFiles, isServed } from "./languages";
import { runFile } from "./run";
import type { Server } from "./server";
import { Status } from "./status";

let server: Promise<Server> | undefined;

async function showSources(running: Server): Promise<void> {
  if (!window.activeTextEditor) return;
  const { document, selection } = window.activeTextEditor;
  const sources = await running.sourcesAt(document, selection.active);
  const say = (message: string): void => void window.showInformationMessage(message);
  if (!sources) return say("Put the cursor on the pattern of a case.");
  const { locations, complete } = sources;
  if (!complete) say("Some of these values come from code that Venn cannot follow.");
  else if (locations.length === 0) say("No expression sends a tag to this case.");
  if (locations.length === 0) return;
  await commands.executeCommand("editor.action.showReferences", document.uri, selection.active, locations);
}

/** A document that is read only, so that closing it asks nothing. */
const PROJECT_SCHEME = "venn-project";

async function showProject(running: Server): Promise<void> {
  const document = window.activeTextEditor?.document;
  const report = document && (await running.projectOf(document));
  if (!report) return void window.showInformationMessage("Open an OCaml file to see its project.");
  await window.showTextDocument(Uri.from({ scheme: PROJECT_SCHEME, path: "Venn project", query: report }));
}

export function activate(context: ExtensionContext): void {
  const command = context.asAbsolutePath("dist/venn.js");
  const status = new Status();
  let log: LogOutputChannel | undefined;
  const openLog = (): LogOutputChannel => (log ??= window.createOutputChannel("Venn", { log: true }));
  const start = (): Promise<Server> =>
    (server ??= import("./server").then(({ Server }) => new Server(command, openLog(), status)));
  const follow = (): void => {
    if (!server && workspace.textDocuments.some(isServed)) void start();
    status.followEditor();
  };
  const reconfigure = (): void => {
    void server?.then((running) => running.sendSettings());
    follow();
  };

  context.subscriptions.push(
    status,
    { dispose: () => log?.dispose() },
    workspace.onDidOpenTextDocument(follow),
    workspace.onDidCloseTextDocument(({ uri }) => status.forget(uri)),
    window.onDidChangeActiveTextEditor(follow),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("venn") && reconfigure()),
    extensions.onDidChange(reconfigure),
    commands.registerCommand("venn.run", (uri) => runFile(command, uri)),
    commands.registerCommand("venn.showSources", async () => showSources(await start())),
    commands.registerCommand("venn.showProject", async () => showProject(await start())),
    commands.registerCommand("venn.switch", async () => switchToCounterpart(await start())),
    workspace.registerTextDocumentContentProvider(PROJECT_SCHEME, { provideTextDocumentContent: ({ query }) => query }),
    commands.registerCommand("venn.restart", async () => void (server ? await (await server).restart() : start())),
    commands.registerCommand("venn.showLog", () => openLog().show(true)),
    ...adoptOcamlFiles(),
  );
  follow();
}

export async function deactivate(): Promise<void> {
  await (await server)?.stop();
}
