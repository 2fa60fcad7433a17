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
