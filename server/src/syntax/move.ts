// Moves spans in place, relying on no object standing twice in a tree.

import type { Span } from "./tree";
import type { Unit } from "./units";

export function moveNode(node: object, by: number): void {
  const fields = node as Record<string, unknown> & Partial<Span>;
  for (const key in fields) {
    const field = fields[key];
    if (typeof field !== "object" || field === null) continue;
    if (Array.isArray(field)) for (const element of field) moveNode(element, by);
    else moveNode(field, by);
  }
  if (fields.start === undefined) return;
  fields.start += by;
  (fields as Span).end += by;
}

/** Moves the units from `from` up to `to`, among which are all that lie inside any of them. */
export function moveUnits(units: readonly Unit[], from: number, to: number, by: number): void {
  for (let index = from; index < to; index += units[index].nested + 1) moveNode(units[index].node, by);
  for (let index = from; index < to; index++) {
    const unit = units[index];
    unit.from += by;
    unit.start += by;
    unit.lastStart += by;
    unit.end += by;
    unit.reach += by;
  }
}
