// What `venn check` has to say about one file, whichever system and format are chosen.

import { relative, sep } from "node:path";
import type { BindingReport } from "../ide/bindings";
import type { Coverage } from "../ide/coverage";
import type { Diagnostic } from "../ide/diagnostic";
import { invalidProject } from "../ide/diagnostics/invalid-project";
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

/** How much of all the files Venn could see. */
export interface Summary extends Coverage {
  files: number;
  /** The paths of the files that no stanza builds. */
  leftOut: string[];
}

/** Turns reports into the text for standard output. */
export interface Format {
  file(report: FileReport): string;
  unreadable(path: string, error: string): string;
  end(summary: Summary): string;
}

export function displayed(file: string): string {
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
      const text = workspace.textOf(other);
      sources.set(other, text === undefined ? undefined : { path: displayed(other), lines: new LineIndex(text) });
    }
    return sources.get(other);
  };
  const diagnostics = findings.diagnostics.map((found) => ({
    ...found,
    related: found.related.map((place) => ({ ...place, ...workspace.writtenPlace(place) })),
  }));
  return { ...findings, diagnostics, ...own, sourceOf };
}

/** One for each dune or META file that was read and is malformed. */
export function projectReports(workspace: Workspace): FileReport[] {
  return workspace.graph.problems.map((problem) => {
    const source = { path: displayed(problem.file), lines: new LineIndex(problem.text) };
    return fileReport(workspace, problem.file, source, { diagnostics: [invalidProject(problem)], bindings: () => [] });
  });
}
