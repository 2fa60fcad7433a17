// Parsing after an edit. The ordinary parser runs over the new text, and steps over each unit (see units.ts) whose
// earlier parse looked at nothing that has changed. So the result is that of a fresh parse by construction.

import { adoptEqualUnits } from "./adopt";
import { moveUnits } from "./move";
import type { Expansion } from "./parse";
import { parseReusing, unitsOfTree } from "./parse";
import type { Parser } from "./parser";
import type { SourceTree, Span } from "./tree";
import type { Unit, UnitNode, UnitSource } from "./units";
import { leaveSiblings } from "./units";

/** Unchanged items and bindings keep their identity and are moved in place, so `previous` must not be used again. */
export function reparse(previous: SourceTree, text: string, expansion?: Expansion): SourceTree {
  if (text === previous.text) return previous;
  const units = unitsOfTree.get(previous);
  unitsOfTree.delete(previous);
  const options = { dialect: previous.dialect, isInterface: previous.isInterface, expansion };
  return parseReusing(text, options, units && new PreviousUnits(previous, units, changedRegion(previous.text, text)));
}

/** The old text from `start` to `end` was replaced by one that is longer by `growth`. */
interface Edit extends Span {
  growth: number;
}

/** Comparing slices is native code, and so much faster than comparing characters. */
const STRIDES = [4096, 64, 1];

function changedRegion(before: string, after: string): Edit {
  const shorter = Math.min(before.length, after.length);
  const growth = after.length - before.length;
  let start = 0;
  let end = before.length;
  for (const n of STRIDES) {
    while (start + n <= shorter && before.slice(start, start + n) === after.slice(start, start + n)) start += n;
  }
  const earliestEnd = Math.max(start, start - growth);
  for (const n of STRIDES) {
    while (end - n >= earliestEnd && before.slice(end - n, end) === after.slice(end + growth - n, end + growth)) {
      end -= n;
    }
  }
  return { start, end, growth };
}

function firstStartingFrom(spans: readonly Span[], offset: number): number {
  let low = 0;
  for (let high = spans.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (spans[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

let generations = 0;

class PreviousUnits implements UnitSource {
  readonly generation = ++generations;
  /** The index after the unit last taken, which is most often that of the next. */
  private following = 0;
  private readonly parsedAgain: number[] = [];
  private readonly leftOver: number[] = [];

  constructor(
    private readonly tree: SourceTree,
    private readonly units: Unit[],
    private readonly edit: Edit,
  ) {}

  take(p: Parser, context: number): Unit | undefined {
    const { units, edit } = this;
    const isBefore = p.start < edit.start;
    const distance = isBefore ? 0 : edit.growth;
    const start = p.start - distance;
    let index = units[this.following]?.start === start ? this.following : firstStartingFrom(units, start);
    // An item and its first binding start together.
    if (units[index]?.context !== context) index++;
    const unit = units[index] as Unit | undefined;
    if (unit?.start !== start || unit.context !== context) return undefined;
    if (!this.stillHolds(unit, p.lastEnd - distance, isBefore)) return undefined;
    const reach = unit.reach + distance;
    const runaway = p.lexer.runawayString;
    if (reach > p.fence || (runaway >= p.start && runaway < reach)) return undefined;

    this.following = index;
    this.passOver(p, index + unit.nested + 1, unit.end, distance);
    p.seek(unit.lastStart + distance, unit.end + distance);
    p.reach = Math.max(p.reach, reach);
    return unit;
  }

  takeFollowing(p: Parser, items: UnitNode[]): void {
    const { units, edit } = this;
    if (p.fence < Infinity || p.lexer.runawayString >= 0) return;
    const isBefore = p.lastEnd <= edit.start;
    const distance = isBefore ? 0 : edit.growth;
    let end = p.lastEnd - distance;
    let last: Unit | undefined;
    let next = this.following;
    for (let unit = units[next]; unit?.context === 0 && this.stillHolds(unit, end, isBefore); unit = units[next]) {
      items.push(unit.node);
      end = (last = unit).end;
      next += unit.nested + 1;
    }
    if (!last) return;
    // The parser has read the comments before the first one already.
    this.passOver(p, next, end, distance);
    p.seek(last.lastStart + distance, last.end + distance);
    p.reach = Math.max(p.reach, last.reach + distance);
  }

  /** Whether the unit follows the token that ended at `from` in the old text, and looked at nothing that has changed. */
  private stillHolds(unit: Unit, from: number, isBefore: boolean): boolean {
    const { edit } = this;
    return unit.regular && unit.from === from && (isBefore ? unit.reach <= edit.start : unit.from > edit.end);
  }

  /** Gives the parser the units from `following` up to `next`, and their comments up to the offset `end`. */
  private passOver(p: Parser, next: number, end: number, distance: number): void {
    const { units } = this;
    const { comments } = this.tree;
    for (let i = firstStartingFrom(comments, units[this.following].start); comments[i]?.start < end; i++)
      p.comments.push(
        distance ? { start: comments[i].start + distance, end: comments[i].end + distance } : comments[i],
      );
    for (let index = this.following; index < next; index++) p.units.push(units[index]);
    this.following = next;
  }

  settle(units: Unit[]): void {
    const { units: old, edit } = this;
    let next = 0;
    // Where the latest run of units that must move begins.
    let moving = 0;
    for (let index = 0; index < units.length; index++) {
      const unit = units[index];
      if (unit.generation === this.generation) {
        moveUnits(units, moving, index, edit.growth);
        moving = index + 1;
        this.parsedAgain.push(index);
        continue;
      }
      while (old[next] !== unit) this.leftOver.push(next++);
      next += unit.nested + 1;
      index += unit.nested;
      if (unit.start < edit.start || edit.growth === 0) moving = index + 1;
    }
    moveUnits(units, moving, units.length, edit.growth);
    while (next < old.length) this.leftOver.push(next++);
  }

  adopt(units: Unit[], text: string): void {
    adoptEqualUnits(this.parsedAgain, units, text, this.leftOver, this.units, this.tree.text);
    leaveSiblings(this.parsedAgain.map((index) => units[index]));
  }
}
