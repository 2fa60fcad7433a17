// Generalising an expression's type, under the value restriction in `.ml`.

import { isValue } from "../kinded/values";
import type { Scope } from "../scopes/entries";
import type { Expression } from "../syntax/tree";
import { monomorphic } from "../types/substitute";
import type { Scheme, Type } from "../types/type";
import { inferExpression } from "./expression";
import type { Inference } from "./inference";

export function schemeUnder(cx: Inference, mayGeneralise: boolean, infer: () => Type): Scheme {
  return mayGeneralise ? cx.generalised(() => [infer()])[0] : monomorphic(infer());
}

export function inferGeneralised(cx: Inference, scope: Scope, expression: Expression): Scheme {
  const mayGeneralise = !cx.isMl || isValue(cx.choices, expression);
  return schemeUnder(cx, mayGeneralise, () => inferExpression(cx, scope, expression, undefined));
}
