// How much of a file Venn could see, and what it lacks to see the rest.

import { viewOf } from "../project/visibility";
import type { Analysis, Workspace } from "../workspace/analysis";

export interface Coverage {
  bindings: number;
  /** Those in which nothing was `dynamic` and nothing failed. */
  checked: number;
  missingLibraries: string[];
}

export function coverageOf(workspace: Workspace, { file, tree, units }: Analysis): Coverage {
  const values = units.flatMap((unit) => unit.values);
  const component = tree.dialect === "ml" ? workspace.graph.memberOf(file)?.component : undefined;
  return {
    bindings: values.length,
    checked: values.filter(({ status }) => status === "checked").length,
    missingLibraries: component ? [...viewOf(component).missing].sort() : [],
  };
}

/** Rounded down, so that 100 means all. */
export function percentChecked({ bindings, checked }: Pick<Coverage, "bindings" | "checked">): number {
  return bindings ? Math.floor((100 * checked) / bindings) : 100;
}

function installing(libraries: readonly string[]): string {
  const packages = [...new Set(libraries.map((name) => name.split(".")[0]))].filter((name) => /^\w[\w+-]*$/.test(name));
  const command = packages.length ? `, for example with: opam install ${packages.join(" ")}` : ".";
  return `Missing libraries: ${libraries.join(", ")}. Install them${command}`;
}

function commonestHint({ units }: Analysis): string | undefined {
  const counts = new Map<string, number>();
  for (const { problems } of units)
    for (const problem of problems)
      if (problem.kind === "unsupported") counts.set(problem.message, (counts.get(problem.message) ?? 0) + 1);
  return [...counts].sort(([, left], [, right]) => right - left).at(0)?.[0];
}

/** What hides parts of the file from Venn, with the remedies. Empty when it sees everything. */
export function obstaclesIn(workspace: Workspace, analysis: Analysis): string[] {
  const { graph } = workspace;
  const { file, tree } = analysis;
  const hint = commonestHint(analysis);
  if (tree.dialect === "venn") return hint ? [hint] : [];
  const component = graph.memberOf(file)?.component;
  const missing = component ? [...viewOf(component).missing].sort() : [];
  if (missing.length) return [installing(missing)];
  if (!hint) return [];
  if (graph.standardLibraryOf(file) === undefined)
    return [hint, "No OCaml was found. Install it, or set venn.ocaml.standardLibrary."];
  const remedy =
    "No dune stanza builds this file. Add it to one, or name its libraries' folders in venn.ocaml.libraryFolders.";
  return component || !hint.includes("was not found") ? [hint] : [hint, remedy];
}
