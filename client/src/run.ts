// The "Run" command. The program is started directly: neither a shell nor a task ever reads its path.

import { spawn, type ChildProcess } from "node:child_process";
import { basename, dirname } from "node:path";
import { EventEmitter, window, workspace, type Pseudoterminal, type Terminal, type Uri } from "vscode";

const CTRL_C = "\x03";

let lastTerminal: Terminal | undefined;

function evaluation(command: string, path: string): Pseudoterminal {
  const output = new EventEmitter<string>();
  const show = (text: string): void => output.fire(text.replaceAll("\n", "\r\n"));
  let child: ChildProcess | undefined;
  return {
    onDidWrite: output.event,
    open(): void {
      const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1", FORCE_COLOR: "1" };
      const args = [command, "run", "--", basename(path)];
      child = spawn(process.execPath, args, { cwd: dirname(path), env, stdio: ["ignore", "pipe", "pipe"] });
      for (const stream of [child.stdout, child.stderr]) stream?.setEncoding("utf8").on("data", show);
      child.on("error", (error) => show(`${error.message}\n`));
      child.on("close", (status) => show(`\n[${status === null ? "Stopped" : `Exit status ${status}`}]\n`));
    },
    handleInput: (keys) => void (keys.includes(CTRL_C) && child?.kill()),
    close: () => void child?.kill(),
  };
}

export async function runFile(command: string, uri: Uri | undefined): Promise<void> {
  const document = uri ? await workspace.openTextDocument(uri) : window.activeTextEditor?.document;
  const refuse = (reason: string): void => void window.showWarningMessage(reason);
  if (!workspace.isTrusted) return refuse("Trust this workspace to run its programs.");
  if (document?.languageId !== "venn") return refuse("Open a .venn file to run it.");
  if (document.uri.scheme !== "file") return refuse("Save the program as a .venn file to run it.");
  if (document.isDirty && !(await document.save())) return refuse("The file could not be saved, so it was not run.");
  lastTerminal?.dispose();
  const path = document.uri.fsPath;
  lastTerminal = window.createTerminal({ name: `Venn: ${basename(path)}`, pty: evaluation(command, path) });
  lastTerminal.show(true);
}
