// The expression forms of derivers, such as `[%show: int list]`: functions whose types follow from the one in the brackets.

import type { Expression, TypeExpression } from "../syntax/tree";
import { forEachChild, type SyntaxNode } from "../syntax/walk";
import { ofType } from "./build";
import type { Extension } from "./ppx";
import { before, copyOfType, keepPredefined, quoteType, spanOf } from "./quote";
import { replace } from "./replace";

/** Stands for the written type in the text of a shape. */
const HOLE = "hole";

function holesIn(node: SyntaxNode, holes: TypeExpression[] = []): TypeExpression[] {
  if ("kind" in node && node.kind === "typeName" && node.path.name.text === HOLE) holes.push(node);
  else forEachChild(node, (child) => holesIn(child, holes));
  return holes;
}

/** Lets the cursor reach `target` from `node`. */
function widenDownTo(target: SyntaxNode, node: SyntaxNode): boolean {
  let isOnTheWay = false;
  forEachChild(node, (child) => void (isOnTheWay ||= child === target || widenDownTo(target, child)));
  if (isOnTheWay) Object.assign(node, spanOf(target));
  return isOnTheWay;
}

export type Shape = (type: string) => string;

export function converterFor(node: Extension, type: TypeExpression, shape: Shape): Expression {
  const text = shape(HOLE);
  const whole = quoteType(before(type), text);
  const [first, ...others] = holesIn(whole);
  // The function is a bare match, or builds bare tags, so a row that is written out stays open.
  if (type.kind === "typeRow" && type.form === "exact" && !others.length)
    type.form = text.includes(`${HOLE} ->`) ? "atMost" : "atLeast";
  for (const hole of others) replace(hole, copyOfType(type));
  replace(first, type);
  widenDownTo(first, whole);
  return ofType(node, whole);
}

/** The rule for the extensions of these names. */
export function converters(shapes: Readonly<Record<string, Shape>>): (node: Extension) => Expression | undefined {
  return (node) => {
    const { name, type } = node;
    return type && Object.hasOwn(shapes, name.text) ? converterFor(node, type, shapes[name.text]) : undefined;
  };
}

/** The same for ppx_deriving, which knows the predefined types by their spelling. */
export function convertersBySpelling(
  shapes: Readonly<Record<string, Shape>>,
): (node: Extension) => Expression | undefined {
  const rule = converters(shapes);
  return (node) => {
    if (node.type && Object.hasOwn(shapes, node.name.text)) keepPredefined(node.type);
    return rule(node);
  };
}
