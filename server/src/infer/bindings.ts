// `let` and `let rec`.

import { bindsValue } from "../kinded/values";
import type { Scope } from "../scopes/entries";
import type { Binding, Expression, Name, Parameter, Pattern, TypeExpression } from "../syntax/tree";
import type { SyntaxNode } from "../syntax/walk";
import { forEachChild } from "../syntax/walk";
import { arrow, DYNAMIC, variable } from "../types/build";
import { skolemise } from "../types/solver/subsume";
import { monomorphic, substitute, variablesOf } from "../types/substitute";
import type { Scheme, Type } from "../types/type";
import { GENERIC } from "../types/type";
import type { BindingAnnotation } from "./annotations";
import { annotationType, bindingAnnotation, scopeUnder, statedAnnotation } from "./annotations";
import { inferLambda } from "./functions";
import type { Expected, Inference } from "./inference";
import type { LocalValue } from "./local-value";
import { bindPattern, withValues } from "./match";
import { schemeUnder } from "./values";

/** The name that a binding gives to its whole value, past any annotation. */
export function simpleName(pattern: Pattern): Name | undefined {
  if (pattern.kind === "annotatedPattern") return simpleName(pattern.pattern);
  return pattern.kind === "variablePattern" ? pattern.name : undefined;
}

function writtenAnnotation({ pattern, parameters, annotation, coercion }: Binding): TypeExpression | undefined {
  if (pattern.kind === "annotatedPattern" && simpleName(pattern)) return pattern.type;
  return parameters.length || coercion ? undefined : annotation;
}

/** The type that the binding states for its whole value. */
export function annotationOf(cx: Inference, scope: Scope, binding: Binding): BindingAnnotation | undefined {
  const { imposed } = cx.settings;
  if (imposed?.binding === binding) {
    const type = skolemise(imposed.scheme, cx.level);
    const at = Object.create(binding.pattern, { kind: { value: "typeError" } }) as TypeExpression;
    return {
      at,
      type,
      quantified: variablesOf([type]).filter(({ rigid }) => rigid),
      checked: type,
      abstractTypes: [],
    };
  }
  const written = writtenAnnotation(binding);
  return statedAnnotation(cx, scope, binding.attributes) ?? (written && bindingAnnotation(cx, scope, written));
}

function inferBound(
  cx: Inference,
  scope: Scope,
  binding: Binding,
  annotation: BindingAnnotation | undefined,
  outline?: Type,
): Type {
  const expected: Expected | undefined = annotation
    ? { type: annotation.checked, demand: { role: "annotation", at: annotation.at } }
    : outline && { type: outline, demand: { role: "value", at: binding.pattern } };
  const isUsed =
    annotation && (annotation.at === binding.annotation || writtenAnnotation(binding)?.kind === "typeForall");
  const lambda = isUsed ? (Object.create(binding, { annotation: { value: undefined } }) as Binding) : binding;
  const found = cx.within(binding.attributes, () =>
    inferLambda(cx, annotation ? scopeUnder(cx, scope, annotation) : scope, lambda, expected),
  );
  return annotation ? provenType(cx, annotation) : (outline ?? found);
}

/** A body that makes an `'a` out of `dynamic` may give back more than it got. */
function provenType({ solver }: Inference, { type, quantified }: BindingAnnotation): Type {
  const forged = quantified.filter((rigid) => solver.forged.has(rigid));
  return forged.length ? substitute(type, new Map(forged.map((rigid) => [rigid, DYNAMIC]))) : type;
}

export function isGeneralisable(cx: Inference, binding: Binding): boolean {
  return !cx.isMl || bindsValue(cx.choices, binding);
}

export function bindResult(cx: Inference, scope: Scope, binding: Binding, scheme: Scheme): [LocalValue[], Scope] {
  const name = simpleName(binding.pattern);
  if (!name) return cx.within(binding.attributes, () => bindPattern(cx, scope, binding.pattern, scheme, binding));
  for (let pattern = binding.pattern; cx.facts; pattern = pattern.pattern) {
    cx.note(pattern, scheme.body);
    if (pattern.kind !== "annotatedPattern") break;
  }
  return [[cx.bind(name, binding, scheme, binding.documentation)], scope];
}

export function inferBindingType(cx: Inference, scope: Scope, binding: Binding): Type {
  return inferBound(cx, scope, binding, annotationOf(cx, scope, binding));
}

/** The arrows that a recursive function has by its syntax, so that its own calls can use labels and annotations. */
function outlineOf(
  cx: Inference,
  scope: Scope,
  parameters: readonly Parameter[],
  result: TypeExpression | undefined,
  body: Expression,
): Type {
  const [first, ...rest] = parameters;
  if (first?.kind === "typeParameter") return outlineOf(cx, scope, withoutAnnotations(rest), undefined, UNSEEN);
  if (first) {
    const { label, pattern } = first;
    const isDeclared = pattern.kind === "annotatedPattern" && (label[0] !== "?" || first.default);
    const parameter = isDeclared ? cx.quietly(() => annotationType(cx, scope, pattern.type)) : cx.fresh();
    return arrow(parameter, outlineOf(cx, scope, rest, result, body), label);
  }
  if (result) return cx.quietly(() => annotationType(cx, scope, result));
  if (body.kind === "fun") return outlineOf(cx, scope, body.parameters, body.annotation, body.body);
  return body.kind === "function" ? arrow(cx.fresh(), cx.fresh()) : cx.fresh();
}

const UNSEEN: Expression = { kind: "error", start: 0, end: 0 };

/** After `(type a)`, annotations mention a type that is not yet in scope. */
function withoutAnnotations(parameters: Parameter[]): Parameter[] {
  return parameters.map((one) =>
    one.kind === "valueParameter" ? { ...one, pattern: { ...one.pattern, kind: "wildcardPattern" } } : one,
  );
}

/** Within its own definition, a binding is polymorphic in the variables that its annotation quantifies. */
function recursiveScheme({ type, quantified }: BindingAnnotation): Scheme {
  const variables = quantified.map(({ name }) => variable(GENERIC, name));
  return { variables, body: substitute(type, new Map(quantified.map((rigid, index) => [rigid, variables[index]]))) };
}

function isDelayed(body: Expression): boolean {
  if (body.kind === "annotated" || body.kind === "attributed") return isDelayed(body.expression);
  return body.kind === "fun" || body.kind === "function" || body.kind === "lazy";
}

/**
 * A value that holds itself has a type that counts as empty unless a declared type breaks the cycle, and `.venn`
 * cannot build one.
 */
function isCyclicData(cx: Inference, binding: Binding, names: ReadonlySet<string>): boolean {
  if (binding.parameters.length || isDelayed(binding.body)) return false;
  const mentions = (node: SyntaxNode, underTag: boolean): boolean => {
    const kind = "kind" in node ? node.kind : undefined;
    if (kind === "fun" || kind === "function" || kind === "lazy" || ("parameters" in node && node.parameters.length))
      return false;
    if ("kind" in node && node.kind === "name")
      return underTag && !node.path.modules.length && names.has(node.path.name.text);
    let found = false;
    forEachChild(node, (child) => void (found ||= mentions(child, underTag || kind === "tag")));
    return found;
  };
  return mentions(binding.body, !cx.isMl);
}

/** Infers a recursive group at the current level. The entries have the types that the group itself sees. */
export function inferRecursive(
  cx: Inference,
  scope: Scope,
  bindings: readonly Binding[],
  around: (binding: Binding, infer: () => void) => void,
): [LocalValue[], Type[]] {
  const names = new Set(bindings.flatMap(({ pattern }) => simpleName(pattern)?.text ?? []));
  const members = bindings.map((binding) => {
    const annotation = annotationOf(cx, scope, binding);
    const { parameters, body, pattern } = binding;
    let outline = annotation?.type ?? outlineOf(cx, scope, parameters, binding.coercion ?? binding.annotation, body);
    const name = simpleName(pattern);
    if (!name && !binding.broken)
      cx.report({ kind: "invalid-pattern", at: pattern, message: "Only a name can be bound by let rec." });
    const isCyclic = isCyclicData(cx, binding, names);
    // The binding then takes the type of OCaml's reading.
    if (isCyclic && cx.isMl) cx.sawDynamic = true;
    else if (isCyclic)
      cx.report({
        kind: "forbidden",
        at: pattern,
        message: "This value needs itself before it exists. Make it a function.",
      });
    if (isCyclic || (binding.broken && !annotation)) outline = DYNAMIC;
    const scheme = annotation && outline !== DYNAMIC ? recursiveScheme(annotation) : monomorphic(outline);
    const entry = name ? bindResult(cx, scope, binding, scheme)[0][0] : undefined;
    return { binding, annotation: outline === DYNAMIC ? undefined : annotation, outline, entry };
  });
  const entries = members.flatMap(({ entry }) => entry ?? []);
  const inner = withValues(scope, entries);
  for (const { binding, annotation, outline } of members) {
    cx.recursing++;
    around(binding, () => inferBound(cx, inner, binding, annotation, outline));
    cx.recursing--;
  }
  const named = members.filter(({ entry }) => entry);
  return [entries, named.map(({ annotation, outline }) => (annotation ? provenType(cx, annotation) : outline))];
}

function inferLocalGroup(cx: Inference, scope: Scope, bindings: readonly Binding[]): LocalValue[] {
  const infer = (): [LocalValue[], Type[]] => inferRecursive(cx, scope, bindings, (_, run) => run());
  if (!bindings.every((binding) => isGeneralisable(cx, binding))) return infer()[0];
  let entries: LocalValue[] = [];
  const schemes = cx.generalised(() => {
    const [bound, types] = infer();
    entries = bound;
    return types;
  });
  if (!cx.manner.onlyNames) entries.forEach((entry, index) => (entry.scheme = schemes[index]));
  return entries;
}

/** The values of a local `let`, and the scope after it. */
export function inferLet(
  cx: Inference,
  scope: Scope,
  recursive: boolean,
  bindings: readonly Binding[],
): [LocalValue[], Scope] {
  if (recursive) {
    const values = inferLocalGroup(cx, scope, bindings);
    return [values, withValues(scope, values)];
  }
  const values: LocalValue[] = [];
  let after = scope;
  for (const binding of bindings) {
    const scheme = schemeUnder(cx, isGeneralisable(cx, binding), () => inferBindingType(cx, scope, binding));
    const [bound, inner] = bindResult(cx, after, binding, scheme);
    values.push(...bound);
    after = inner;
  }
  return [values, withValues(after, values)];
}
