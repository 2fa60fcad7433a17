// The steps by which a selection grows from the cursor.

import type { SourceTree, Span } from "../../syntax/tree";
import { ancestorsAt, contains } from "../../syntax/walk";
import { copyOf } from "../diagnostic";
import { point } from "../site";
import { mentionsAt } from "./mentions";

/** Parentheses make no node, so they are found in the text. */
function withParentheses(text: string, span: Span): Span[] {
  let [start, end] = [span.start - 1, span.end];
  while (/\s/.test(text[start] ?? "")) start--;
  while (/\s/.test(text[end] ?? "")) end++;
  return text[start] === "(" && text[end] === ")" ? [span, { start, end: end + 1 }] : [span];
}

/** Innermost first; each lies strictly inside the next. */
export function selectionRanges(tree: SourceTree, offset: number): Span[] {
  const candidates = [
    ...tree.comments.filter((comment) => comment.start < offset && offset < comment.end),
    ...mentionsAt(tree, offset).map(({ name }) => name),
    ...ancestorsAt(tree, offset)
      .reverse()
      .flatMap((node) => withParentheses(tree.text, node)),
  ];
  const ranges: Span[] = [];
  for (const span of candidates) {
    const inner = ranges.at(-1) ?? point(offset);
    if (contains(span, inner) && !contains(inner, span)) ranges.push(copyOf(span));
  }
  return ranges;
}
