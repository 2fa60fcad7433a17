// Items for syntax that is no item, so that it can be checked and cached like one.

import type { Expression, Item, ItemOf, Span, TypeDeclaration } from "../syntax/tree";

const items = new WeakMap<Span, Item>();

function following<Follower extends Span>(node: Span, follower: Follower): Follower {
  return Object.defineProperties(follower, { start: { get: () => node.start }, end: { get: () => node.end } });
}

/** It keeps its identity and follows edits, as the node does. */
function syntheticItem(node: Span, make: () => Item): Item {
  let item = items.get(node);
  if (!item) {
    item = following(node, make());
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

/** `module _ = struct ... end` around the payload. */
export function payloadAsItem(extension: ItemOf<"extensionNodeItem">): Item {
  return syntheticItem(extension, () => {
    const module = following(extension, { kind: "structure" as const, start: 0, end: 0, items: extension.items });
    const bindings = [following(extension, { start: 0, end: 0, module, attributes: [] })];
    return { kind: "moduleItem", start: 0, end: 0, recursive: false, destructive: false, bindings };
  });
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
