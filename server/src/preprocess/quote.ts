// Syntax that nobody wrote, made from text. Its names have empty spans, which is how the editor knows to pass them over.

import { PREDEFINED_MARK } from "../syntax/extension-tree";
import { parse, parseType } from "../syntax/parse";
import type { Expression, Item, ItemOf, Span, TypeExpression } from "../syntax/tree";
import { forEachChild, type SyntaxNode } from "../syntax/walk";
import { replace } from "./replace";

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

export function before({ start }: Span): Span {
  return { start, end: start };
}

export function forEachSpan(node: object, visit: (span: Span) => void): void {
  if ("start" in node) visit(node as Span);
  for (const field of Object.values(node)) if (typeof field === "object" && field !== null) forEachSpan(field, visit);
}

export function isName(span: Span): boolean {
  return "text" in span;
}

const PREDEFINED = new Set(["int", "bool", "string", "unit", "list", "option"]);
const WRITTEN = "Written";

/** Marks a type of the user's in a text, so that its names mean what they do in the program. */
export function written(type: string): string {
  return `${WRITTEN}.(${type})`;
}

/** Makes `int` and the like mean the predefined types. */
export function keepPredefined(node: SyntaxNode): void {
  if ("kind" in node && node.kind === "typeOpen" && node.module.name.text === WRITTEN)
    return replace(node as SyntaxNode, node.type);
  const path = "kind" in node && node.kind === "typeName" ? node.path : undefined;
  if (path && !path.modules.length && PREDEFINED.has(path.name.text))
    path.name = { ...before(path.name), text: PREDEFINED_MARK + path.name.text };
  forEachChild(node, keepPredefined);
}

/** Only paths get the whole span, so that a module which is missing is reported there. */
function placed<Node extends SyntaxNode>(node: Node, at: Span): Node {
  keepPredefined(node);
  forEachSpan(node, (span) => Object.assign(span, "modules" in span ? spanOf(at) : before(at)));
  return node;
}

export function quote(at: Span, text: string): Expression {
  const [item] = parse(text, { dialect: "ml", isInterface: false }).items;
  return Object.assign(placed((item as ItemOf<"expressionItem">).expression, at), spanOf(at));
}

export function quoteType(at: Span, text: string): TypeExpression {
  return placed(parseType(text).type, at);
}

/** Nothing when the text does not parse, as it may not with a piece of the user's in it. */
export function quoteSignature(at: Span, text: string): Item[] | undefined {
  const { items, problems } = parse(text, { dialect: "ml", isInterface: true });
  return problems.length ? undefined : items.map((item) => placed(item, at));
}

/** For a type that is written once and needed twice. Its problems fall on those of the original. */
export function copyOfType(type: TypeExpression): TypeExpression {
  const copy: TypeExpression = JSON.parse(JSON.stringify(type));
  forEachSpan(copy, (span) => isName(span) && Object.assign(span, before(span)));
  return copy;
}
