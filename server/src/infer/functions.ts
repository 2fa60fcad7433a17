// Rule Ts-Abstr. Against an intersection of arrows, a function is checked once for each (paper, section 6.1).

import type { Scope } from "../scopes/entries";
import type { Expression, ExpressionOf, Name, Parameter, Span, TypeExpression } from "../syntax/tree";
import { arrow, conjunctsOf, DYNAMIC, intersection, membersOf, rebuild, union } from "../types/build";
import { optionOf } from "../types/builtin";
import { expose, monomorphic } from "../types/substitute";
import type { Type } from "../types/type";
import { isSettled } from "../types/type";
import { withAbstractTypes } from "./annotations";
import { inferAnnotated } from "./coercion";
import { inferExpression } from "./expression";
import type { Expected, Inference } from "./inference";
import { part } from "./inference";
import { bindPattern, inferFunctionCases, withValues } from "./match";

/** A `fun`, or a binding with parameters. */
export interface Lambda extends Span {
  readonly parameters: readonly Parameter[];
  readonly annotation?: TypeExpression;
  readonly coercion?: TypeExpression;
  readonly body: Expression;
}

/** `s | t -> u` is `(s -> u) & (t -> u)`, and only so do the components of a union of tuples stay together. */
function splitDomain(type: Type): Type[] {
  const members = type.kind === "arrow" ? membersOf(expose(type.parts[0])) : [];
  if (members.length < 2 || !members.every(({ kind }) => kind === "tuple")) return [type];
  return members.map((member) => rebuild(type, [member, type.parts[1]]));
}

function underEachArrow(
  cx: Inference,
  expected: Expected | undefined,
  check: (one: Expected) => Type,
): Type | undefined {
  const wanted = expected ? conjunctsOf(expose(expected.type)) : [];
  const arrows = cx.manner.dependence === "across-variables" ? wanted.flatMap(splitDomain) : wanted;
  if (!expected || arrows.length < 2 || !arrows.every((one) => expose(one).kind === "arrow")) return undefined;
  // Demands that inference has collected from several calls are met by one check, as in ML.
  if (expected.demand.role !== "annotation" && !arrows.every(isSettled) && cx.isMl) return undefined;
  cx.overloading++;
  const found = arrows.map((one) => check(part(expected, one)));
  cx.overloading--;
  // A function that is called in place is told its argument only, so its results are the ones found.
  return intersection(expected.demand.role === "function" ? found : arrows);
}

/** Infers an arrow. `body` gets the parameter's type, and what is expected of the result. */
function inferArrow(
  cx: Inference,
  at: Span,
  parameter: { label: string; at: Span },
  expected: Expected | undefined,
  body: (type: Type, result: Expected | undefined) => Type,
): Type {
  const { label } = parameter;
  const wanted = expected && expose(expected.type);
  if (expected && wanted?.kind === "arrow" && wanted.label === label) {
    const [given, result] = wanted.parts;
    if (given.kind === "variable") cx.inputs.push({ variable: given, at: parameter.at });
    return arrow(given, body(given, part(expected, result)), label);
  }
  if (expected && wanted === DYNAMIC) return arrow(DYNAMIC, body(DYNAMIC, expected), label);
  const variable = cx.fresh();
  cx.inputs.push({ variable, at: parameter.at });
  const result = body(variable, undefined);
  return cx.meets(arrow(variable, result, label), expected, at);
}

/** The result of a function or the body of a binding, under its annotations. */
export function inferBody(cx: Inference, scope: Scope, lambda: Lambda, expected: Expected | undefined): Type {
  const { annotation, coercion, body } = lambda;
  cx.enter(body, scope);
  if (!annotation && !coercion) return inferExpression(cx, scope, body, expected);
  return cx.meets(inferAnnotated(cx, scope, body, annotation, coercion), expected, body);
}

function inferFrom(cx: Inference, scope: Scope, lambda: Lambda, index: number, expected: Expected | undefined): Type {
  const parameter = lambda.parameters[index];
  if (!parameter) return inferBody(cx, scope, lambda, expected);
  if (parameter.kind === "typeParameter") {
    const meaning = (name: Name): Type => (cx.choices.equated.has(name) ? DYNAMIC : cx.fresh());
    return inferFrom(cx, withAbstractTypes(cx, scope, parameter.names, meaning), lambda, index + 1, expected);
  }
  const overloaded = underEachArrow(cx, expected, (one) => inferFrom(cx, scope, lambda, index, one));
  if (overloaded) return overloaded;
  const { label, pattern } = parameter;
  return inferArrow(cx, lambda, { label, at: pattern }, expected, (given, result) =>
    inferFrom(cx, bindParameter(cx, scope, parameter, given), lambda, index + 1, result),
  );
}

/** The scope after a parameter that is given this type. */
export function bindParameter(
  cx: Inference,
  scope: Scope,
  parameter: Parameter & { kind: "valueParameter" },
  given: Type,
): Scope {
  let type = parameter.label[0] === "?" && !parameter.default ? optionOf(given) : given;
  if (parameter.default) type = union([given, inferExpression(cx, scope, parameter.default, undefined)]);
  const [values, inner] = bindPattern(cx, scope, parameter.pattern, monomorphic(type), parameter);
  return withValues(inner, values);
}

export function inferLambda(cx: Inference, scope: Scope, lambda: Lambda, expected: Expected | undefined): Type {
  return inferFrom(cx, scope, lambda, 0, expected);
}

export function inferFunction(
  cx: Inference,
  scope: Scope,
  node: ExpressionOf<"function">,
  expected: Expected | undefined,
): Type {
  return (
    underEachArrow(cx, expected, (one) => inferFunction(cx, scope, node, one)) ??
    inferArrow(cx, node, { label: "", at: node.keyword }, expected, (type, result) =>
      inferFunctionCases(cx, scope, node, type, result),
    )
  );
}
