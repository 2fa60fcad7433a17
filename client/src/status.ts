// The item in the status bar.

import { commands, StatusBarAlignment, ThemeColor, window, type Disposable } from "vscode";
import { isServed } from "./languages";

const LOOKS = {
  starting: { icon: "$(loading~spin)", tooltip: "Venn is starting. Click for the log.", command: "venn.showLog" },
  running: { icon: "$(check)", tooltip: "Venn is running. Click for the log.", command: "venn.showLog" },
  stopped: { icon: "$(error)", tooltip: "Venn has stopped. Click to restart it.", command: "venn.restart" },
};

export class Status implements Disposable {
  private readonly item = window.createStatusBarItem("venn.status", StatusBarAlignment.Right);

  constructor() {
    this.item.name = "Venn";
    this.set("starting");
  }

  set(state: keyof typeof LOOKS): void {
    const { icon, tooltip, command } = LOOKS[state];
    const backgroundColor = state === "stopped" ? new ThemeColor("statusBarItem.errorBackground") : undefined;
    Object.assign(this.item, { text: `${icon} Venn`, tooltip, command, backgroundColor });
  }

  /** Shows the item, and Venn's menu entries, only beside a file that Venn serves. */
  followEditor(): void {
    const document = window.activeTextEditor?.document;
    const active = document !== undefined && isServed(document);
    void commands.executeCommand("setContext", "venn.active", active);
    if (active) this.item.show();
    else this.item.hide();
  }

  dispose(): void {
    this.item.dispose();
  }
}
