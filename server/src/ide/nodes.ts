// Questions about the syntax tree that several features ask.

import { offerInterlude } from "../interlude";
import type { Binding, Case, Expression, ExpressionOf, Name, Parameter, Pattern, Span } from "../syntax/tree";
import type { SyntaxNode } from "../syntax/walk";
import { forEachChild } from "../syntax/walk";

export type Match = ExpressionOf<"match" | "function" | "try">;
export type NodeOf<Kind extends string> = Extract<SyntaxNode, { kind: Kind }>;

export function kindOf(node: Span): string | undefined {
  return (node as { kind?: string }).kind;
}

export function is<Kind extends string>(node: Span | undefined, ...kinds: Kind[]): node is NodeOf<Kind> {
  return node !== undefined && kinds.includes(kindOf(node) as Kind);
}

export function isBinding(node: Span | undefined): node is Binding {
  return node !== undefined && "equals" in node;
}

export function isCase(node: Span | undefined): node is Case {
  return node !== undefined && "pattern" in node && "body" in node && !isBinding(node);
}

export function isPattern(node: Span): node is Pattern {
  return kindOf(node)?.endsWith("Pattern") ?? false;
}

/** Visits the node and all under it in source order, but not what is under a node for which `visit` gives false. */
export function forEachDescendant(root: SyntaxNode, visit: (node: SyntaxNode) => boolean | void): void {
  const pending = [root];
  const push = (child: SyntaxNode): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    offerInterlude();
    if (visit(node) === false) continue;
    const first = pending.length;
    forEachChild(node, push);
    for (let low = first, high = pending.length - 1; low < high; low++, high--) {
      const child = pending[low];
      pending[low] = pending[high];
      pending[high] = child;
    }
  }
}

/** The nodes of these kinds that lie within the span, in source order. */
export function nodesWithin<Kind extends string>(root: SyntaxNode, span: Span, ...kinds: Kind[]): NodeOf<Kind>[] {
  const found: NodeOf<Kind>[] = [];
  forEachDescendant(root, (node) => {
    if (node.end < span.start || span.end < node.start) return false;
    if (is(node, ...kinds) && span.start <= node.start && node.end <= span.end) found.push(node as NodeOf<Kind>);
    return true;
  });
  return found;
}

/** The pattern past its aliases, annotations and local opens. */
export function corePattern(pattern: Pattern): Pattern {
  while (is(pattern, "aliasPattern", "annotatedPattern", "openPattern")) pattern = pattern.pattern;
  return pattern;
}

/** True when the pattern takes every value without looking at it. */
export function isCatchAll(pattern: Pattern): boolean {
  return is(corePattern(pattern), "wildcardPattern", "variablePattern");
}

export function withoutAttributes(expression: Expression): Expression {
  while (expression.kind === "attributed") expression = expression.expression;
  return expression;
}

/** The name of a binding that binds just one. */
export function boundName({ pattern }: Binding): Name | undefined {
  const inner = pattern.kind === "annotatedPattern" ? pattern.pattern : pattern;
  return inner.kind === "variablePattern" ? inner.name : undefined;
}

/** The keyword of a match with the matched expression; a pattern that stands for a match is its own head. */
export function headOfMatch(match: Match | Pattern): Span {
  if (match.kind === "match") return { start: match.keyword.start, end: match.scrutinee.end };
  return is(match, "function", "try") ? match.keyword : match;
}

/** True when the source already gives the whole type of the binding. */
export function hasAnnotation({ pattern, parameters, annotation, coercion, attributes, body }: Binding): boolean {
  if (pattern.kind === "annotatedPattern" || attributes.some(({ name }) => name === "venn.type")) return true;
  const isPlain = (one: Parameter): boolean =>
    one.kind === "typeParameter" ||
    one.pattern.kind === "annotatedPattern" ||
    (one.pattern.kind === "constructorPattern" && one.pattern.path.name.text === "()");
  return (
    (annotation !== undefined || coercion !== undefined || is(body, "annotated", "coerce")) && parameters.every(isPlain)
  );
}
