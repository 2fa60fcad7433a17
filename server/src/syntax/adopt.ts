// A unit beside an edit, between two edits or with a syntax error is parsed again even if it has not changed, and so
// is one in which only layout or a comment has. Where the new node equals an old one but for its spans, the old one
// takes its place, so that what is cached for it stays valid.

import type { Span } from "./tree";
import type { Unit, UnitNode } from "./units";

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
    const key = keyOf(old, oldText.slice(old.start, old.end));
    const sameText = byText.get(key);
    if (sameText) sameText.push(index);
    else byText.set(key, [index]);
    byStart.set(keyOf(old, old.start), index);
  }
  const taken = new Set<number>();
  // Backwards, so that the units inside a unit are dealt with before it.
  for (const position of fresh.toReversed()) {
    const unit = units[position];
    const index =
      byText.get(keyOf(unit, text.slice(unit.start, unit.end)))?.pop() ?? byStart.get(keyOf(unit, unit.start));
    if (index === undefined || taken.has(index)) continue;
    const old = oldUnits[index];
    const inner = new Set(oldUnits.slice(index + 1, index + 1 + old.nested).map(({ node }) => node));
    const spans: Span[] = [];
    if (!isEqual(old.node, unit.node, inner, spans)) continue;
    // A case that has only now become long enough to be a unit gives way to the old one too.
    const nested = new Map(units.slice(position + 1, position + 1 + unit.nested).map((one) => [one.node as Span, one]));
    for (let at = 0; at < spans.length; at += 2) {
      const part = nested.get(spans[at + 1]);
      if (part) part.node = spans[at] as UnitNode;
      spans[at].start = spans[at + 1].start;
      spans[at].end = spans[at + 1].end;
    }
    taken.add(index);
    unit.node = unit.siblings[unit.index] = old.node;
  }
}

function keyOf(unit: Unit, mark: string | number): string {
  return ("kind" in unit.node ? "item " : "equals" in unit.node ? "binding " : "case ") + mark;
}

/**
 * Whether two trees differ in their spans alone; `spans` gets each old one with its new one after it. The `inner` units
 * of `old` have been moved or given away already, so `fresh` must hold those very objects.
 */
function isEqual(old: unknown, fresh: unknown, inner: Set<unknown>, spans: Span[]): boolean {
  if (typeof old !== "object" || typeof fresh !== "object" || old === null || fresh === null || inner.has(old))
    return old === fresh || (typeof old === "number" && typeof fresh === "number");
  if (Array.isArray(old))
    return (
      Array.isArray(fresh) &&
      old.length === fresh.length &&
      old.every((one, at) => isEqual(one, fresh[at], inner, spans))
    );
  const [left, right] = [old, fresh] as Record<string, unknown>[];
  const keys = Object.keys(right);
  if ("start" in old) spans.push(old as Span, fresh as Span);
  return keys.length === Object.keys(left).length && keys.every((key) => isEqual(left[key], right[key], inner, spans));
}
