// Types written in expressions. As in OCaml, `'a` stands for some type throughout the top-level binding, and `'a. t`
// demands every type.

import type { TypeContext } from "../scopes/contracts";
import type { Scope } from "../scopes/entries";
import { translateType, withSetTheoreticNames } from "../scopes/declarations/type-expression";
import { parseType } from "../syntax/parse";
import type { Attribute, Name, Span, TypeExpression } from "../syntax/tree";
import { DYNAMIC, intersection, union, variable } from "../types/build";
import { recursive } from "../types/declare";
import { substitute } from "../types/substitute";
import type { Type, Variable } from "../types/type";
import { GENERIC } from "../types/type";
import type { Inference } from "./inference";
import { TOP_LEVEL } from "./inference";

/**
 * `names` are those of a quantified type, which also keeps to itself the ones that `as` gives. `reportAt` is for a type
 * that stands in a string: its own spans do not follow edits.
 */
function contextOf(cx: Inference, scope: Scope, names: Map<string, Type> | undefined, reportAt?: Span): TypeContext {
  const lookUp = (name: Name): Type | undefined => names?.get(name.text) ?? cx.namedVariables.get(name.text);
  return {
    scope,
    report: (problem) => cx.report(reportAt ? { ...problem, at: reportAt } : problem),
    refer: (name, entry) => void (reportAt ?? cx.refer(name, entry)),
    fresh: () => cx.fresh(),
    named: (name) => {
      const type = lookUp(name) ?? variable(TOP_LEVEL, name.text);
      if (!names?.has(name.text)) cx.namedVariables.set(name.text, type);
      return type;
    },
    bind: (name, type) => {
      if (names && (names.has(name.text) || !lookUp(name))) return void names.set(name.text, type);
      const named = lookUp(name) ?? variable(TOP_LEVEL, name.text);
      cx.namedVariables.set(name.text, named);
      const demand = { role: "value", at: reportAt ?? name } as const;
      const obligation = { conflicts: [], at: demand.at, demand, found: type, expected: named };
      cx.solver.trigger = obligation;
      cx.solver.equate(type, named, { from: demand, by: demand });
      cx.solver.run();
      cx.obligations.push(obligation);
    },
  };
}

export function annotationType(cx: Inference, scope: Scope, expression: TypeExpression): Type {
  return translateType(expression, contextOf(cx, scope, undefined));
}

/** The scope with a locally abstract type for each name. One that a GADT's equations bear on is `dynamic`. */
export function withAbstractTypes(cx: Inference, scope: Scope, names: Name[], meaning: (name: Name) => Type): Scope {
  return names.reduce((inner, name) => {
    const definition = { file: cx.settings.file, name, node: name };
    const entry = { kind: "type", name: name.text, definition, parameters: [], body: meaning(name) } as const;
    cx.refer(name, entry);
    return inner.with(entry);
  }, scope);
}

export interface BindingAnnotation {
  readonly at: TypeExpression;
  /** The binding's type, with a rigid variable for each that is quantified. */
  readonly type: Type;
  readonly quantified: readonly Variable[];
  /** What the body is checked against. */
  readonly checked: Type;
  readonly abstractTypes: Name[];
}

/** The scope of the annotated body, in which the names of `type a b.` are types. */
export function scopeUnder(cx: Inference, scope: Scope, { abstractTypes, quantified }: BindingAnnotation): Scope {
  const meaning = (name: Name): Type =>
    cx.choices.equated.has(name) ? DYNAMIC : quantified[abstractTypes.indexOf(name)];
  return withAbstractTypes(cx, scope, abstractTypes, meaning);
}

/** A row that is named by a quantified variable is that variable, held between the row's bounds. */
function rigidRow(row: Type, rigid: Variable): Type {
  if (row.kind !== "variable" || row.rigid) return row;
  const [lower, upper] = [row.lower, row.upper].map((bounds) => bounds.map(({ type }) => type));
  const self = variable(GENERIC);
  return recursive(self, substitute(intersection([union([...lower, rigid]), ...upper]), new Map([[row, self]])));
}

export function bindingAnnotation(cx: Inference, scope: Scope, at: TypeExpression, reportAt?: Span): BindingAnnotation {
  const names = at.kind === "typeForall" ? at.names : [];
  const body = at.kind === "typeForall" ? at.body : at;
  const quantified = names.map((name) => variable(cx.level, name.text, true));
  const rigidOf = (name: Name): Variable => quantified[names.indexOf(name)];
  if (at.kind === "typeForall" && at.locallyAbstract) {
    const type = translateType(body, contextOf(cx, withAbstractTypes(cx, scope, names, rigidOf), new Map()));
    const equated = names.filter((name) => cx.choices.equated.has(name));
    const checked = substitute(type, new Map(equated.map((name) => [rigidOf(name), DYNAMIC])));
    return { at, type, quantified, checked, abstractTypes: names };
  }
  const meanings = new Map<string, Type>(names.map((name) => [name.text, rigidOf(name)]));
  const written = translateType(
    body,
    contextOf(cx, reportAt ? withSetTheoreticNames(scope) : scope, names.length ? meanings : undefined, reportAt),
  );
  const rows = new Map<Variable, Type>();
  for (const rigid of quantified) {
    const row = meanings.get(rigid.name as string) as Type;
    if (row === rigid) continue;
    rows.set(rigid, rigidRow(row, rigid));
    if (row.kind === "variable") rows.set(row, rows.get(rigid) as Type);
  }
  const type = rows.size ? substitute(written, rows) : written;
  return { at, type, quantified, checked: type, abstractTypes: [] };
}

/** The type that `[@@venn.type "..."]` states. */
export function statedAnnotation(cx: Inference, scope: Scope, attributes: Attribute[]): BindingAnnotation | undefined {
  const attribute = attributes.find(({ name }) => name === "venn.type");
  if (!attribute) return undefined;
  const span = attribute.textSpan ?? attribute;
  const { type, problems } = parseType(attribute.text ?? "");
  if (attribute.text === undefined || problems.length) {
    const reason = attribute.text === undefined ? "It takes a type in a string." : problems[0].message;
    cx.report({ kind: "invalid-type", at: span, message: `This venn.type attribute cannot be read. ${reason}` });
    return undefined;
  }
  // The demand points at the string, whose span follows edits.
  const at = Object.create(span, { kind: { value: "typeError" } }) as TypeExpression;
  return { ...bindingAnnotation(cx, scope, type, span), at };
}
