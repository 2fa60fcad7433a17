// The nodes for `%name`, which keep their payloads for a preprocessor that Venn knows.

import type { Expression, Item, Name, Span, TypeExpression } from "../tree";
import { patternVariables, type SyntaxNode } from "../walk";
import { mentionsIn, type Extension } from "./attributes";
import { copyName } from "./names";

function kindOf(node: SyntaxNode): string {
  return "kind" in node ? node.kind : "";
}

export function extensionAround({ start, end }: Span, name: Name, part: Expression): Expression {
  return { kind: "unsupported", start, end, construct: "an extension node", name, parts: [part], mentions: [] };
}

export function extensionNode({ start, end }: Span, { name, payload }: Extension): Expression {
  const only = payload.length === 1 ? payload[0] : undefined;
  if (only && "kind" in only && only.kind === "expressionItem")
    return extensionAround({ start, end }, name, only.expression);
  const isType = only && /^type(?!Item|Pattern)/.test(kindOf(only));
  const contents = isType ? { type: only as TypeExpression, mentions: [] } : { mentions: mentionsIn(payload) };
  return { kind: "unsupported", start, end, construct: "an extension node", name, parts: [], ...contents };
}

function boundValues(item: Item): Name[] {
  if (item.kind === "valueItem") return [item.name];
  if (item.kind === "extensionNodeItem") return item.names;
  return item.kind === "letItem" ? item.bindings.flatMap((binding) => patternVariables(binding.pattern)) : [];
}

export function extensionItem({ start, end }: Span, { name, payload }: Extension): Item {
  const items = payload.filter((node): node is Item => kindOf(node).endsWith("Item"));
  return { kind: "extensionNodeItem", start, end, name, items, names: items.flatMap(boundValues).map(copyName) };
}
