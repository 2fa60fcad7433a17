// Random types, and a model of values that knows nothing of the algebra.

import fc from "fast-check";
import { ANY, ANY_TAG, arrow, constructed, difference, EMPTY, intersection } from "../../server/src/types/build";
import { literal, nominal, tag, tuple, union } from "../../server/src/types/build";
import { ARRAY_TYPE, BOOL, CONS, EMPTY_LIST, FALSE, INT, listOf } from "../../server/src/types/builtin";
import { NIL, NONE, optionOf, SOME, TRUE } from "../../server/src/types/builtin";
import { parameter, recursive, solveEquations } from "../../server/src/types/declare";
import { withSession } from "../../server/src/types/session";
import { payloadOf, unfold } from "../../server/src/types/substitute";
import type { Constructor, Type } from "../../server/src/types/type";

export const VARIABLES = [parameter(), parameter()];
export const SEED = Number(process.env.SEED ?? 20160918);
const SCALE = Number(process.env.RUNS ?? 1);

/** A recipe is built inside a session. `self` is the recursive type around it, once an atom lies between. */
export type Recipe = string | [string, ...Recipe[]];

const GROUND_LEAVES = ["any", "empty", "int", "0", "1", "`A", "`B", "[> ]", "bool", "true", "[]", "None"];
const CONNECTIVES: [string, number][] = [
  ["|", 2],
  ["|", 2],
  ["&", 2],
  ["\\", 2],
];
const DATA: [string, number][] = [
  ["`P", 1],
  ["*", 2],
  ["Some", 1],
  ["option", 1],
];
const RECURSIVE: [string, number][] = [
  ["list", 1],
  ["::", 2],
  ["rec", 1],
];
const OPAQUE: [string, number][] = [
  ["->", 2],
  ["array", 1],
];

function recipes(depth, leaves, forms): fc.Arbitrary<Recipe> {
  if (!depth) return leaves;
  const inner = recipes(depth - 1, leaves, forms);
  const nodes = forms.map(([name, arity]) => fc.tuple(fc.constant(name), ...Array(arity).fill(inner)));
  return fc.oneof({ arbitrary: leaves, weight: 1 }, { arbitrary: fc.oneof(...nodes), weight: 5 }) as never;
}

const groundLeaves = fc.constantFrom(...GROUND_LEAVES);
const allLeaves = fc.constantFrom(...GROUND_LEAVES, "'a", "'b", "'a", "'b", "self", "self", "self");

export const anyTypes = recipes(4, allLeaves, [...CONNECTIVES, ...CONNECTIVES, ...DATA, ...RECURSIVE, ...OPAQUE]);
export const smallTypes = recipes(3, allLeaves, [...CONNECTIVES, ...DATA, ...RECURSIVE, ...OPAQUE]);
/** Types whose values the model can tell apart: all but arrays. */
export const modelledTypes = recipes(3, allLeaves, [...CONNECTIVES, ...CONNECTIVES, ...DATA, ...RECURSIVE, ["->", 2]]);
/** Types that look no deeper than `SHALLOW_VALUES` go. */
export const shallowTypes = recipes(2, recipes(1, recipes(1, groundLeaves, CONNECTIVES), DATA), CONNECTIVES);

export function build(recipe: Recipe, self?: Type, pending?: Type): Type {
  if (typeof recipe === "string") {
    const leaves = {
      any: ANY,
      empty: EMPTY,
      int: INT,
      0: literal("int", "0"),
      1: literal("int", "1"),
      "`A": tag("A"),
      "`B": tag("B"),
      "[> ]": ANY_TAG,
      bool: BOOL,
      true: constructed(TRUE),
      "[]": EMPTY_LIST,
      None: constructed(NONE),
      "'a": VARIABLES[0],
      "'b": VARIABLES[1],
      self: self ?? INT,
    };
    return leaves[recipe];
  }
  const [form, ...rest] = recipe;
  if (form === "rec") {
    const unknown = parameter();
    return recursive(unknown, build(rest[0], self, unknown));
  }
  const isConnective = CONNECTIVES.some(([name]) => name === form);
  const [left, right] = rest.map((part) => (isConnective ? build(part, self, pending) : build(part, pending ?? self)));
  const forms = {
    "|": () => union([left, right]),
    "&": () => intersection([left, right]),
    "\\": () => difference(left, right),
    "`P": () => tag("P", left),
    "*": () => tuple([left, right]),
    Some: () => constructed(SOME, left),
    option: () => optionOf(left),
    list: () => listOf(left),
    "::": () => constructed(CONS, tuple([left, right])),
    "->": () => arrow(left, right),
    array: () => nominal(ARRAY_TYPE, [left]),
  };
  return forms[form]();
}

/** Checks a property of some types, each run in a session of its own. */
export function forAll(arbitraries: fc.Arbitrary<Recipe>[], runs: number, holds: (...types: Type[]) => void) {
  const property = fc.property(fc.tuple(...arbitraries), (drawn) => {
    withSession(5_000_000, () => holds(...drawn.map((recipe) => build(recipe))));
  });
  fc.assert(property, { seed: SEED, numRuns: runs * SCALE });
}

/** A function is a finite graph, whose result is missing where it fails. `marks` are the variables that hold it. */
export interface Value {
  head: string | Constructor;
  parts: Value[];
  graph?: [Value, Value | undefined][];
  marks?: Type[];
}

export function contains(type: Type, value: Value): boolean {
  const inParts = (parts: readonly Type[]) =>
    parts.length === value.parts.length && parts.every((part, index) => contains(part, value.parts[index]));
  const { head } = value;
  switch (type.kind) {
    case "any":
      return true;
    case "empty":
      return false;
    case "variable":
    case "dynamic":
      return value.marks?.includes(type) ?? false;
    case "union":
      return type.parts.some((part) => contains(part, value));
    case "intersection":
      return type.parts.every((part) => contains(part, value));
    case "negation":
      return !contains(type.parts[0], value);
    case "alias":
      return contains(unfold(type), value);
    case "base":
      return typeof head === "string" && /^\d/.test(head);
    case "literal":
      return head === type.value;
    case "anyTag":
      return typeof head === "string" && head.startsWith("`");
    case "tag":
      return head === `\`${type.name}` && inParts(type.parts);
    case "tuple":
      return head === "*" && inParts(type.parts);
    case "constructed":
      return head === type.of && inParts(type.parts);
    case "nominal":
      if (typeof head === "string" || head.declaration !== type.declaration) return false;
      return !head.payload || inParts([payloadOf(head, type.parts)!]);
    case "arrow":
      return !!value.graph?.every(
        ([input, output]) => !contains(type.parts[0], input) || (output && contains(type.parts[1], output)),
      );
  }
}

const CONSTANTS: Value[] = ["0", "1", "2", "`A", "`B", "`C", "other", TRUE, FALSE, NIL, NONE].map((head) => ({
  head,
  parts: [],
}));
const ONE_OF_EACH = [...CONSTANTS, { head: SOME, parts: [CONSTANTS[0]] }];

/** One value of every kind that `shallowTypes` can tell apart. */
export const SHALLOW_VALUES: Value[] = [
  ...CONSTANTS,
  ...ONE_OF_EACH.flatMap((value) => [
    { head: "`P", parts: [value] },
    { head: SOME, parts: [value] },
    ...ONE_OF_EACH.map((other) => ({ head: "*", parts: [value, other] })),
  ]),
];

function values(depth): fc.Arbitrary<Value> {
  const inner = depth ? values(depth - 1) : undefined;
  const pair = inner && fc.tuple(inner, inner).map((parts) => ({ head: "*", parts }));
  const compound = inner &&
    pair && [
      pair,
      pair.map((cell) => ({ head: CONS, parts: [cell] })),
      inner.map((first) => ({ head: CONS, parts: [{ head: "*", parts: [first, { head: NIL, parts: [] }] }] })),
      fc
        .tuple(fc.constantFrom<Value["head"]>("`P", SOME), inner)
        .map(([head, payload]) => ({ head, parts: [payload] })),
      fc
        .array(fc.tuple(inner, fc.option(inner, { nil: undefined })), { maxLength: 2 })
        .map((graph) => ({ head: "->", parts: [], graph })),
    ];
  const bare = fc.oneof(fc.constantFrom(...CONSTANTS), fc.constantFrom(...CONSTANTS), ...(compound ?? []));
  return fc.tuple(bare, fc.subarray(VARIABLES)).map(([value, marks]) => ({ ...value, marks }));
}

export const DEEP_VALUES = fc.sample(values(3), { seed: SEED, numRuns: 400 });

/** Mutually recursive types, no two of them equivalent. */
export function cycle(length: number) {
  const unknowns = Array.from({ length }, () => parameter());
  const body = (index) =>
    union([
      tag(`Stop${index}`),
      tag("Next", unknowns[(index + 1) % length]),
      tag("Jump", unknowns[(index * 7 + 3) % length]),
    ]);
  return [...solveEquations(new Map(unknowns.map((unknown, index) => [unknown, body(index)]))).values()];
}
