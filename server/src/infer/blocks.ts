// Chains of `let`, `;`, local modules and binding operators.

import type { CheckedItem, ValueChecker } from "../scopes/contracts";
import type { Scope, ValueEntry } from "../scopes/entries";
import type { Binding, ExpressionOf, Name, Step } from "../syntax/tree";
import { patternVariables } from "../syntax/walk";
import { arrow, DYNAMIC } from "../types/build";
import { session, within } from "../types/session";
import { expose, monomorphic } from "../types/substitute";
import type { Type } from "../types/type";
import { GROUND, WEAK } from "../types/type";
import type { Pattern } from "../syntax/tree";
import { inferLet } from "./bindings";
import { inferExpression, inferStatement } from "./expression";
import { inferLambda } from "./functions";
import type { Expected, Inference } from "./inference";
import { LocalValue } from "./local-value";
import { bindPattern, withValues } from "./match";
import { lookUpValue, typeOfName } from "./names";
import { inferClass } from "./objects";
import { unpackingAt } from "./packages";
import type { Demand } from "./problems";
import { requireSignature } from "./signature";

/** Checks classes, or an expression. That of `(val e)` gives one value, which has no name. */
export function inferWithoutNames(
  cx: Inference,
  scope: Scope,
  item: Exclude<CheckedItem, { kind: "letItem" }>,
): LocalValue[] {
  if (item.kind === "classItem") {
    for (const { body } of item.declarations) {
      cx.namedVariables.clear();
      if (body) cx.generalised(() => (inferClass(cx, scope, body), []));
    }
    return [];
  }
  const infer = (): Type => inferExpression(cx, scope, item.expression, undefined);
  cx.enter(item.expression, scope);
  const type = cx.level === WEAK ? cx.generalised(() => [infer()])[0].body : infer();
  if (!item.unpacks) return [];
  const value = new LocalValue("", undefined, monomorphic(DYNAMIC));
  value.unpacked = unpackingAt(cx, item, cx.level === WEAK && type.level !== GROUND ? DYNAMIC : type);
  return [value];
}

function inferItemValues(cx: Inference, scope: Scope, item: CheckedItem): LocalValue[] {
  return item.kind === "letItem"
    ? inferLet(cx, scope, item.recursive, item.bindings)[0]
    : inferWithoutNames(cx, scope, item);
}

/** Checks the values of a module that stands inside an expression, as part of that expression. */
export function localChecker(cx: Inference): ValueChecker {
  const own = session();
  const verdict = cx.first?.reading.verdict;
  return {
    file: cx.settings.file,
    dialect: cx.settings.dialect,
    report: (problem) => cx.report(problem),
    refer: (name, entry) => cx.refer(name, entry),
    checkItem: (item, scope, floating) =>
      cx.within(
        floating.map(({ attribute }) => attribute),
        () => inferItemValues(cx, scope, item),
      ),
    replayItem: (item, scope) => within(own, () => replay(cx, scope, item)),
    checkValue: (actual, declared, at) => requireSignature(cx, actual, declared, at),
    // OCaml's reading has compared them.
    compareDeclarations: () => ({ verdict: verdict?.failures.length || verdict?.outside ? "unsure" : "fits" }),
  };
}

/** An editor may be the first to look into a functor's result, when the inference is over. */
function replay(cx: Inference, scope: Scope, item: CheckedItem): ValueEntry[] {
  if (!cx.isFinished) return cx.unobserved(() => inferItemValues(cx, scope, item));
  const { file } = cx.settings;
  return (item.kind === "letItem" ? item.bindings : []).flatMap((node) =>
    patternVariables(node.pattern).map((name) => new LocalValue(name.text, { file, name, node }, monomorphic(DYNAMIC))),
  );
}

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
    return asArrow(cx, entry ? typeOfName(cx, entry, name) : DYNAMIC, name);
  };
  const { operators, bindings } = step;
  // The annotation of `let* x : t = e` is the pattern's.
  const isAnnotated = ({ annotation, parameters }: Binding): boolean => !!annotation && !parameters.length;
  const operand = (binding: Binding, expected: Expected): void =>
    void (isAnnotated(binding)
      ? inferExpression(cx, scope, binding.body, expected)
      : inferLambda(cx, scope, binding, expected));
  const patternOf = (binding: Binding): Pattern => {
    const { pattern, annotation } = binding;
    const fields = { kind: { value: "annotatedPattern" }, pattern: { value: pattern }, type: { value: annotation } };
    return isAnnotated(binding) ? Object.create(pattern, fields) : pattern;
  };
  const operands = (count: number, expected: Expected): void => {
    if (count === 1) return operand(bindings[0], expected);
    const name = operators[count - 1];
    const [left, rest] = operatorOf(name);
    const [right, result] = asArrow(cx, rest, name);
    operands(count - 1, { type: left, demand: demandOf(name) });
    operand(bindings[count - 1], { type: right, demand: demandOf(name) });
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
    .map(patternOf)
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
      inferStatement(cx, scope, step.expression);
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
