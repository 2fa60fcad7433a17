// The plugins that come with ppx_deriving. A parameter written `_` takes no function.

import type { FieldDeclaration, TypeExpression } from "../../syntax/tree";
import type { Shape } from "../converters";
import { convertersBySpelling } from "../converters";
import type { Deriver, Ppx } from "../ppx";
import type { Subject } from "../subject";
import { arrows } from "../subject";

const printer: Shape = (t) => `Stdlib.Format.formatter -> ${t} -> unit`;
const SHAPES: Record<string, Shape> = {
  show: (t) => `${t} -> string`,
  eq: (t) => `${t} -> ${t} -> bool`,
  ord: (t) => `${t} -> ${t} -> int`,
  iter: (t) => `${t} -> unit`,
};

function plain(word: string, shape: Shape): Deriver {
  return { declare: (s) => [s.lifted(s.prefixed(word), shape, s.namedVariables)] };
}

function show(s: Subject): string[] {
  return [
    s.lifted(s.prefixed("pp"), printer, s.namedVariables),
    s.lifted(s.prefixed("show"), printer, s.namedVariables, SHAPES.show(s.type)),
  ];
}

function enumeration(s: Subject): string[] {
  // In a structure nothing annotates the two functions.
  const [taken, given] = s.isRow && !s.isInSignature ? [`[< ${s.type} ]`, `[> ${s.type} ]`] : [s.type, s.type];
  return [
    `val ${s.prefixed("min")} : int`,
    `val ${s.prefixed("max")} : int`,
    `val ${s.suffixed("to_enum")} : ${taken} -> int`,
    `val ${s.suffixed("of_enum")} : int -> ${given} option`,
  ];
}

function map(s: Subject): string[] {
  const { namedVariables } = s;
  const mapped = s.appliedTo(s.variables.map((one) => `${one}_mapped`));
  return [s.lifted(s.prefixed("map"), (t) => `${t} -> ${t}_mapped`, namedVariables, `${s.type} -> ${mapped}`)];
}

function elementOf(type: TypeExpression, container: string): TypeExpression | undefined {
  const isIt = type.kind === "typeName" && !type.path.modules.length && type.path.name.text === container;
  return isIt ? type.args[0] : undefined;
}

function has({ attributes = [] }: FieldDeclaration, word: string): boolean {
  return attributes.some(({ name }) => name.replace(/^(deriving\.)?((make|create)\.)?/, "") === word);
}

function parametersFor(s: Subject, field: FieldDeclaration): string[] {
  const [{ type }, name] = [field, field.name.text];
  if (has(field, "default")) return [`?${name}:${s.textOf(type)}`];
  if (has(field, "split") && type.kind === "typeTuple")
    return [`${name.slice(0, -1)}:${s.textOf(type.items[0])}`, `?${name}:${s.textOf(type.items[1])}`];
  const optional = elementOf(type, "option") ?? (elementOf(type, "list") && type);
  return [`${optional ? "?" : ""}${name}:${s.textOf(optional ?? type)}`];
}

/** `create` always ends in a parameter without a label, and `make` only after an optional one. */
function builder(word: "make" | "create"): Deriver {
  return {
    declare(s) {
      const { fields } = s.declaration;
      if (!fields) return [];
      const main = fields.find((field) => has(field, "main"));
      const labelled = fields.flatMap((field) => (field === main ? [] : parametersFor(s, field)));
      const needsUnit = word === "create" || labelled.some((one) => one.startsWith("?"));
      return [
        `val ${s.prefixed(word)} : ${arrows(labelled, main ? s.textOf(main.type) : needsUnit ? "unit" : [], s.type)}`,
      ];
    },
  };
}

export const DERIVING: Ppx = {
  derivers: {
    show: { declare: show, options: ["with_path"] },
    eq: plain("equal", SHAPES.eq),
    ord: plain("compare", SHAPES.ord),
    iter: plain("iter", SHAPES.iter),
    fold: plain("fold", (t) => `'accumulated -> ${t} -> 'accumulated`),
    enum: { declare: enumeration },
    map: { declare: map },
    make: builder("make"),
    create: builder("create"),
  },
  extension: convertersBySpelling(
    Object.fromEntries(
      Object.entries(SHAPES).flatMap(([name, shape]) => [name, `derive.${name}`].map((one) => [one, shape])),
    ),
  ),
};
