// ppx_sexp_value and ppx_sexp_message. In `[%sexp ...]` and `[%message ...]`, `(e : t)` is a value with the type whose
// converter writes it. Names, constructors and fields around it only give the shape.

import type { Expression } from "../../syntax/tree";
import { forEachChild, type SyntaxNode } from "../../syntax/walk";
import { after, call, ofType } from "../build";
import type { Extension, Ppx } from "../ppx";
import { before, quoteType, spanOf } from "../quote";
import { SEXP } from "./conv";

function valuesIn(node: SyntaxNode, extension: Extension, values: Expression[]): Expression[] {
  if (!("kind" in node) || node.kind !== "annotated") forEachChild(node, (child) => valuesIn(child, extension, values));
  else {
    const { type, expression } = node;
    const name = { ...before(type), text: "sexp_of" };
    values.push(call(node, { ...extension, ...spanOf(type), name, type, parts: [], mentions: [] }, expression));
  }
  return values;
}

/** Only where the payload is nothing but a shape: another expression in it may bind names. */
function isShape(node: SyntaxNode): boolean {
  if ("kind" in node && node.kind === "annotated") return true;
  if ("kind" in node && !SHAPES.has(node.kind)) return false;
  let holds = true;
  forEachChild(node, (child) => void (holds &&= isShape(child)));
  return holds;
}

const SHAPES = new Set([
  "name",
  "constant",
  "tag",
  "construct",
  "tuple",
  "list",
  "record",
  "field",
  "apply",
  "attributed",
]);

export const SEXP_VALUE: Ppx = {
  extension(node) {
    if ((node.name.text !== "sexp" && node.name.text !== "message") || !node.parts.every(isShape)) return undefined;
    const values = node.parts.flatMap((part) => valuesIn(part, node, []));
    return after(node, values, ofType(before(node), quoteType(node.name, SEXP)));
  },
};
