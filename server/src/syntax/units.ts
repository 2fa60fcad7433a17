// A unit is an item at module level, or one binding of such a `let`. It is the scope of a syntax error, and what a
// reparse can take over from the tree before it.

import { columnOf, indentationAt } from "./characters";
import { looksRunaway } from "./literals";
import { FAILURE, type Parser } from "./parser";
import { BLOCK_OPENERS, ITEM_KEYWORDS, type TokenKind } from "./tokens";
import type { Binding, Item } from "./tree";

/** The flags of a unit's place. With the depth and the text, they decide how it parses. */
export const IN_SIGNATURE = 1;
export const BEFORE_END = 2;
export const EXPRESSION_ALLOWED = 4;
export const IS_BINDING = 8;
const PLACES = 16;

export interface Unit {
  node: Item | Binding;
  /** Where the node was put when it was parsed. */
  siblings: (Item | Binding)[];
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
}

export interface UnitSource {
  readonly generation: number;
  /** Moves the parser past the unit at its current token and returns it, if an earlier parse still holds for it. */
  take(p: Parser, context: number): Unit | undefined;
  /** Moves the units that were taken, and are among the final `units`, to their new offsets. */
  settle(units: Unit[]): void;
  /** Puts old nodes in the place of those that were parsed again and came out the same. */
  adopt(text: string): void;
}

export interface Recovery {
  fence: number;
  runawayString: number;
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
  const { start, lastEnd: from, reach, irregularities } = p;
  const context = p.depth * PLACES + place;
  const known = p.recoveries.size > 0 ? p.recoveries.get(`${start} ${context}`) : undefined;
  const outer = p.enter();
  const reused = known ? undefined : p.reusable?.take(p, context);
  if (reused) {
    p.deepen(reused.height - 1);
    p.leave(outer);
    siblings.push(reused.node as T);
    return;
  }
  // The slot keeps the units in the order of their starts.
  const slot = p.units.length++;
  p.reach = p.lexer.reach;
  const node = parseOrRecover(p, place, parse, context, known);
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
    regular: p.irregularities === irregularities,
    recovered: p.irregularities !== irregularities && p.recoveries.has(`${start} ${context}`),
  };
  p.reach = Math.max(p.reach, reach);
}

function parseOrRecover<T extends Item | Binding>(
  p: Parser,
  place: number,
  parse: (p: Parser, place: number) => T,
  context: number,
  recovery: Recovery | undefined,
): T {
  const { start, lastStart, lastEnd, depth, tolerant, reported, suspectString } = p;
  const problems = p.problems.length;
  const units = p.units.length;
  const pending = p.pending.length;
  let node: T | undefined;
  p.tolerant = p.reported = false;
  p.suspectString = -1;
  if (!recovery) {
    try {
      const parsed = parse(p, place);
      expectBoundary(p, place, start);
      node = parsed;
    } catch (error) {
      if (error !== FAILURE) throw error;
    }
  }
  if (!node) {
    recovery ??= planRecovery(p, place, start, p.pending.slice(pending));
    // Remembered, or units that fail inside units that fail would take exponential time.
    p.recoveries.set(`${start} ${context}`, recovery);
    p.problems.length = problems;
    p.units.length = units;
    p.atModuleLevel = true;
    p.patternAttributes = undefined;
    p.unwindTo(depth);
    node = parseTolerantly(p, place, parse, recovery, lastStart, lastEnd);
    p.pending.length = pending;
  }
  p.tolerant = tolerant;
  p.reported = reported;
  p.suspectString = suspectString;
  return node;
}

function isBoundary(kind: TokenKind, place: number): boolean {
  if (ITEM_KEYWORDS.has(kind) || kind === "eof" || kind === ";;" || kind === "unclosedComment") return true;
  if (kind === "end") return (place & BEFORE_END) !== 0;
  if (kind === "and") return (place & IS_BINDING) !== 0;
  return kind === "in" && (place & IS_BINDING) !== 0 && (place & EXPRESSION_ALLOWED) !== 0;
}

/** What follows a unit and can begin no other is its mistake, unless the layout sets it apart. */
function expectBoundary(p: Parser, place: number, start: number): void {
  if (isBoundary(p.kind, place)) return;
  p.irregularities++;
  if (p.kind === "in" || indentationAt(p.text, p.start) > columnOf(p.text, start)) failAtStrayToken(p);
}

export function failAtStrayToken(p: Parser): void {
  if (p.kind === "in") p.fail("This `in` has no `let`. A `;` or an `in` may be missing before the last `let`.");
  else if (p.kind === "end") p.fail("This `end` has no `begin`, `struct`, `sig` or `object`.");
  else if (")]}|]".includes(p.kind) && p.kind !== "|") p.fail(`This ${p.describe()} closes no bracket.`);
  else p.fail(`Did not expect ${p.describe()} here.`);
}

/** Decides, by layout, where the unit that has just failed was meant to end. */
function planRecovery(p: Parser, place: number, start: number, pending: number[]): Recovery {
  const column = columnOf(p.text, start);
  const atSuspect = p.kind === "string" && looksRunaway(p.text, p.start, p.end);
  const runawayString = p.suspectString < 0 && atSuspect ? p.start : p.suspectString;
  const failure = runawayString < 0 ? p.start : runawayString;
  const swallowed = pending.find((offset) => offset <= failure && indentationAt(p.text, offset) <= column);
  if (swallowed !== undefined) return { fence: swallowed, runawayString: -1 };
  const outerRunaway = p.scout.runawayString;
  if (runawayString >= 0) p.scout.runawayString = runawayString;
  const fence = findNextUnit(p, place, start, column, failure);
  p.scout.runawayString = outerRunaway;
  return { fence, runawayString };
}

function findNextUnit(p: Parser, place: number, start: number, column: number, failure: number): number {
  const { scout, text } = p;
  let openBlocks = 0;
  // The items of a module that opens after the mistake may be unindented, and yet are not the next unit.
  let openModules = 0;
  let firstInModule = Infinity;
  for (let kind = scout.read(start); kind !== "eof" && scout.start < p.fence; kind = scout.read(scout.end)) {
    const offset = scout.start;
    if (offset >= failure && offset > start) {
      const indentation = indentationAt(text, offset);
      const startsUnit = ITEM_KEYWORDS.has(kind) || (kind === "and" && (place & IS_BINDING) !== 0);
      if (kind === ";;" || (indentation <= column && (startsUnit || kind === "unclosedComment"))) {
        if (openModules === 0) return offset;
        firstInModule = Math.min(firstInModule, offset);
      }
      const isUnmatched = openBlocks === 0 && (column === 0 || indentation === Infinity);
      if (kind === "end" && place & BEFORE_END && (indentation < column || isUnmatched)) return offset;
    }
    if (BLOCK_OPENERS.has(kind)) {
      openBlocks++;
      if (openModules > 0 || (offset >= failure && kind !== "begin")) openModules++;
    } else if (kind === "end") {
      openBlocks = Math.max(0, openBlocks - 1);
      openModules = Math.max(0, openModules - 1);
      if (openModules === 0) firstInModule = Infinity;
    }
  }
  return Math.min(firstInModule, p.fence);
}

function parseTolerantly<T extends Item | Binding>(
  p: Parser,
  place: number,
  parse: (p: Parser, place: number) => T,
  recovery: Recovery,
  lastStart: number,
  lastEnd: number,
): T {
  const outerFence = p.fence;
  const outerRunaway = p.lexer.runawayString;
  p.fence = Math.min(outerFence, recovery.fence);
  if (recovery.runawayString >= 0) p.lexer.runawayString = p.scout.runawayString = recovery.runawayString;
  p.tolerant = true;
  p.seek(lastStart, lastEnd);
  const node = parse(p, place);
  if (p.at("eof")) p.expected("more of this definition");
  else failAtStrayToken(p);
  while (!p.at("eof")) p.next();
  node.end = p.lastEnd;
  if ("broken" in node) node.broken = true;
  p.fence = outerFence;
  p.lexer.runawayString = p.scout.runawayString = outerRunaway;
  p.seek(p.lastStart, p.lastEnd);
  return node;
}
