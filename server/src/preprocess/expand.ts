// Applies ppxes to a tree, from the outside in. What none of them knows stays as the parser left it.

import type { Expansion } from "../syntax/parse";
import type { Expression, Item } from "../syntax/tree";
import { forEachChild, type SyntaxNode } from "../syntax/walk";
import { derive } from "./deriving";
import type { Deriver, Ppx } from "./ppx";
import { replace } from "./replace";
import { addStandIns } from "./stand-ins";

const IGNORED: Deriver = { declare: () => [] };

function expansionOf(node: SyntaxNode, ppx: Ppx): Expression | Item | undefined {
  if (!("kind" in node)) return undefined;
  if (node.kind === "apply") return ppx.application?.(node);
  if (node.kind === "unsupported") return ppx.extension?.(node);
  return node.kind === "extensionNodeItem" ? ppx.item?.(node) : undefined;
}

/** Without `mayDeriveMore` there is no other ppx, and the compiler ignores what these do not know. */
export function expansionBy(ppxes: readonly Ppx[], mayDeriveMore: boolean = true): Expansion {
  const derivers = new Map<string, Deriver>(ppxes.flatMap((ppx) => Object.entries(ppx.derivers ?? {})));
  const deriverNamed = (name: string): Deriver | undefined =>
    derivers.get(name) ?? (mayDeriveMore ? undefined : IGNORED);
  const rewriters = ppxes.filter(({ application }) => application);
  return ({ items, text, isInterface }, isExpanded) => {
    const visit = (node: SyntaxNode, isInSignature: boolean): void => {
      const kind = "kind" in node ? node.kind : undefined;
      if (isExpanded(node)) return;
      for (const ppx of kind === "apply"
        ? rewriters
        : kind === "unsupported" || kind === "extensionNodeItem"
          ? ppxes
          : []) {
        const expansion = expansionOf(node, ppx);
        if (!expansion) continue;
        replace(node, expansion);
        return visit(node, isInSignature);
      }
      if ("derives" in node && node.kind === "typeItem" && node.derives && !node.derived)
        derive(node, deriverNamed, isInSignature, text);
      if ("names" in node && node.kind === "extensionNodeItem") addStandIns(node);
      const inner = kind === "signature" || (isInSignature && kind !== "structure");
      forEachChild(node, (child) => visit(child, inner));
    };
    for (const item of items) visit(item, isInterface);
  };
}
