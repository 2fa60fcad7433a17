// A unit is an item at module level, or one binding of such a `let`. It is the scope of a syntax error, and what a
// reparse can take over from the tree before it.

import type { Parser } from "./parser";
import { PLACES } from "./places";
import { parseOrRecover } from "./recovery";
import type { Binding, Item, Span } from "./tree";

export type UnitNode = Item | Binding;

export interface Unit {
  node: UnitNode;
  /** Where the node was put when it was parsed. */
  siblings: UnitNode[];
  index: number;
  /** Tells the units that a reparse has made from those it has taken over. */
  generation: number;
  context: number;
  /** The end of the token before the unit. */
  from: number;
  start: number;
  lastStart: number;
  end: number;
  /** The end of the text that was looked at. */
  reach: number;
  height: number;
  /** How many units lie inside this one. They follow it in the list of units. */
  nested: number;
  /** True when the parse depended on nothing but `context` and the text from `from` to `reach`. */
  regular: boolean;
  /** True when the unit was parsed tolerantly, so that it may have holes. */
  recovered: boolean;
  /** All those in the node, once an edit has moved it. */
  spans: Span[] | undefined;
}

export interface UnitSource {
  readonly generation: number;
  /** Moves the parser past the unit at its current token and returns it, if an earlier parse still holds for it. */
  take(p: Parser, context: number): Unit | undefined;
  /** After `take` gave an item of the file, adds all those after it that hold as well, and moves the parser past them. */
  takeFollowing(p: Parser, items: UnitNode[]): void;
  /** Moves the units that were taken, and are among the final `units`, to their new offsets. */
  settle(units: Unit[]): void;
  /** Puts old nodes in the place of those that were parsed again and came out the same. */
  adopt(units: Unit[], text: string): void;
}

const NO_SIBLINGS: UnitNode[] = [];

/** A unit that lives on must not keep alive the items that stood beside it when it was parsed. */
export function leaveSiblings(units: readonly Unit[]): void {
  for (const unit of units) unit.siblings = NO_SIBLINGS;
}

/** Parses one unit with `parse`, recovering from a syntax error in it, and adds it to `siblings`. */
export function parseUnit<T extends Item | Binding>(
  p: Parser,
  siblings: T[],
  place: number,
  parse: (p: Parser, place: number) => T,
): void {
  if (!p.atModuleLevel) {
    siblings.push(parse(p, place));
    return;
  }
  const context = p.depth * PLACES + place;
  const known = p.recoveries.size > 0 ? p.recoveries.get(`${p.start} ${context}`) : undefined;
  const outer = p.enter();
  const reused = known ? undefined : p.reusable?.take(p, context);
  if (reused) {
    p.deepen(reused.height - 1);
    p.leave(outer);
    siblings.push(reused.node as T);
    if (context === 0) p.reusable?.takeFollowing(p, siblings);
    return;
  }
  const { start, lastEnd: from, reach, irregularities } = p;
  // The slot keeps the units in the order of their starts.
  const slot = p.units.length++;
  p.reach = p.lexer.reach;
  const node = parseOrRecover(p, place, parse, context, known);
  const regular = p.irregularities === irregularities;
  p.units[slot] = {
    node,
    siblings,
    index: siblings.push(node) - 1,
    generation: p.reusable?.generation ?? 0,
    context,
    from,
    start,
    lastStart: p.lastStart,
    end: p.lastEnd,
    reach: p.reach,
    height: p.leave(outer),
    nested: p.units.length - slot - 1,
    regular,
    recovered: !regular && p.recoveries.has(`${start} ${context}`),
    spans: undefined,
  };
  p.reach = Math.max(p.reach, reach);
}
