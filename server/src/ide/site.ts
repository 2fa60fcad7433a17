// Finding the unit that a place or a definition stands in.

import type { Definition } from "../scopes/entries";
import type { Span } from "../syntax/tree";
import { contains } from "../syntax/walk";
import type { Analysis, Unit, Workspace } from "../workspace/analysis";

/** One unit of one file, with the way to all the others. */
export interface Site {
  readonly workspace: Workspace;
  readonly analysis: Analysis;
  readonly unit: Unit;
}

/** Spans that share only an end touch too, as a cursor after a word touches the word. */
export function touches(left: Span, right: Span): boolean {
  return left.start <= right.end && right.start <= left.end;
}

export function point(offset: number): Span {
  return { start: offset, end: offset };
}

export function textOf(analysis: Analysis, { start, end }: Span): string {
  return analysis.tree.text.slice(start, end);
}

/** The number of sorted `things` that start at or before the offset. */
export function countUpTo<Thing>(things: readonly Thing[], offset: number, spanOf: (thing: Thing) => Span): number {
  let [low, high] = [0, things.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spanOf(things[middle]).start <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The units that touch the span, in source order. */
export function unitsIn({ units, tree }: Analysis, span: Span): Unit[] {
  // The item before the last one to start may end just where that one starts.
  const first = tree.items[Math.max(0, countUpTo(tree.items, span.start, (item) => item) - 2)];
  const from = first ? countUpTo(units, first.start - 1, (unit) => unit.item) : 0;
  const to = countUpTo(units, span.end, (unit) => unit.item);
  return units.slice(from, to).filter((unit) => touches(unit.item, span));
}

/** The innermost unit around the span. */
export function siteAt(workspace: Workspace, analysis: Analysis, span: Span): Site | undefined {
  const unit = unitsIn(analysis, span).findLast(({ item }) => contains(item, span));
  return unit && { workspace, analysis, unit };
}

/** The unit that holds a definition, unless that is in an interface or in the prelude. */
export function siteOfDefinition(from: Site, definition: Definition | undefined): Site | undefined {
  if (!definition?.file) return undefined;
  const { workspace } = from;
  if (definition.file === from.analysis.file) return siteAt(workspace, from.analysis, definition.name);
  if (workspace.treeOf(definition.file)?.isInterface ?? true) return undefined;
  const analysis = workspace.analyse(definition.file);
  return "error" in analysis ? undefined : siteAt(workspace, analysis, definition.name);
}

/** The units of the file that name a value of this one. */
export function usersOf({ workspace, analysis, unit }: Site): Site[] {
  const { values } = unit;
  const users = analysis.units.filter(({ uses }) => values.some(({ entry }) => uses.has(entry)));
  return users.map((user) => ({ workspace, analysis, unit: user }));
}
