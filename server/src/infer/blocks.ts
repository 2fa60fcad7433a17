// Chains of `let`, `;`, local modules and binding operators.

import type { ValueChecker } from "../scopes/contracts";
import type { Scope, ValueEntry } from "../scopes/entries";
import type { ExpressionOf, ItemOf, Name, Span, Step } from "../syntax/tree";
import { patternVariables } from "../syntax/walk";
import { arrow, DYNAMIC } from "../types/build";
import { session, within } from "../types/session";
import { expose, monomorphic } from "../types/substitute";
import type { Type } from "../types/type";
import { inferLet } from "./bindings";
import { inferExpression } from "./expression";
import { inferLambda } from "./functions";
import type { Expected, Inference } from "./inference";
import { LocalValue } from "./local-value";
import { bindPattern, withValues } from "./match";
import { lookUpValue, useValue } from "./names";
import type { Demand } from "./problems";
import { requireSignature } from "./signature";

/** Checks the values of a module that stands inside an expression, as part of that expression. */
export function localChecker(cx: Inference): ValueChecker {
  const own = session();
  return {
    file: cx.settings.file,
    dialect: cx.settings.dialect,
    report: (problem) => cx.report(problem),
    refer: (name, entry) => cx.refer(name, entry),
    checkItem: (item, scope, floating) =>
      cx.within(
        floating.map(({ attribute }) => attribute),
        () => {
          if (item.kind === "letItem") return inferLet(cx, scope, item.recursive, item.bindings)[0];
          inferExpression(cx, scope, item.expression, undefined);
          return [];
        },
      ),
    replayItem: (item, scope) => (item.kind === "letItem" ? within(own, () => replayLet(cx, scope, item)) : []),
    checkValue: (actual, declared, at) => requireSignature(cx, actual, declared, at),
    escape: (values) =>
      values.forEach((value) => cx.escape(useValue(cx, value, value.definition?.name ?? NOWHERE), NOWHERE)),
  };
}

/** An editor may be the first to look into a functor's result, when the inference is over. */
function replayLet(cx: Inference, scope: Scope, { recursive, bindings }: ItemOf<"letItem">): ValueEntry[] {
  if (!cx.isFinished) return cx.unobserved(() => inferLet(cx, scope, recursive, bindings)[0]);
  const { file } = cx.settings;
  return bindings.flatMap((node) =>
    patternVariables(node.pattern).map((name) => new LocalValue(name.text, { file, name, node }, monomorphic(DYNAMIC))),
  );
}

const NOWHERE: Span = { start: 0, end: 0 };

/** The parameter and result of a function that is about to be called. */
function asArrow(cx: Inference, type: Type, at: Name): readonly Type[] {
  const exposed = expose(type);
  if (exposed === DYNAMIC) return [DYNAMIC, DYNAMIC];
  if (exposed.kind === "arrow" && !exposed.label) return exposed.parts;
  const outline = arrow(cx.fresh(), cx.fresh());
  cx.require(type, outline, at, { role: "construct", at, what: "a binding operator" });
  return outline.parts;
}

/** `let* p = e and* q = f in body` is `( let* ) (( and* ) e f) (fun (p, q) -> body)`. */
function inferOperators(
  cx: Inference,
  scope: Scope,
  step: Step & { kind: "operatorStep" },
  body: (inner: Scope, expected: Expected) => void,
): Type {
  const demandOf = (at: Name): Demand => ({ role: "construct", at, what: `the operand of ${at.text}` });
  const operatorOf = (name: Name): readonly Type[] => {
    const entry = lookUpValue(cx, scope, Object.create(name, { modules: { value: [] }, name: { value: name } }));
    return asArrow(cx, entry ? useValue(cx, entry, name) : DYNAMIC, name);
  };
  const { operators, bindings } = step;
  const operands = (count: number, expected: Expected): void => {
    if (count === 1) return void inferLambda(cx, scope, bindings[0], expected);
    const name = operators[count - 1];
    const [left, rest] = operatorOf(name);
    const [right, result] = asArrow(cx, rest, name);
    operands(count - 1, { type: left, demand: demandOf(name) });
    inferLambda(cx, scope, bindings[count - 1], { type: right, demand: demandOf(name) });
    cx.meets(result, expected, name);
  };
  const [name] = operators;
  const [first, rest] = operatorOf(name);
  operands(bindings.length, { type: first, demand: demandOf(name) });
  const [continuation, result] = asArrow(cx, rest, name);
  const wanted = expose(continuation);
  const outline = wanted.kind === "arrow" ? wanted : arrow(cx.fresh(), cx.fresh());
  cx.require(outline, continuation, name, demandOf(name));
  const pattern = bindings
    .map((binding) => binding.pattern)
    .reduce((left, right) => Object.create(step, { kind: { value: "tuplePattern" }, items: { value: [left, right] } }));
  const [values, inner] = bindPattern(cx, scope, pattern, monomorphic(outline.parts[0]), step);
  body(withValues(inner, values), { type: outline.parts[1], demand: demandOf(name) });
  return result;
}

export function inferBlock(
  cx: Inference,
  outer: Scope,
  node: ExpressionOf<"block">,
  expected: Expected | undefined,
  from: number = 0,
): Type {
  let scope = outer;
  for (let index = from; index < node.steps.length; index++) {
    const step = node.steps[index];
    if (step.kind === "effectStep") {
      cx.enter(step.expression, scope);
      inferExpression(cx, scope, step.expression, undefined);
    } else if (step.kind === "letStep") scope = inferLet(cx, scope, step.recursive, step.bindings)[1];
    else if (step.kind === "itemStep") scope = cx.elaborate(step.item, scope);
    else {
      const type = inferOperators(cx, scope, step, (inner, wanted) => inferBlock(cx, inner, node, wanted, index + 1));
      return cx.meets(type, expected, step.operators[0]);
    }
  }
  cx.enter(node.result, scope);
  return inferExpression(cx, scope, node.result, expected);
}
