// Which `(** ... *)` comment documents a declaration. All of them lie between the last token and the current one.

import { detached } from "./characters";
import type { Parser } from "./parser";
import type { Span } from "./tree";

export interface DocComment {
  text: string;
  /** True when the comment touches a token on its other side too. */
  ambiguous: boolean;
}

const NONE: Span[] = [];

function docComments({ comments, lastEnd, text }: Parser): Span[] {
  let first = comments.length;
  while (first > 0 && comments[first - 1].start >= lastEnd) first--;
  if (first === comments.length) return NONE;
  return comments
    .slice(first)
    .filter(({ start, end }) => text[start + 2] === "*" && !"*)".includes(text[start + 3]) && text[end - 1] === ")");
}

function contents(p: Parser, comment: Span): string {
  return detached(p.text.slice(comment.start + 3, comment.end - 2).trim());
}

function touches(p: Parser, start: number, end: number): boolean {
  return !/\n[ \t\r]*\n/.test(p.text.slice(start, end));
}

function followsOnSameLine(p: Parser, comment: Span): boolean {
  return p.lastEnd > 0 && !p.text.slice(p.lastEnd, comment.start).includes("\n");
}

/** The comment just before the current token. */
export function leadingDocumentation(p: Parser): DocComment | undefined {
  const comment = docComments(p).at(-1);
  if (!comment || !touches(p, comment.end, p.start)) return undefined;
  if (followsOnSameLine(p, comment) && p.text.slice(comment.end, p.start).includes("\n")) return undefined;
  return { text: contents(p, comment), ambiguous: p.lastEnd > 0 && touches(p, p.lastEnd, comment.start) };
}

function trailingDocumentation(p: Parser): DocComment | undefined {
  const comment = docComments(p).at(0);
  if (!comment || !touches(p, p.lastEnd, comment.start)) return undefined;
  const isLast = p.kind === "eof" || p.kind === "end";
  const ambiguous = !isLast && !followsOnSameLine(p, comment) && touches(p, comment.end, p.start);
  return { text: contents(p, comment), ambiguous };
}

/**
 * The documentation of the declaration that has just ended. A comment that touches two declarations goes, by custom,
 * to the first in a signature and to the second in a structure.
 */
export function documentation(p: Parser, leading: DocComment | undefined, inSignature: boolean): string | undefined {
  if (leading && !(inSignature && leading.ambiguous)) return leading.text;
  const trailing = trailingDocumentation(p);
  return trailing && (inSignature || !trailing.ambiguous) ? trailing.text : leading?.text;
}

/** The documentation of the constructor or field that has just ended. */
export function memberDocumentation(p: Parser): string | undefined {
  const trailing = trailingDocumentation(p);
  const hasNextMember = p.kind === "|" || p.kind === "}" || p.kind === "lowercase" || p.kind === "mutable";
  return trailing && (hasNextMember || !trailing.ambiguous) ? trailing.text : undefined;
}
