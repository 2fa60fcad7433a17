// The item in the status bar: whether the server runs, and how much of the open file it sees.

import { commands, StatusBarAlignment, ThemeColor, Uri, window, type Disposable } from "vscode";
import { isServed } from "./languages";

/** The parameters of `venn/status`. */
export interface Sight {
  uri: string;
  bindings: number;
  checked: number;
  missingLibraries: string[];
  obstacles: string[];
}

interface Look {
  text: string;
  /** Plain text, never Markdown. */
  tooltip: string;
  command: string;
  background?: string;
}

const LOOKS = {
  starting: { text: "$(loading~spin) Venn", tooltip: "Venn is starting. Click for the log.", command: "venn.showLog" },
  running: { text: "$(loading~spin) Venn", tooltip: "Venn is checking. Click for the log.", command: "venn.showLog" },
  stopped: {
    text: "$(error) Venn",
    tooltip: "Venn has stopped. Click to restart it.",
    command: "venn.restart",
    background: "statusBarItem.errorBackground",
  },
} satisfies Record<string, Look>;

function lookOf(
  { bindings, checked, missingLibraries: { length: missing }, obstacles }: Sight,
  isOcaml: boolean,
): Look {
  const icon = missing ? "warning" : obstacles.length ? "info" : "check";
  // Errors lower the share too, but they have their own place in the status bar.
  const share =
    bindings && (obstacles.length || checked === bindings) ? ` ${Math.floor((100 * checked) / bindings)}%` : "";
  const lack = missing ? `, ${missing} ${missing === 1 ? "library" : "libraries"} missing` : "";
  const count = bindings ? [`Bindings fully checked: ${checked} of ${bindings}.`] : [];
  return {
    text: `$(${icon}) Venn${share}${lack}`,
    tooltip: [...count, ...obstacles, `Click for the ${isOcaml ? "project" : "log"}.`].join("\n"),
    command: isOcaml ? "venn.showProject" : "venn.showLog",
    background: missing ? "statusBarItem.warningBackground" : undefined,
  };
}

export class Status implements Disposable {
  private readonly item = window.createStatusBarItem("venn.status", StatusBarAlignment.Right);
  private readonly sights = new Map<string, Sight>();
  private state: keyof typeof LOOKS = "starting";

  constructor() {
    this.item.name = "Venn";
    this.draw();
  }

  set(state: keyof typeof LOOKS): void {
    this.state = state;
    if (state !== "running") this.sights.clear();
    this.draw();
  }

  note(sight: Sight): void {
    this.sights.set(Uri.parse(sight.uri).toString(), sight);
    this.draw();
  }

  forget(uri: Uri): void {
    this.sights.delete(uri.toString());
  }

  private draw(): void {
    const document = window.activeTextEditor?.document;
    const sight = document && this.sights.get(document.uri.toString());
    const { background, ...look }: Look = sight ? lookOf(sight, document.languageId !== "venn") : LOOKS[this.state];
    Object.assign(this.item, look, { backgroundColor: background && new ThemeColor(background) });
  }

  /** Shows the item, and Venn's menu entries, only beside a file that Venn serves. */
  followEditor(): void {
    const document = window.activeTextEditor?.document;
    const active = document !== undefined && isServed(document);
    void commands.executeCommand("setContext", "venn.active", active);
    this.draw();
    if (active) this.item.show();
    else this.item.hide();
  }

  dispose(): void {
    this.item.dispose();
  }
}
