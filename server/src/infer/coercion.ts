// `(e : t)` and `(e :> t)`. With subtyping the two differ only in that a coercion can read through `private`.

import type { Scope } from "../scopes/entries";
import type { Expression, TypeExpression } from "../syntax/tree";
import { rebuild } from "../types/build";
import { applyParameters, expose } from "../types/substitute";
import type { Atom, Nominal, Type } from "../types/type";
import { COVARIANT, isAtom } from "../types/type";
import { polarityOfPart } from "../types/variance";
import { annotationType } from "./annotations";
import { inferExpression } from "./expression";
import type { Inference } from "./inference";
import { hint } from "./inference";
import { peek } from "./peek";

function isPrivate(atom: Atom): atom is Nominal {
  return atom.kind === "nominal" && atom.declaration.privately !== undefined;
}

/** The type with its private types opened wherever the target has something else. */
function opened(cx: Inference, type: Type, target: Type, at: Expression): Type {
  const [found, wanted] = [expose(type), expose(target)];
  if (found.kind === "union")
    return rebuild(
      found,
      found.parts.map((member) => opened(cx, member, target, at)),
    );
  if (isAtom(found) && isAtom(wanted) && found.kind === wanted.kind && found.family === wanted.family) {
    const isOutput = (index: number): boolean =>
      polarityOfPart(found, index, COVARIANT) === COVARIANT && index in wanted.parts;
    return rebuild(
      found,
      found.parts.map((inner, index) => (isOutput(index) ? opened(cx, inner, wanted.parts[index], at) : inner)),
    );
  }
  const hidden = peek(found, isPrivate);
  if (!hidden || (!isAtom(wanted) && wanted.kind === "variable") || (isAtom(wanted) && wanted.family === hidden.family))
    return type;
  cx.require(type, hidden, at, { role: "value", at });
  const { privately, parameters } = hidden.declaration;
  return opened(cx, applyParameters(privately as Type, parameters, hidden.parts), target, at);
}

export function inferAnnotated(
  cx: Inference,
  scope: Scope,
  expression: Expression,
  annotation: TypeExpression | undefined,
  coercion: TypeExpression | undefined,
): Type {
  const [declared, target] = [annotation, coercion].map((written) => written && annotationType(cx, scope, written));
  const expected =
    annotation && declared ? { type: declared, demand: { role: "annotation", at: annotation } as const } : hint(target);
  const found = inferExpression(cx, scope, expression, expected);
  if (!coercion || !target) return declared ?? found;
  cx.require(opened(cx, declared ?? found, target, expression), target, expression, {
    role: "annotation",
    at: coercion,
  });
  return target;
}
