// A unit beside an edit, between two edits or with a syntax error is parsed again even if it has not changed, and so
// is one in which only layout or a comment has. Where the new node equals an old one but for its spans, the old one
// takes its place, so that what is cached for it stays valid.

import type { Item, Span } from "./tree";
import type { Unit } from "./units";

/** `fresh` are the positions in `units` of those that were parsed, and `leftOver` in `oldUnits` of those not taken over. */
export function adoptEqualUnits(
  fresh: number[],
  units: Unit[],
  text: string,
  leftOver: number[],
  oldUnits: Unit[],
  oldText: string,
): void {
  const byText = new Map<string, number[]>();
  const byStart = new Map<string, number>();
  for (const index of leftOver) {
    const old = oldUnits[index];
    const key = keyOfText(old, oldText);
    const sameText = byText.get(key);
    if (sameText) sameText.push(index);
    else byText.set(key, [index]);
    byStart.set(keyOf(old, old.start), index);
  }
  const taken = new Set<number>();
  // Backwards, so that the units inside a unit are dealt with before it.
  for (const position of fresh.toReversed()) {
    const unit = units[position];
    const index = byText.get(keyOfText(unit, text))?.pop() ?? byStart.get(keyOf(unit, unit.start));
    if (index === undefined || taken.has(index)) continue;
    const old = oldUnits[index];
    const inner = new Set(oldUnits.slice(index + 1, index + 1 + old.nested).map(({ node }) => node));
    const isSame = takesPlace(old.node, unit.node, inner);
    if (!isSame && (old.nested || unit.nested)) continue;
    taken.add(index);
    if (isSame) unit.node = unit.siblings[unit.index] = old.node;
    else adoptItemsInside(old.node, unit.node);
  }
}

const NO_UNITS: ReadonlySet<unknown> = new Set();

/** Moves the old node to where the fresh one is, if they are equal. */
function takesPlace(old: unknown, fresh: unknown, inner: ReadonlySet<unknown> = NO_UNITS): boolean {
  const spans: Span[] = [];
  if (!isEqual(old, fresh, inner, spans)) return false;
  for (let at = 0; at < spans.length; at += 2) {
    spans[at].start = spans[at + 1].start;
    spans[at].end = spans[at + 1].end;
  }
  return true;
}

/** The items of an extension's payload are no units, and one such as `module%test` can be a whole file. */
function adoptItemsInside(old: object, fresh: object): void {
  const [left, right] = [old, fresh] as Record<string, unknown>[];
  if (left.kind !== right.kind || right.kind === "letItem" || right.kind === "expressionItem" || "equals" in right)
    return;
  const holdsItems = ["structure", "signature", "extensionNodeItem"].includes(right.kind as string);
  for (const key in right) {
    const [before, after] = [left[key], right[key]];
    if (!before || !after || typeof before !== "object" || typeof after !== "object") continue;
    if (holdsItems && (key === "items" || key === "derived")) adoptItems(before as Item[], after as Item[]);
    else adoptItemsInside(before, after);
  }
}

function adoptItems(old: readonly Item[], fresh: Item[]): void {
  let [start, oldEnd, end] = [0, old.length, fresh.length];
  for (; start < oldEnd && start < end && takesPlace(old[start], fresh[start]); start++) fresh[start] = old[start];
  while (oldEnd > start && end > start && takesPlace(old[oldEnd - 1], fresh[end - 1])) fresh[--end] = old[--oldEnd];
  if (start < oldEnd && start < end) adoptItemsInside(old[start], fresh[start]);
}

/** Enough of a long text to tell it from its neighbours. The trees are compared in any case. */
const LONGEST_KEY = 400;

function keyOf(unit: Unit, mark: string | number): string {
  return ("kind" in unit.node ? "item " : "binding ") + mark;
}

function keyOfText(unit: Unit, text: string): string {
  const { start, end } = unit;
  return keyOf(unit, `${end - start} ${text.slice(start, Math.min(end, start + LONGEST_KEY))}`);
}

/**
 * Whether two trees differ in their spans alone; `spans` gets each old one with its new one after it. The `inner` units
 * of `old` have been moved or given away already, so `fresh` must hold those very objects.
 */
function isEqual(old: unknown, fresh: unknown, inner: ReadonlySet<unknown>, spans: Span[]): boolean {
  if (typeof old !== "object" || typeof fresh !== "object" || old === null || fresh === null || inner.has(old))
    return old === fresh || (typeof old === "number" && typeof fresh === "number");
  if (Array.isArray(old)) {
    if (!Array.isArray(fresh) || old.length !== fresh.length) return false;
    for (let at = 0; at < old.length; at++) if (!isEqual(old[at], fresh[at], inner, spans)) return false;
    return true;
  }
  const left = old as Record<string, unknown>;
  const right = fresh as Record<string, unknown>;
  if ("start" in old) spans.push(old as Span, fresh as Span);
  for (const key in right) if (left[key] !== right[key] && !isEqual(left[key], right[key], inner, spans)) return false;
  for (const key in left) if (!(key in right)) return false;
  return true;
}
