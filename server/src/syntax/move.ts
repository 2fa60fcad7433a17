// Moves spans in place, relying on no object standing twice in a tree.
//
// An edit moves all that follows it. Walking those trees would be the main cost of a reparse, so the spans of
// neighbouring units are listed once, and a later edit only runs along the lists.

import type { Span } from "./tree";
import type { Unit } from "./units";

type Shift = (spans: readonly Span[], by: number) => void;

const shifts = new Map<string, Shift>();

/** Each shape of node gets its own copy of the loop, since code that meets one shape runs six times faster. */
function shiftFor(shape: string): Shift {
  let shift = shifts.get(shape);
  if (shift) return shift;
  const loop = "for (let i = 0; i < spans.length; i++) { spans[i].start += by; spans[i].end += by; }";
  // The number keeps V8 from sharing the copies.
  shifts.set(shape, (shift = new Function("spans", "by", `${loop} // ${shifts.size}`) as Shift));
  return shift;
}

/** The spans in the nodes, by shape, but not those in `apart`. */
function spansIn(nodes: readonly object[], apart: ReadonlySet<object>): [Shift, Span[]][] {
  const lists = new Map<string, Span[]>();
  const visit = (node: object): void => {
    const fields = node as Record<string, unknown>;
    let last = "";
    for (last in fields) {
      const field = fields[last];
      if (typeof field !== "object" || field === null) continue;
      if (!Array.isArray(field)) visit(field);
      else for (const element of field) if (!apart.has(element)) visit(element);
    }
    if (fields.start === undefined) return;
    const shape = (fields.kind as string | undefined) ?? last;
    const list = lists.get(shape);
    if (list) list.push(node as Span);
    else lists.set(shape, [node as Span]);
  };
  nodes.forEach(visit);
  return [...lists].map(([shape, spans]) => [shiftFor(shape), spans.slice()]);
}

export function moveNode(node: object, by: number): void {
  for (const [shift, spans] of spansIn([node], new Set())) shift(spans, by);
}

/** Units that follow each other in the list of units, with the spans that lie in them and in no unit inside them. */
interface Block {
  readonly units: readonly Unit[];
  readonly spans: [Shift, Span[]][];
  /** True if an edit decided where it starts or ends. A later block takes it in, so that blocks do not crumble. */
  readonly isFragment: boolean;
}

const UNITS_IN_A_BLOCK = 128;
const CHARACTERS_IN_A_BLOCK = 3000;

/** By their first units. */
const blocks = new WeakMap<Unit, Block>();

function knownBlock(units: readonly Unit[], from: number, to: number): Block | undefined {
  const block = blocks.get(units[from]);
  if (!block || from + block.units.length > to) return undefined;
  for (let offset = 0; offset < block.units.length; offset++)
    if (block.units[offset] !== units[from + offset]) return undefined;
  return block;
}

function newBlock(units: readonly Unit[], from: number, to: number, isFirst: boolean): Block {
  const isFull = (end: number): boolean =>
    end - from >= UNITS_IN_A_BLOCK || units[end].start - units[from].start >= CHARACTERS_IN_A_BLOCK;
  let end = from + 1;
  while (end < to && !isFull(end) && (knownBlock(units, end, to)?.isFragment ?? true)) end++;
  const inner = new Set<object>();
  for (let index = from; index < end; index++) {
    blocks.delete(units[index]);
    for (let child = index + 1; child <= index + units[index].nested; child += units[child].nested + 1)
      inner.add(units[child].node);
  }
  const own = units.slice(from, end);
  const block = {
    units: own,
    spans: spansIn(
      own.map(({ node }) => node),
      inner,
    ),
    isFragment: isFirst || (end === to && to < units.length),
  };
  blocks.set(units[from], block);
  return block;
}

/** Does now what the next edit would otherwise have to do first. */
export function listSpans(units: readonly Unit[]): void {
  for (let next = 0; next < units.length;) {
    const known = knownBlock(units, next, units.length);
    next += (known && !known.isFragment ? known : newBlock(units, next, units.length, false)).units.length;
  }
}

/** Moves the units from `from` up to `to`, among which are all that lie inside any of them. */
export function moveUnits(units: readonly Unit[], from: number, to: number, by: number): void {
  for (let next = from; next < to;) {
    const block = knownBlock(units, next, to) ?? newBlock(units, next, to, next === from);
    for (const [shift, spans] of block.spans) shift(spans, by);
    for (const unit of block.units) {
      unit.from += by;
      unit.start += by;
      unit.lastStart += by;
      unit.end += by;
      unit.reach += by;
    }
    next += block.units.length;
  }
}
