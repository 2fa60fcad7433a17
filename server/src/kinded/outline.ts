// What the syntax of a recursive definition or of a method shows of its type, before it is read. Its own uses then
// know its labels, and the types that its annotations name.

import type { Scope } from "../scopes/entries";
import type { Expression, TypeExpression } from "../syntax/tree";
import type { KindedType } from "../types/kinded/type";
import { arrow, tuple } from "../types/kinded/type";
import { instanceOf } from "./annotations";
import { optionOf } from "./declarations/predefined";
import type { Context } from "./context";
import type { Lambda } from "./functions";

function outlineOfType(cx: Context, scope: Scope, node: TypeExpression): KindedType {
  const inner = (part: TypeExpression): KindedType => outlineOfType(cx, scope, part);
  if (node.kind === "typeArrow") return arrow(cx.fresh(), inner(node.result), node.label);
  if (node.kind === "typeTuple") return tuple(node.items.map(inner));
  const entry = node.kind === "typeName" ? scope.find("type", node.path) : undefined;
  if (node.kind !== "typeName" || entry?.kind !== "type" || entry.parameters.length !== node.args.length)
    return cx.fresh();
  return instanceOf(cx, node, entry, node.args.map(inner));
}

export function outlineOfLambda(cx: Context, scope: Scope, lambda: Lambda, index: number = 0): KindedType {
  const parameter = lambda.parameters[index];
  if (parameter?.kind === "typeParameter") return cx.fresh();
  if (parameter) {
    const { pattern, label } = parameter;
    // OCaml 5 looks at the annotations of parameters too.
    const written = pattern.kind === "annotatedPattern" ? outlineOfType(cx, scope, pattern.type) : cx.fresh();
    const stated = cx.fresh();
    cx.unifier.unify(label[0] === "?" && !parameter.default ? optionOf(stated) : stated, written);
    return arrow(stated, outlineOfLambda(cx, scope, lambda, index + 1), label);
  }
  const written = lambda.coercion ?? lambda.annotation;
  return written ? outlineOfType(cx, scope, written) : outlineOf(cx, scope, lambda.body);
}

export function outlineOf(cx: Context, scope: Scope, node: Expression | undefined): KindedType {
  const inner = (part: Expression | undefined): KindedType => outlineOf(cx, scope, part);
  switch (node?.kind) {
    case "fun":
      return outlineOfLambda(cx, scope, node);
    case "function":
      return arrow(cx.fresh(), inner(node.cases[0]?.body));
    case "match":
      // The names of a pattern's own types would mean others here.
      return node.cases[0]?.pattern.kind === "constructorPattern" && node.cases[0].pattern.existentials.length
        ? cx.fresh()
        : inner(node.cases[0]?.body);
    case "try":
      return inner(node.body);
    case "if":
      return inner(node.branches[0].body);
    case "tuple":
      return tuple(node.items.map(inner));
    case "block":
      return node.steps.every(({ kind }) => kind === "letStep" || kind === "effectStep")
        ? inner(node.result)
        : cx.fresh();
    case "attributed":
      return inner(node.expression);
    case "annotated":
    case "coerce":
      return outlineOfType(cx, scope, node.type);
    default:
      return cx.fresh();
  }
}
