// A part is a long case or local binding. A reparse takes it over as it does an item, so that an edit in a long
// function leaves the rest of that function the same nodes.

import type { Parser } from "./parser";
import { PLACES } from "./places";
import type { Binding, Case } from "./tree";
import { closeUnit, openUnit } from "./units";

/** In characters. A shorter one is parsed again sooner than it is found. */
const SHORTEST_PART = 120;

/** Parses a case or a local binding with `parse` and adds it to `siblings`. Returns true when it is a new unit. */
export function parsePart<T extends Case | Binding>(
  p: Parser,
  siblings: T[],
  place: number,
  parse: (p: Parser) => T,
): boolean {
  if (p.dropsParts) {
    siblings.push(parse(p));
    return false;
  }
  const context = p.depth * PLACES + place;
  const outer = p.measure();
  const reused = p.patternAttributes ? undefined : p.reusable?.take(p, context);
  if (reused) {
    p.deepen(reused.height);
    p.measured(outer);
    siblings.push(reused.node as T);
    return false;
  }
  const { suspectString } = p;
  const opened = openUnit(p, context);
  p.suspectString = -1;
  const node = parse(p);
  const unit = closeUnit(p, opened, node, siblings, p.measured(outer));
  const { runawayString } = p.lexer;
  // Recovery reads the strings of a broken item in its own way.
  if (p.suspectString >= 0 || (runawayString >= unit.start && runawayString < unit.reach)) unit.regular = false;
  if (suspectString >= 0) p.suspectString = suspectString;
  if (unit.nested || unit.end - unit.start >= SHORTEST_PART) return true;
  p.units.pop();
  return false;
}
