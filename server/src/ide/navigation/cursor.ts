// Where a cursor stands in code that is still being written.

import { Lexer } from "../../syntax/lexer";
import type { SourceTree } from "../../syntax/tree";
import { ancestorsAt } from "../../syntax/walk";
import { is } from "../nodes";
import { countUpTo } from "../site";

/** True inside a comment, a string or a number. */
export function isInLiteral({ text, items, comments }: SourceTree, offset: number): boolean {
  const isOpen = (end: number): boolean => offset < end || (offset === end && !text.endsWith("*)", end));
  if (comments.some(({ start, end }) => start < offset && isOpen(end))) return true;
  const lexer = new Lexer(text);
  lexer.read(items[countUpTo(items, offset, (item) => item) - 1]?.start ?? 0);
  while (lexer.kind !== "eof" && lexer.end < offset) lexer.read(lexer.end);
  if (lexer.start >= offset) return false;
  return (
    lexer.kind === "invalid" ||
    lexer.kind === "number" ||
    (offset < lexer.end && ["string", "char"].includes(lexer.kind))
  );
}

/** The offset whose nodes a word typed at the cursor would join: after blank space, the end of what comes before. */
export function anchorOf(tree: SourceTree, offset: number): number {
  const { text } = tree;
  if (is(ancestorsAt(tree, offset).at(-1), "error", "errorPattern", "typeError")) return offset;
  if (/[\w'`]/.test(text[offset] ?? "") || /[\r\n]/.test(text[offset - 1] ?? "\n")) return offset;
  while (offset > 0 && /\s/.test(text[offset - 1])) offset--;
  return offset;
}
