// Recovery from a syntax error. Layout means nothing in OCaml, so it is consulted only once a unit has really failed:
// then a fence is put where the next unit seems to begin, and the failed one is parsed again, tolerantly, up to there.

import { columnOf, indentationAt } from "./characters";
import { looksRunaway } from "./literals";
import { FAILURE, type Parser } from "./parser";
import { BEFORE_END, EXPRESSION_ALLOWED, IS_BINDING } from "./places";
import { BLOCK_OPENERS, CLOSERS, ITEM_KEYWORDS, type TokenKind } from "./tokens";
import type { Binding, Item } from "./tree";

export interface Recovery {
  fence: number;
  runawayString: number;
}

export function parseOrRecover<T extends Item | Binding>(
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
    p.patternAttributes = p.skippedAttributes = p.payloadPatterns = undefined;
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
  else if (CLOSERS.has(p.kind) && p.kind !== "done") p.fail(`This ${p.describe()} closes no bracket.`);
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

function startsUnitLike(kind: TokenKind, place: number): boolean {
  return ITEM_KEYWORDS.has(kind) || kind === "unclosedComment" || (kind === "and" && (place & IS_BINDING) !== 0);
}

const PHRASE_END = /[ \t]*(?:[\r\n]|\(\*|(?:let|type|module)\b|$)/y;

/** Tells a `;;` that is meant from a doubled `;` in the middle of a line. */
function endsPhrase(text: string, afterSeparator: number): boolean {
  PHRASE_END.lastIndex = afterSeparator;
  return PHRASE_END.test(text);
}

function findNextUnit(p: Parser, place: number, start: number, column: number, failure: number): number {
  const { scout, text } = p;
  let openBlocks = 0;
  // The items of a module that opens after the mistake may be unindented, and yet are not the next unit.
  let openModules = 0;
  let firstInModule = Infinity;
  let lineIndentation = column;
  // In a script, each line may be a `let ... in` at the left margin.
  let afterFlatIn = false;
  for (let kind = scout.read(start); kind !== "eof" && scout.start < p.fence; kind = scout.read(scout.end)) {
    const offset = scout.start;
    const indentation = indentationAt(text, offset);
    if (indentation < Infinity) lineIndentation = indentation;
    if (offset >= failure && offset > start) {
      const startsUnit = indentation <= column && startsUnitLike(kind, place) && !(afterFlatIn && kind === "let");
      if (startsUnit || (kind === ";;" && endsPhrase(text, scout.end))) {
        if (openModules === 0) return offset;
        firstInModule = Math.min(firstInModule, offset);
      }
      const isUnmatched = openBlocks === 0 && (column === 0 || indentation === Infinity);
      if (kind === "end" && place & BEFORE_END && (indentation < column || isUnmatched)) return offset;
    }
    afterFlatIn = kind === "in" && lineIndentation <= column && (place & EXPRESSION_ALLOWED) !== 0;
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
