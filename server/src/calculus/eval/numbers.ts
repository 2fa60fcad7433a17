// The primitives on integers and floats.

import { asBigInt, asFloat, asInteger, asNumber, asString, binary, raise, unary } from "./arguments";
import { parseFloatText, stringOfFloat } from "./floats";
import type { Integer, Primitive } from "./values";
import { float, integer, option } from "./values";

/** `quick` is used where its result is certain to be exact. Adding zero turns `-0` into `0`. */
function arithmetic(quick: (a: number, b: number) => number, exact: (a: bigint, b: bigint) => bigint): Primitive {
  return binary(asInteger, asInteger, (a, b) => {
    const result = typeof a === "number" && typeof b === "number" ? quick(a, b) : NaN;
    return Number.isSafeInteger(result) ? result + 0 : integer(exact(BigInt(a), BigInt(b)));
  });
}

function divisor(value: bigint): bigint {
  return value === 0n ? raise("Division_by_zero") : value;
}

function bitwise(run: (a: bigint, b: bigint) => bigint): Primitive {
  return binary(asBigInt, asBigInt, (a, b) => integer(run(a, b)));
}

function onFloat(run: (x: number) => number): Primitive {
  return unary(asFloat, (x) => float(run(x)));
}

function onFloats(run: (x: number, y: number) => number): Primitive {
  return binary(asFloat, asFloat, (x, y) => float(run(x, y)));
}

/** A decimal must be in range. The other bases may use all 63 bits, and so give a negative number. */
function parseInteger(text: string): Integer | undefined {
  const parts = /^([-+]?)(0x[\da-f][\da-f_]*|0o[0-7][0-7_]*|0b[01][01_]*|(?:0u)?\d[\d_]*)$/.exec(text.toLowerCase());
  if (!parts) return undefined;
  const [, sign, digits] = parts;
  const size = BigInt(digits.replace(/_|^0u/g, ""));
  const limit = /^0[xobu]/.test(digits) ? 1n << 63n : (1n << 62n) + (sign === "-" ? 1n : 0n);
  return size < limit ? integer(sign === "-" ? -size : size) : undefined;
}

const SAME_IN_OCAML = [
  "sqrt",
  "exp",
  "log",
  "log10",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "floor",
  "ceil",
] as const;

export const NUMBER_PRIMITIVES: Record<string, Primitive> = {
  "+": arithmetic(
    (a, b) => a + b,
    (a, b) => a + b,
  ),
  "-": arithmetic(
    (a, b) => a - b,
    (a, b) => a - b,
  ),
  "*": arithmetic(
    (a, b) => a * b,
    (a, b) => a * b,
  ),
  "/": arithmetic(
    (a, b) => (a - (a % b)) / b,
    (a, b) => a / divisor(b),
  ),
  mod: arithmetic(
    (a, b) => a % b,
    (a, b) => a % divisor(b),
  ),
  land: bitwise((a, b) => a & b),
  lor: bitwise((a, b) => a | b),
  lxor: bitwise((a, b) => a ^ b),
  lsl: bitwise((a, b) => a << (b & 63n)),
  lsr: bitwise((a, b) => BigInt.asUintN(63, a) >> (b & 63n)),
  asr: bitwise((a, b) => a >> (b & 63n)),
  "+.": onFloats((x, y) => x + y),
  "-.": onFloats((x, y) => x - y),
  "*.": onFloats((x, y) => x * y),
  "/.": onFloats((x, y) => x / y),
  // C gives 1 in two places where JavaScript gives NaN.
  "**": onFloats((x, y) => (x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y)),
  "~-.": onFloat((x) => -x),
  mod_float: onFloats((x, y) => x % y),
  atan2: onFloats(Math.atan2),
  abs_float: onFloat(Math.abs),
  ...Object.fromEntries(SAME_IN_OCAML.map((name) => [name, onFloat(Math[name])])),
  float_of_int: unary(asNumber, float),
  int_of_float: unary(asFloat, (x) => (Number.isFinite(x) ? integer(BigInt(Math.trunc(x))) : 0)),
  string_of_int: unary(asInteger, String),
  string_of_float: unary(asFloat, stringOfFloat),
  int_of_string_opt: unary(asString, (text) => option(parseInteger(text))),
  float_of_string_opt: unary(asString, (text) => {
    const parsed = parseFloatText(text);
    return option(parsed === undefined ? undefined : float(parsed));
  }),
};
