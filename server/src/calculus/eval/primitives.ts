// The values of the library that cannot be written in the language itself.

import { asBigInt, asBool, asCharacter, asCode, asList, asNumber, asString, asSuspension, asValue } from "./arguments";
import { binary, raise, unary } from "./arguments";
import { compareValues, isSameValue } from "./compare";
import { NUMBER_PRIMITIVES } from "./numbers";
import { escaped } from "./show";
import type { Value } from "./values";
import { bool, char, Halt, list, option, Primitive, Raised, Suspension, UNIT_VALUE } from "./values";

/** Below the longest string that Node can hold. */
const MAX_STRING_LENGTH = 2 ** 28;

/** The machine forces what this gives, since only it can call a function. */
export const FORCE = unary(asSuspension, (suspension) => suspension);

function comparison(holds: (order: number) => boolean): Primitive {
  return binary(asValue, asValue, (left, right) => bool(holds(compareValues(left, right, false))));
}

function invalid(message: string): never {
  return raise("Invalid_argument", message);
}

function ensureRoom(length: number): void {
  if (length > MAX_STRING_LENGTH) raise("Out_of_memory");
}

function concatenate(separator: string, items: Value[]): string {
  const strings = items.map(asString);
  ensureRoom(strings.reduce((length, { length: more }) => length + more + separator.length, 0));
  return strings.join(separator);
}

function substring(text: string, start: number, length: number): string {
  if (start < 0 || length < 0 || start + length > text.length) invalid("String.sub / Bytes.sub");
  return text.slice(start, start + length);
}

const STRING_PRIMITIVES: Record<string, Primitive> = {
  "^": binary(asString, asString, (left, right) => (ensureRoom(left.length + right.length), left + right)),
  "String.length": unary(asString, (text) => text.length),
  "String.get": binary(asString, asNumber, (text, index) =>
    index >= 0 && index < text.length ? char(text.charCodeAt(index)) : invalid("index out of bounds"),
  ),
  "String.make": binary(asNumber, asCharacter, (length, character) =>
    length < 0 ? invalid("Bytes.create") : (ensureRoom(length), character.repeat(length)),
  ),
  "String.sub": new Primitive(3, ([text, start, length]) =>
    substring(asString(text), asNumber(start), asNumber(length)),
  ),
  "String.concat": binary(asString, asList, concatenate),
  "String.split_on_char": binary(asCharacter, asString, (separator, text) => list(text.split(separator))),
  "String.index_opt": binary(asString, asCharacter, (text, wanted) =>
    option(text.includes(wanted) ? text.indexOf(wanted) : undefined),
  ),
  "String.escaped": unary(asString, (text) => escaped(text, '"')),
  "Char.escaped": unary(asCharacter, (character) => escaped(character, "'")),
  "Char.code": unary(asCode, (code) => code),
  "Char.chr": unary(asNumber, (code) => (code < 0 || code > 255 ? invalid("Char.chr") : char(code))),
};

/** `assert` and `lazy` are keywords, so only the lowering can name them. */
export const PRIMITIVES: ReadonlyMap<string, Primitive> = new Map(
  Object.entries({
    ...NUMBER_PRIMITIVES,
    ...STRING_PRIMITIVES,
    "=": comparison((order) => order === 0),
    "<>": comparison((order) => order !== 0),
    "<": comparison((order) => order < 0),
    ">": comparison((order) => order > 0),
    "<=": comparison((order) => order <= 0),
    ">=": comparison((order) => order >= 0),
    "==": binary(asValue, asValue, (left, right) => bool(isSameValue(left, right))),
    compare: binary(asValue, asValue, (left, right) => compareValues(left, right, true)),
    not: unary(asBool, (value) => bool(!value)),
    "&&": binary(asBool, asBool, (left, right) => bool(left && right)),
    "||": binary(asBool, asBool, (left, right) => bool(left || right)),
    raise: unary(asValue, (exception) => {
      throw new Raised(exception);
    }),
    exit: unary(asBigInt, (status) => {
      throw new Halt("exit", String(BigInt.asUintN(8, status)));
    }),
    assert: unary(asValue, (place) => raise("Assert_failure", place)),
    lazy: unary(asValue, (body) => new Suspension(body)),
    "Lazy.force": FORCE,
    print_string: unary(asString, (text, host) => (host.print(text), UNIT_VALUE)),
    prerr_string: unary(asString, (text, host) => (host.printError(text), UNIT_VALUE)),
  }),
);
