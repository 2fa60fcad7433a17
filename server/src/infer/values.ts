// Generalising an expression's type, under the value restriction in `.ml`.

import type { Scope } from "../scopes/entries";
import type { Expression, Step } from "../syntax/tree";
import { instantiate, monomorphic } from "../types/substitute";
import type { Scheme, Type } from "../types/type";
import { inferExpression } from "./expression";
import type { Expected, Inference } from "./inference";

function isHarmless(cx: Inference, step: Step): boolean {
  if (step.kind === "letStep")
    return step.bindings.every(({ parameters, body }) => parameters.length > 0 || isValue(cx, body));
  if (step.kind === "itemStep") return step.item.kind === "openItem" && step.item.module.kind === "moduleName";
  // As in OCaml: whatever state `e1; e2` makes in `e1` has no name in `e2`.
  return step.kind === "effectStep";
}

/** Whether evaluating the expression makes no mutable state. Some forms count as values until their types are known. */
export function isValue(cx: Inference, expression: Expression): boolean {
  const holds = (inner: Expression | undefined): boolean => !inner || isValue(cx, inner);
  switch (expression.kind) {
    case "name":
    case "constant":
    case "fun":
    case "function":
    case "refutation":
      return true;
    case "tag":
    case "construct":
      return holds(expression.payload);
    case "tuple":
      return expression.items.every(holds);
    case "list":
      return expression.items.every(holds) && holds(expression.tail);
    case "array":
      return !expression.items.length;
    case "record":
      return (
        !cx.stateful.has(expression) && holds(expression.base) && expression.fields.every(({ value }) => holds(value))
      );
    case "apply":
      // A call that leaves out the first parameter does not start the function.
      return (
        !cx.stateful.has(expression) &&
        holds(expression.callee) &&
        expression.args.every(({ label, value }) => label && holds(value))
      );
    case "field":
      return holds(expression.record);
    case "if":
      return expression.branches.every(({ body }) => holds(body)) && holds(expression.otherwise);
    case "match":
      return holds(expression.scrutinee) && expression.cases.every(({ guard, body }) => holds(guard) && holds(body));
    case "block":
      return expression.steps.every((step) => isHarmless(cx, step)) && holds(expression.result);
    case "annotated":
    case "coerce":
    case "attributed":
      return holds(expression.expression);
    case "lazy":
      return holds(expression.body);
    case "assert":
      return holds(expression.condition);
    default:
      return false;
  }
}

/** The scheme of what `infer` gives. `mayGeneralise` is asked before and after, for the forms that only types can judge. */
export function schemeUnder(cx: Inference, mayGeneralise: () => boolean, infer: () => Type): Scheme {
  if (!mayGeneralise()) return monomorphic(infer());
  const known = cx.stateful.size;
  const isStillValue = (): boolean => cx.stateful.size === known || mayGeneralise();
  const [scheme] = cx.generalised(() => [infer()], isStillValue);
  return isStillValue() ? scheme : monomorphic(instantiate(scheme, cx.level));
}

export function inferGeneralised(
  cx: Inference,
  scope: Scope,
  expression: Expression,
  expected: Expected | undefined,
): Scheme {
  return schemeUnder(
    cx,
    () => !cx.isMl || isValue(cx, expression),
    () => inferExpression(cx, scope, expression, expected),
  );
}
