// Rule Tk-Abstr, with a match of one case for each parameter.

import type { Scope } from "../scopes/entries";
import type { Expression, Label, Name, Parameter, Span, TypeExpression } from "../syntax/tree";
import { coerce } from "../types/kinded/subtype";
import type { KindedType } from "../types/kinded/type";
import { abstractType, arrow } from "../types/kinded/type";
import { localEntry, readType } from "./annotations";
import { checkArgument } from "./application";
import type { Context } from "./context";
import { optionOf } from "./declarations/predefined";
import { check, infer } from "./expression";
import { enterArm, readPatterns } from "./patterns/group";

/** A `fun`, or a binding with parameters. */
export interface Lambda extends Span {
  readonly parameters: readonly Parameter[];
  readonly annotation?: TypeExpression;
  readonly coercion?: TypeExpression;
  readonly body: Expression;
}

/** The parameter and the result of a function that must have the expected type. */
export function splitArrow(cx: Context, at: Span, label: Label, expected: KindedType): readonly KindedType[] {
  const known = cx.expand(expected);
  if (known.form === "arrow" && known.label === label) return known.args;
  const made = arrow(cx.fresh(), cx.fresh(), label);
  cx.expect(at, "expression", made, expected);
  return made.args;
}

/** The type that `work` gives in the scope of new abstract types, with a variable in the place of each. */
export function withLocalTypes(
  cx: Context,
  outer: Scope,
  names: readonly Name[],
  work: (scope: Scope) => KindedType,
): KindedType {
  const locals = names.map((name) => ({ name, head: abstractType(name.text, cx.level + 1) }));
  const type = cx.deeper(() => {
    cx.abstractTypes = [...cx.abstractTypes, ...locals];
    return work(locals.reduce((scope, { name, head }) => scope.with(localEntry(name, head)), outer));
  });
  const variables = new Map(locals.map(({ head }) => [head, Object.assign(cx.fresh(), { name: head.name })]));
  const result = cx.unifier.withoutLocals(type, cx.level, ({ head }) => variables.get(head));
  cx.unifier.lower(result, cx.level);
  return result;
}

/** `(e : annotation :> coercion)`, where either may be absent. */
export function inferAnnotated(
  cx: Context,
  scope: Scope,
  node: Expression,
  annotation: TypeExpression | undefined,
  coercion: TypeExpression | undefined,
): KindedType {
  const [declared, target] = [annotation, coercion].map((written) => written && readType(cx, scope, written));
  if (declared) checkArgument(cx, scope, node, declared);
  const source = declared ?? infer(cx, scope, node);
  if (!target) return source;
  const { clash, isNominal } = coerce(cx.unifier, cx.level, source, target);
  if (isNominal && !clash) cx.choices.coerced.set(node, cx.typed(source));
  if (clash) {
    const [from, to] = cx.show(source, target);
    const message = `The type ${from} is not a subtype of ${to}.${clash.detail ? ` ${clash.detail}` : ""}`;
    cx.refuse(node, message, { decisive: !!clash.decisive });
  }
  return target;
}

/** Reads one parameter of this type, and gives the scope after it and the check that its pattern covers the type. */
export function bindParameter(
  cx: Context,
  scope: Scope,
  { label, pattern, default: fallback }: Parameter & { kind: "valueParameter" },
  type: KindedType,
): { scope: Scope; finish(): void } {
  const matched = label[0] === "?" && !fallback ? optionOf(type) : type;
  const group = readPatterns(cx, scope, [pattern], matched);
  if (fallback) check(cx, scope, fallback, type);
  return { scope: enterArm(cx, scope, group.arms[0]), finish: () => group.checkCovers(pattern) };
}

export function checkLambda(cx: Context, scope: Scope, lambda: Lambda, expected: KindedType, index: number = 0): void {
  const { annotation, coercion, body } = lambda;
  const parameter = lambda.parameters[index];
  if (!parameter) {
    if (!annotation && !coercion) return check(cx, scope, body, expected);
    cx.expect(body, "expression", inferAnnotated(cx, scope, body, annotation, coercion), expected);
  } else if (parameter.kind === "typeParameter") {
    const type = withLocalTypes(cx, scope, parameter.names, (inner) => {
      const own = cx.fresh();
      checkLambda(cx, inner, lambda, own, index + 1);
      return own;
    });
    cx.expect(lambda, "expression", type, expected);
  } else {
    const [domain, result] = splitArrow(cx, lambda, parameter.label, expected);
    const { finish } = cx.enclosed(() => {
      const bound = bindParameter(cx, scope, parameter, domain);
      checkLambda(cx, bound.scope, lambda, result, index + 1);
      return bound;
    });
    finish();
  }
}
