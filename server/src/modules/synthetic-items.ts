// Items for syntax that is no item, so that it can be checked and cached like one.

import type { Expression, Item, Span, TypeDeclaration } from "../syntax/tree";

const items = new WeakMap<Span, Item>();

/** It keeps its identity and follows edits, as the node does. */
function syntheticItem(node: Span, make: () => Item): Item {
  let item = items.get(node);
  if (!item) {
    item = Object.defineProperties(make(), { start: { get: () => node.start }, end: { get: () => node.end } });
    items.set(node, item);
  }
  return item;
}

export function unpackingAsItem(expression: Expression): Item {
  return syntheticItem(expression, () => ({
    kind: "expressionItem",
    start: 0,
    end: 0,
    expression,
    attributes: [],
    broken: false,
    unpacks: true,
  }));
}

export function declarationAsItem(declaration: TypeDeclaration): Item {
  return syntheticItem(declaration, () => ({
    kind: "typeItem",
    derives: false,
    start: 0,
    end: 0,
    recursive: false,
    destructive: false,
    declarations: [declaration],
  }));
}
