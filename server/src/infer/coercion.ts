// `(e : t)` and `(e :> t)`. With subtyping the two are alike, but for a coercion that reads through a private type or
// changes a phantom parameter. That one is OCaml's to judge.

import type { Scope } from "../scopes/entries";
import type { Expression, TypeExpression } from "../syntax/tree";
import { DYNAMIC } from "../types/build";
import type { Type } from "../types/type";
import { annotationType } from "./annotations";
import { inferExpression } from "./expression";
import type { Expected, Inference } from "./inference";

export function inferAnnotated(
  cx: Inference,
  scope: Scope,
  expression: Expression,
  annotation: TypeExpression | undefined,
  coercion: TypeExpression | undefined,
): Type {
  const [declared, target] = [annotation, coercion].map(
    (at): Expected | undefined => at && { type: annotationType(cx, scope, at), demand: { role: "annotation", at } },
  );
  const found = inferExpression(cx, scope, expression, declared);
  if (!target) return declared?.type ?? found;
  const source = cx.choices.coerced.get(expression);
  if (source) {
    // What passes from the one type to the other is not followed.
    if (!declared) cx.require(found, cx.translate(source), expression, target.demand);
    cx.require(DYNAMIC, target.type, expression, target.demand);
  } else cx.meets(declared?.type ?? found, target, expression);
  return target.type;
}
