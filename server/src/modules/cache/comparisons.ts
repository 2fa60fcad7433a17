// Which member of a module answers each declaration of its signature, and whether it fits. An edit seldom changes that.

import { sameElements } from "../../scopes/dependencies";
import type { Entry } from "../../scopes/entries";
import type { Table } from "../../scopes/table";
import type { ModuleContext } from "../context";
import type { Memo } from "./memo";
import { sameNames } from "./revised-table";

interface Comparison {
  readonly declared: Entry;
  /** Among the module's members, or -1. */
  readonly position: number;
  /** The member that is known to fit. */
  fitting: Entry | undefined;
}

export interface Comparisons {
  actual: Table;
  readonly declared: readonly Entry[];
  readonly all: readonly Comparison[];
}

/** For each declared type, the last entry that was found to fit it. It outlives a change of the signature's names. */
const fittingTypes = new WeakMap<Entry, Entry>();

function comparisonsOf(actual: Table, declared: Table, memo: Memo | undefined): readonly Comparison[] {
  const known = memo?.comparisons;
  if (known && sameNames(actual, known.actual) && sameElements(known.declared, declared.entries)) {
    known.actual = actual;
    return known.all;
  }
  const all = declared.visible().map((entry) => ({
    declared: entry,
    position: actual.positionOf(entry.kind, entry.name),
    fitting: memo && fittingTypes.get(entry),
  }));
  if (memo) memo.comparisons = { actual, declared: declared.entries, all };
  return all;
}

/** Calls `fits` on each declaration, with the member of its name. */
export function compareMembers(
  actual: Table,
  declared: Table,
  { memo }: ModuleContext,
  fits: (declared: Entry, namesake: Entry | undefined) => boolean,
): void {
  for (const comparison of comparisonsOf(actual, declared, memo)) {
    const found = comparison.position < 0 ? undefined : actual.entries[comparison.position];
    if (found && found === comparison.fitting) continue;
    // The other kinds of entry can change their meaning and stay the same object.
    const lasts = fits(comparison.declared, found) && (found?.kind === "value" || found?.kind === "type");
    comparison.fitting = lasts ? found : undefined;
    if (lasts && memo && found.kind === "type") fittingTypes.set(comparison.declared, found);
  }
}
