// Reading and updating records.

import type { TermOf } from "../term/term";
import type { Value } from "./values";
import { Constructed, Halt, UNIT_VALUE } from "./values";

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
