// What `venn check` has to say about one file, whichever system and format are chosen.

import { relative, sep } from "node:path";
import type { BindingReport } from "../ide/bindings";
import type { Diagnostic } from "../ide/diagnostic";
import { LineIndex } from "../syntax/lines";
import type { Workspace } from "../workspace/analysis";

export interface Findings {
  diagnostics: Diagnostic[];
  /** Printing types is work, so it is done only when they are asked for. */
  bindings(width?: number): BindingReport[];
}

export interface Source {
  path: string;
  lines: LineIndex;
}

export interface FileReport extends Findings, Source {
  /** The source that a related place lies in; undefined for the built-in prelude. */
  sourceOf(file: string): Source | undefined;
}

/** Turns reports into the text for standard output. */
export interface Format {
  file(report: FileReport): string;
  unreadable(path: string, error: string): string;
  end(): string;
}

function displayed(file: string): string {
  const path = relative("", file);
  return path.startsWith(`..${sep}`) ? file : path;
}

export function fileReport(workspace: Workspace, file: string, own: Source, findings: Findings): FileReport {
  const sources = new Map<string, Source | undefined>([
    ["", undefined],
    [file, own],
  ]);
  const sourceOf = (other: string): Source | undefined => {
    if (!sources.has(other)) {
      const tree = workspace.treeOf(other);
      sources.set(other, tree && { path: displayed(other), lines: new LineIndex(tree.text) });
    }
    return sources.get(other);
  };
  return { ...findings, ...own, sourceOf };
}
