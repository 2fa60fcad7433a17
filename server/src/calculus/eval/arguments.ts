// The arguments of primitives. One of the wrong kind leaves the program stuck, as the paper's semantics would.

import { CONS, FALSE, NIL, TRUE } from "../term/term";
import { show } from "./show";
import type { Host, Integer, Value } from "./values";
import { Constructed, Halt, Primitive, Raised, Scalar, Suspension } from "./values";

export type Reader<Argument> = (value: Value) => Argument;

function stuck(value: Value, expected: string): never {
  throw new Halt("stuck", `${show(value)} is not ${expected}`);
}

export function asValue(value: Value): Value {
  return value;
}

export function asInteger(value: Value): Integer {
  return typeof value === "number" || typeof value === "bigint" ? value : stuck(value, "an integer");
}

/** For a position or a length, where a huge one only has to stay huge. */
export function asNumber(value: Value): number {
  return Number(asInteger(value));
}

export function asBigInt(value: Value): bigint {
  return BigInt(asInteger(value));
}

export function asString(value: Value): string {
  return typeof value === "string" ? value : stuck(value, "a string");
}

export function asFloat(value: Value): number {
  return value instanceof Scalar && value.base === "float" ? (value.value as number) : stuck(value, "a float");
}

export function asCode(value: Value): number {
  return value instanceof Scalar && value.base === "char" ? (value.value as number) : stuck(value, "a character");
}

export function asCharacter(value: Value): string {
  return String.fromCharCode(asCode(value));
}

export function asBool(value: Value): boolean {
  const of = value instanceof Constructed && value.of;
  return of === TRUE || (of !== FALSE && stuck(value, "a boolean"));
}

export function asList(value: Value): Value[] {
  const items: Value[] = [];
  for (; value instanceof Constructed && value.of === CONS; value = (value.payload as Value[])[1])
    items.push((value.payload as Value[])[0]);
  return value instanceof Constructed && value.of === NIL ? items : stuck(value, "a list");
}

export function asSuspension(value: Value): Suspension {
  return value instanceof Suspension ? value : stuck(value, "a lazy value");
}

export function raise(builtin: string, payload?: Value): never {
  throw new Raised({ builtin }, payload);
}

export function unary<A>(read: Reader<A>, run: (a: A, host: Host) => Value): Primitive {
  return new Primitive(1, (args, host) => run(read(args[0]), host));
}

export function binary<A, B>(readA: Reader<A>, readB: Reader<B>, run: (a: A, b: B) => Value): Primitive {
  return new Primitive(2, (args) => run(readA(args[0]), readB(args[1])));
}
