// Reading and updating records, and tying the knot of a recursive value.

import type { Term, TermOf } from "../core/term/term";
import { isResolved } from "../core/term/term";
import type { Value } from "./values";
import { Constructed, Halt, Tagged, UNIT_VALUE } from "./values";

function positionOf(record: Value, name: string): number {
  const position = record instanceof Constructed ? (record.of.fields?.indexOf(name) ?? -1) : -1;
  if (position < 0) throw new Halt("stuck", `the value has no field ${name}`);
  return position;
}

export function fieldOf(record: Value, name: string): Value {
  const position = positionOf(record, name);
  return ((record as Constructed).payload as Value[])[position];
}

export function update({ names, inPlace }: TermOf<"update">, [record, ...values]: Value[]): Value {
  const positions = names.map((name) => positionOf(record, name));
  const { of, payload } = record as Constructed;
  const fields = inPlace ? (payload as Value[]) : [...(payload as Value[])];
  positions.forEach((position, index) => (fields[position] = values[index]));
  return inPlace ? UNIT_VALUE : new Constructed(of, fields);
}

/** For `let rec ones = 1 :: ones`: a value with the right head, that `fill` completes once the parts are known. */
export function shellOf(term: Term): Value | undefined {
  switch (term.kind) {
    case "annotated":
      return shellOf(term.term);
    case "tuple":
      return [];
    case "tag":
      return new Tagged(term.name, undefined);
    case "construct":
      return isResolved(term.of) && !term.of.instance ? new Constructed(term.of) : undefined;
    default:
      return undefined;
  }
}

export function fill(shell: Value | undefined, value: Value): Value {
  return shell === undefined ? value : Object.assign(shell, value);
}
