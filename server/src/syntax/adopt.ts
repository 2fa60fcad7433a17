// A unit beside an edit, between two edits or with a syntax error is parsed again even if it has not changed. Where
// the new node equals an old one, the old one takes its place, so that what is cached for it stays valid.

import type { Span } from "./tree";
import type { Unit } from "./units";

/** `fresh` are the new units that were parsed, and `leftOver` those of `oldUnits` that were not taken over. */
export function adoptEqualUnits(
  fresh: Unit[],
  text: string,
  leftOver: number[],
  oldUnits: Unit[],
  oldText: string,
): void {
  const byText = new Map<string, number[]>();
  for (const index of leftOver) {
    const key = keyOf(oldUnits[index], oldText);
    const sameText = byText.get(key);
    if (sameText) sameText.push(index);
    else byText.set(key, [index]);
  }
  // Backwards, so that the units inside a unit are dealt with before it.
  for (const unit of fresh.toReversed()) {
    const index = byText.get(keyOf(unit, text))?.pop();
    if (index === undefined) continue;
    const old = oldUnits[index];
    const inner = new Set(oldUnits.slice(index + 1, index + 1 + old.nested).map(({ node }) => node));
    const distance = unit.start - old.start;
    const spans = spansIfEqual(old.node, unit.node, distance, inner);
    if (!spans) continue;
    for (const span of spans) {
      span.start += distance;
      span.end += distance;
    }
    unit.node = unit.siblings[unit.index] = old.node;
  }
}

function keyOf(unit: Unit, text: string): string {
  return ("kind" in unit.node ? "item " : "binding ") + text.slice(unit.start, unit.end);
}

/**
 * The spans of `old`, if moving them by `distance` makes it equal to `fresh`. Its `inner` units have been moved or
 * given away already, so `fresh` must hold those very objects.
 */
function spansIfEqual(old: object, fresh: object, distance: number, inner: Set<unknown>): Span[] | undefined {
  const spans: Span[] = [];
  const isEqual = (a: unknown, b: unknown): boolean => {
    if (typeof a === "number") return a + distance === b;
    if (typeof a !== "object" || typeof b !== "object" || a === null || b === null || inner.has(a)) return a === b;
    if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((x, i) => isEqual(x, b[i]));
    if ("start" in a) spans.push(a as Span);
    const left = a as Record<string, unknown>;
    const right = b as Record<string, unknown>;
    const keys = Object.keys(right);
    return keys.length === Object.keys(left).length && keys.every((key) => isEqual(left[key], right[key]));
  };
  return isEqual(old, fresh) ? spans : undefined;
}
