// The nodes that expansions put around the user's own. Each takes in the spans of its parts, so that the cursor finds them.

import { nameExpression } from "../syntax/grammar/expressions";
import { pathOf } from "../syntax/grammar/names";
import type { Argument, Binding, Expression, ExpressionOf, Parameter, Pattern, Span } from "../syntax/tree";
import type { TypeExpression } from "../syntax/tree";
import { before, quote, quoteType, spanOf } from "./quote";

/** No program can write this name. */
const HIDDEN = "%value";

function around(parts: readonly Span[]): Span {
  return { start: Math.min(...parts.map(({ start }) => start)), end: Math.max(...parts.map(({ end }) => end)) };
}

export function argument(value: Expression, label: string = ""): Argument {
  return { ...spanOf(value), label, value, punned: false };
}

export function call(at: Span, callee: Expression, ...given: (Expression | Argument)[]): Expression {
  const args = given.map((one) => ("kind" in one ? argument(one) : one));
  return { kind: "apply", ...spanOf(at), form: "call", callee, args };
}

export function lambda(patterns: readonly Pattern[], body: Expression): Expression {
  const parameters = patterns.map((pattern): Parameter => ({
    kind: "valueParameter",
    ...spanOf(pattern),
    label: "",
    pattern,
    punned: false,
  }));
  return { kind: "fun", ...around([...patterns, body]), parameters, body };
}

export function wildcard(at: Span): Pattern {
  return { kind: "wildcardPattern", ...before(at) };
}

export function unitPattern(at: Span): Pattern {
  return { kind: "constructorPattern", ...before(at), path: pathOf({ ...before(at), text: "()" }), existentials: [] };
}

export function thunk(body: Expression): Expression {
  return lambda([unitPattern(body)], body);
}

/** `fun x -> ...`, where `body` gets the `x`. It stands for the value at `at`. */
export function withHidden(at: Span, body: (value: Expression) => Expression): Expression {
  const value = Object.assign(nameExpression({ ...before(at), text: HIDDEN }), spanOf(at));
  return lambda([{ kind: "variablePattern", ...before(at), name: { ...before(at), text: HIDDEN } }], body(value));
}

export function annotated(expression: Expression, type: TypeExpression, at: Span = expression): Expression {
  return { kind: "annotated", ...spanOf(at), expression, type };
}

/** A value of which only the type is known. */
export function ofType(at: Span, type: TypeExpression): Expression {
  return annotated(quote(before(at), "assert false"), type, at);
}

/** The same for a type with variables, which are new at each use. */
export function primitive(at: Span, text: string): Expression {
  const name = { ...before(at), text: HIDDEN };
  const item = { kind: "valueItem" as const, ...before(at), name, type: quoteType(at, text), attributes: [] };
  const steps = [{ kind: "itemStep" as const, ...before(at), item }];
  return { kind: "block", ...spanOf(at), steps, result: nameExpression({ ...name }) };
}

/** Checks each of the `parts`, and ignores its value. */
export function after(at: Span, parts: readonly Expression[], result: Expression): Expression {
  return call(
    at,
    lambda(parts.map(() => wildcard(at)).concat(unitPattern(at)), result),
    ...parts,
    quote(before(at), "()"),
  );
}

/** A block without its first step. */
export function restOf({ steps, result, end }: ExpressionOf<"block">): Expression {
  return steps.length > 1 ? { kind: "block", start: steps[1].start, end, steps: steps.slice(1), result } : result;
}

/** A binding as the two sides of a `bind`. The annotation of `x : t = e` goes with the pattern. */
export function sidesOf({ pattern, parameters, annotation, coercion, body }: Binding): [Pattern, Expression] {
  if (coercion && !parameters.length)
    return [
      pattern,
      { kind: "coerce", ...around([coercion, body]), expression: body, from: annotation, type: coercion },
    ];
  if (parameters.length)
    return [pattern, { kind: "fun", ...around([...parameters, body]), parameters, annotation, body }];
  if (!annotation) return [pattern, body];
  return [{ kind: "annotatedPattern", ...around([pattern, annotation]), pattern, type: annotation }, body];
}

/** `(p, (q, r))` */
export function pairsOf(patterns: readonly Pattern[]): Pattern {
  return patterns.reduceRight((right, left) => ({
    kind: "tuplePattern",
    ...around([left, right]),
    items: [left, right],
  }));
}

/** The text of a function that joins `count` values with `both`, as `pairsOf` does patterns, and gives them to `bind`. */
export function joining(count: number, both: string, bind: string, label: string = ""): string {
  if (count === 1) return bind;
  const names = Array.from({ length: count }, (_, index) => `x${index}`);
  const joined = names.reduceRight((right, left) => `(${both} ${left} ${right})`);
  return `fun ${names.join(" ")} ${label}f -> ${bind} ${joined} ${label}f`;
}

/** `fun x -> match x with ...` for a `match`, and the same for an `if`, with what the node looked at. */
export function branching(node: ExpressionOf<"match" | "if">): [Expression, Expression] {
  if (node.kind === "match")
    return [node.scrutinee, withHidden(node.scrutinee, (scrutinee) => ({ ...node, scrutinee }))];
  const [first, ...others] = node.branches;
  const chooses = (condition: Expression): Expression => ({ ...node, branches: [{ ...first, condition }, ...others] });
  return [first.condition, withHidden(first.condition, chooses)];
}
