// Most edits change the body of a binding and none of its types. The file then fits its interface as it did, which
// would be most of the work to find out again where functors are large.

import { sameElements } from "../scopes/dependencies";
import { sameSyntax } from "../syntax/same";
import type { Item } from "../syntax/tree";
import type { Analysis } from "./analysis";
import type { CheckedUnit } from "./unit";

function differOnlyInBindings(old: readonly Item[], fresh: readonly Item[]): boolean {
  const areAlike = (item: Item, index: number): boolean =>
    item.kind === old[index].kind &&
    (item.kind === "letItem" || item.kind === "expressionItem" || sameSyntax(old[index], item, differOnlyInBindings));
  return old.length === fresh.length && fresh.every(areAlike);
}

/** For two analyses between which nothing but the file's own text has changed. */
export function exportTheSame(old: Analysis, fresh: Analysis): boolean {
  const [before, after] = [old.units, fresh.units] as (readonly CheckedUnit[])[];
  return (
    before.length === after.length &&
    after.every(({ entries }, index) => sameElements(before[index].entries, entries)) &&
    differOnlyInBindings(old.tree.items, fresh.tree.items)
  );
}
