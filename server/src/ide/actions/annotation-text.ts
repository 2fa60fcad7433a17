// Types as text that can be written into the file as an annotation.

import type { Typing } from "../../scopes/entries";
import type { Pattern } from "../../syntax/tree";
import { ANY, arrow, variable } from "../../types/build";
import { UNIT } from "../../types/builtin";
import type { OcamlOptions } from "../../types/print";
import { printOcaml, printScheme, VariableNames } from "../../types/print";
import { variablesOf } from "../../types/substitute";
import type { Scheme, Type } from "../../types/type";
import { GENERIC, WEAK } from "../../types/type";
import { nodesWithin } from "../nodes";
import type { Reading } from "../reading";
import { hasObject } from "../summary/choice";
import { Graft, hasUnseen } from "../summary/graft";
import { withinBudget } from "../vocabulary";

/** Writes `_` for each variable. A named one is shared by the whole item, which keeps a local function monomorphic. */
export class Anonymous extends VariableNames {
  override nameOf(type: Type): string {
    return type.kind === "variable" ? "_" : super.nameOf(type);
  }
}

/** Names that no annotation of the item uses yet, since `'a` means one type throughout an item. */
export function unusedNames({ site: { unit } }: Reading, scheme?: Scheme): VariableNames {
  const names = new VariableNames();
  if (scheme) for (const own of variablesOf([scheme.body])) names.reserve(own);
  for (const { name } of nodesWithin(unit.item, unit.item, "typeVariable", "typeAlias"))
    names.reserve(variable(GENERIC, name.text));
  return names;
}

/** Nothing if the type mentions one that has no name at this place. */
function nameable(
  { vocabulary }: Reading,
  print: (options: OcamlOptions) => string | undefined,
  names: VariableNames,
): string | undefined {
  let isNameable = true;
  const nameOfType: OcamlOptions["nameOfType"] = (declared) => {
    isNameable &&= vocabulary.modulesOf(declared) !== undefined;
    return vocabulary.nameOfType(declared);
  };
  const text = withinBudget(() => print(vocabulary.options({ names, nameOfType })));
  return isNameable ? text : undefined;
}

function withoutWeakNames(text: string): string {
  return text.replace(/ as '_weak\d+/g, "").replace(/'_weak\d+/g, "_");
}

export function inVennSyntax(reading: Reading, scheme: Scheme, names: VariableNames): string | undefined {
  const text = nameable(reading, (options) => printScheme(scheme, options), names);
  return text && withoutWeakNames(text);
}

/** OCaml's own type, unless that is a guess. */
export function inOcamlWords(
  { vocabulary }: Reading,
  { type, guessed }: Typing,
  names: VariableNames,
): string | undefined {
  const { typeNames } = vocabulary;
  return withinBudget(() => {
    if (guessed || hasUnseen(type)) return undefined;
    const whole = new Graft(ANY, typeNames.shortened(type), typeNames, "everywhere").whole();
    return withoutWeakNames(printScheme(whole, { names }));
  });
}

/** For a pattern that is just a name. */
export function ocamlTypeOfLocal(reading: Reading, pattern: Pattern, names: VariableNames): string | undefined {
  const { verdict } = reading.site.unit;
  const binder = pattern.kind === "variablePattern" ? verdict?.binders?.get(pattern.name) : undefined;
  if (!verdict || !binder || verdict.failures.length || verdict.blind.size || binder.equations) return undefined;
  return inOcamlWords(reading, binder, names)?.replaceAll(" as _", "");
}

/** With `'a.` in front, so that it demands every type and cannot settle for a lesser one. */
export function quantified(reading: Reading, scheme: Scheme, names: VariableNames): string | undefined {
  if (hasObject(scheme.body)) return undefined;
  // OCaml's words may leave a row's variable unnamed, and then it cannot be quantified.
  const text = inVennSyntax(reading, { variables: scheme.variables, body: scheme.body }, names);
  const variables = variablesOf([scheme.body]).filter(({ level }) => level !== WEAK);
  if (!text || !variables.length) return text;
  return `${variables.map((one) => names.nameOf(one)).join(" ")}. ${text}`;
}

export type Rows = "closed" | "result" | "parameter";

/** A result's tags are written `[> ...]` and a parameter's `[< ...]`, as OCaml infers them. */
export function inOcamlSyntax(reading: Reading, scheme: Scheme, names: VariableNames, rows: Rows): string | undefined {
  const { variables, body } = scheme;
  const whole = rows === "parameter" ? { variables, body: arrow(body, UNIT) } : scheme;
  const text = nameable(reading, (options) => printOcaml(whole, { ...options, openRows: rows !== "closed" }), names);
  const own = rows === "parameter" ? text?.slice(0, text.lastIndexOf(" -> ")) : text;
  return (rows === "parameter" && body.kind === "arrow" ? own?.slice(1, -1) : own)?.replaceAll(" as _", "");
}

/** In the syntax of the file. */
export function writable(reading: Reading, scheme: Scheme, names: VariableNames, rows: Rows): string | undefined {
  const isOcaml = reading.site.analysis.tree.dialect === "ml";
  return isOcaml ? inOcamlSyntax(reading, scheme, names, rows) : inVennSyntax(reading, scheme, names);
}

export function distinct(texts: readonly (string | undefined | false)[]): string[] {
  return [...new Set(texts)].filter((text): text is string => Boolean(text) && text !== "_");
}
