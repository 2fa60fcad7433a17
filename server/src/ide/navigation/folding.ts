// The parts of a file that an editor can fold.

import { LineIndex } from "../../syntax/lines";
import type { SourceTree, Span } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { copyOf } from "../diagnostic";
import { forEachDescendant, is } from "../nodes";

export interface Fold {
  at: Span;
  kind: "comment" | "region";
}

/** Bindings, cases, branches and declarations have no `kind`. */
function isFoldable(node: SyntaxNode): boolean {
  if (!("kind" in node)) return !("label" in node);
  // prettier-ignore
  return is(
    node, "match", "try", "function", "fun", "while", "for", "record", "list", "array", "typeRow", "structure",
    "signature", "valueItem", "extensionItem", "moduleTypeItem", "classItem", "expressionItem", "unsupported",
    "object", "pack", "copy", "classObject", "classSignature", "methodField", "variableField", "initializerField",
    "methodSpec", "typeObject",
  );
}

/** Of the folds that start on one line, the longest is kept. */
export function foldingRanges(tree: SourceTree): Fold[] {
  const lines = new LineIndex(tree.text);
  const byLine = new Map<number, Fold>();
  const add = (span: Span, kind: Fold["kind"]): boolean => {
    const at = copyOf(span);
    // A missing expression takes in the blank space after it.
    while (at.end > at.start && /\s/.test(tree.text[at.end - 1])) at.end--;
    const { start, end } = lines.rangeOf(at);
    if (start.line === end.line) return false;
    if (at.end > (byLine.get(start.line)?.at.end ?? 0)) byLine.set(start.line, { at, kind });
    return true;
  };
  for (const item of tree.items) forEachDescendant(item, (node) => !isFoldable(node) || add(node, "region"));
  for (const comment of tree.comments) add(comment, "comment");
  return [...byLine.values()].sort((left, right) => left.at.start - right.at.start);
}
