// Objects, packed modules and extension nodes, for a pass that does not look into them.

import { mentionsIn } from "./grammar/attributes";
import type { Expression, ExpressionOf, Name } from "./tree";

/** `parts` are expressions in the enclosing scope; `mentions` are the unqualified value names in all the rest. */
export interface Opaque {
  construct: string;
  parts: Expression[];
  mentions: Name[];
}

export function opaqueView(
  node: ExpressionOf<"pack" | "object" | "send" | "new" | "setInstance" | "copy" | "unsupported">,
): Opaque {
  switch (node.kind) {
    case "pack":
      return { construct: "a first-class module", parts: [], mentions: mentionsIn([node]) };
    case "object":
    case "copy":
      return { construct: "an object", parts: [], mentions: mentionsIn([node]) };
    case "send":
      return { construct: "a method call", parts: [node.receiver], mentions: [] };
    case "new":
      return { construct: "an instance of a class", parts: [], mentions: [] };
    case "setInstance":
      return { construct: "an assignment to an instance variable", parts: [node.value], mentions: [] };
    case "unsupported":
      return node;
  }
}
