// Moves spans in place, relying on no object standing twice in a tree.

import type { Span } from "./tree";
import type { Unit } from "./units";

function addSpans(node: object, spans: Span[]): Span[] {
  const fields = node as Record<string, unknown>;
  for (const key in fields) {
    const field = fields[key];
    if (typeof field !== "object" || field === null) continue;
    if (Array.isArray(field)) for (const element of field) addSpans(element, spans);
    else addSpans(field, spans);
  }
  if (fields.start !== undefined) spans.push(node as Span);
  return spans;
}

function moveSpans(spans: readonly Span[], by: number): void {
  for (const span of spans) {
    span.start += by;
    span.end += by;
  }
}

export function moveNode(node: object, by: number): void {
  moveSpans(addSpans(node, []), by);
}

/** Moves the units from `from` up to `to`, among which are all that lie inside any of them. */
export function moveUnits(units: readonly Unit[], from: number, to: number, by: number): void {
  // An edit moves all that follows it, and finding the spans takes longer than moving them.
  for (let index = from; index < to; index += units[index].nested + 1)
    moveSpans((units[index].spans ??= addSpans(units[index].node, [])), by);
  for (let index = from; index < to; index++) {
    const unit = units[index];
    unit.from += by;
    unit.start += by;
    unit.lastStart += by;
    unit.end += by;
    unit.reach += by;
  }
}
