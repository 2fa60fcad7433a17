// The values of a run. Each carries its kind, so any value can meet any pattern.

import type { Constructor, TermOf, Variable } from "../term/term";
import { CONS, FALSE, NIL, NONE, SOME, TRUE, UNIT } from "../term/term";
import type { Constant, Label } from "../../syntax/tree";

/** 63 bits wide. A `bigint` only where a `number` would not be exact, so equal integers are `===`. */
export type Integer = number | bigint;

/** A string has one code unit for each byte. An array is a tuple. */
export type Value = Integer | string | Scalar | Value[] | Tagged | Constructed | Callable | Suspension;

/** A constant that JavaScript alone would not tell from an `int`. */
export class Scalar {
  constructor(
    readonly base: "float" | "char" | "int32" | "int64" | "nativeint",
    readonly value: number | bigint,
  ) {}
}

export class Tagged {
  constructor(
    readonly name: string,
    readonly payload: Value | undefined,
  ) {}
}

export class Constructed {
  constructor(
    readonly of: Constructor,
    readonly payload?: Value,
  ) {}
}

/** The local variables, innermost first. A `let rec` fills in `value` afterwards. */
export interface Locals {
  readonly variable: Variable;
  value: Value | undefined;
  readonly next: Locals | undefined;
}

export class Closure {
  constructor(
    readonly term: TermOf<"function">,
    readonly locals: Locals | undefined,
  ) {}
}

/** What a primitive can ask of the world outside. Text is in bytes, as strings are. */
export interface Host {
  print(text: string): void;
  printError(text: string): void;
}

export class Primitive {
  constructor(
    readonly arity: number,
    readonly run: (args: Value[], host: Host) => Value,
  ) {}
}

/** A function with arguments that it cannot take yet: too few, or not the one that comes first. */
export class Waiting {
  constructor(
    readonly callee: Closure | Primitive,
    readonly args: readonly Value[],
    readonly labels: readonly Label[],
  ) {}
}

export type Callable = Closure | Primitive | Waiting;

export class Suspension {
  state: "waiting" | "running" | "done" | "raised" = "waiting";

  /** `content` is the function to call, and later its result or its exception. */
  constructor(public content: Value) {}
}

/** Thrown by a primitive that raises one of the library's exceptions, or else the program's own. */
export class Raised {
  constructor(
    readonly exception: Value | { builtin: string },
    readonly payload?: Value,
  ) {}
}

/** Thrown to end a run in a way that the program cannot catch. The message of an `exit` is its status. */
export class Halt {
  constructor(
    readonly kind: "stuck" | "undefined" | "unsupported" | "out-of-fuel" | "out-of-memory" | "exit",
    readonly message: string,
  ) {}
}

export const UNIT_VALUE = new Constructed(UNIT);
export const NONE_VALUE = new Constructed(NONE);
const BOOLEANS = [new Constructed(FALSE), new Constructed(TRUE)];

export function isCallable(value: Value): value is Callable {
  return value instanceof Closure || value instanceof Primitive || value instanceof Waiting;
}

export function bool(value: boolean): Value {
  return BOOLEANS[value ? 1 : 0];
}

export function float(value: number): Value {
  return new Scalar("float", value);
}

export function char(code: number): Value {
  return new Scalar("char", code);
}

export function option(value: Value | undefined): Value {
  return value === undefined ? NONE_VALUE : new Constructed(SOME, value);
}

export function list(items: readonly Value[]): Value {
  return items.reduceRight<Value>((tail, head) => new Constructed(CONS, [head, tail]), new Constructed(NIL));
}

/** Wraps around as OCaml's `int` does. */
export function integer(exact: bigint): Integer {
  const wrapped = BigInt.asIntN(63, exact);
  return Number.isSafeInteger(Number(wrapped)) ? Number(wrapped) : wrapped;
}

export function valueOfConstant({ base, value }: Constant): Value {
  switch (base) {
    case "int":
      return integer(BigInt(value));
    case "string":
      return value;
    case "char":
      return char(value.charCodeAt(0));
    case "float":
      return float(Number(value));
    default:
      return new Scalar(base, BigInt.asIntN(base === "int32" ? 32 : 64, BigInt(value)));
  }
}

/** The basic type of a constant. */
export function baseOf(value: Value): Constant["base"] | undefined {
  if (typeof value === "number" || typeof value === "bigint") return "int";
  return typeof value === "string" ? "string" : value instanceof Scalar ? value.base : undefined;
}
