// A name that nothing writes and no scope holds can neither capture a use nor be captured. That is the usual rename,
// and it spares a second check of most files.

import type { Namespace, Scope } from "../../scopes/entries";
import type { Qualifier } from "../../syntax/tree";
import type { Analysis, Unit, Workspace } from "../../workspace/analysis";
import { textOf } from "../site";
import type { Found } from "./references";
import { spelledAlike } from "./references";
import { scopeAt } from "./resolve";

/** No scope that is kept shows what such an `include` brings. */
function includesLocally(analysis: Analysis, { item, verdict }: Unit): boolean {
  return verdict !== undefined && /\binclude\b/.test(textOf(analysis, item));
}

export function isFreshName(
  workspace: Workspace,
  analyses: readonly Analysis[],
  renamed: readonly Found[],
  text: string,
): boolean {
  const space = renamed[0].space as Namespace;
  // Under an `open` that cannot be seen, a `t` is taken for that module's.
  if (text === "t") return false;
  const holds = (scope: Scope | undefined, modules: Qualifier[] = []): boolean => {
    const found = scope?.find(space, { start: 0, end: 0, modules, name: { start: 0, end: 0, text } });
    return !found || "name" in found;
  };
  const mayHold = (analysis: Analysis, unit: Unit): boolean =>
    includesLocally(analysis, unit) ||
    [unit.scope, unit.scopeAfter, ...(unit.facts?.scopes.values() ?? [])].some((scope) => holds(scope));
  return analyses.every((analysis) => {
    const qualified = renamed.filter(({ file, modules }) => file === analysis.file && modules.length);
    return (
      !spelledAlike(workspace, analysis.file, space, text).length &&
      !analysis.units.some((unit) => mayHold(analysis, unit)) &&
      !qualified.some(({ name, modules }) => holds(scopeAt(analysis, name.start), modules))
    );
  });
}
