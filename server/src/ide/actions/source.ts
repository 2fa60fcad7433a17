// Reading and changing a file's text without disturbing its layout, its comments or its line ends.

import type { Span } from "../../syntax/tree";
import type { Analysis } from "../../workspace/analysis";
import { countUpTo } from "../site";
import type { Edit } from "./action";

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, done] = ["", 0];
  for (const edit of edits.toSorted((left, right) => left.at.start - right.at.start)) {
    result += text.slice(done, edit.at.start) + edit.text;
    done = edit.at.end;
  }
  return result + text.slice(done);
}

export class Source {
  readonly text: string;

  constructor(private readonly analysis: Analysis) {
    this.text = analysis.tree.text;
  }

  replace({ start, end }: Span, text: string): Edit {
    return { file: this.analysis.file, at: { start, end }, text };
  }

  insert(offset: number, text: string): Edit {
    return this.replace({ start: offset, end: offset }, text);
  }

  surround(span: Span, before: string, after: string): Edit[] {
    return [this.insert(span.start, before), this.insert(span.end, after)];
  }

  /** Takes the whole lines if nothing else stands on them, and otherwise the space on one side. */
  remove(span: Span): Edit {
    const [before, after] = [this.spaceBefore(span.start), this.spaceAfter(span.end)];
    if (!this.startsLine(span.start)) return this.replace({ start: before, end: span.end }, "");
    if (!this.endsLine(span.end)) return this.replace({ start: span.start, end: after }, "");
    const previousEnd = before - (this.text[before - 2] === "\r" ? 2 : 1);
    return this.replace({ start: Math.max(0, previousEnd), end: after }, "");
  }

  /** The line end in use at or near the offset. */
  lineEnd(offset: number): string {
    const next = this.text.indexOf("\n", offset);
    return this.text[(next < 0 ? this.text.lastIndexOf("\n") : next) - 1] === "\r" ? "\r\n" : "\n";
  }

  lineStart(offset: number): number {
    return offset && this.text.lastIndexOf("\n", offset - 1) + 1;
  }

  startsLine(offset: number): boolean {
    return this.spaceBefore(offset) === this.lineStart(offset);
  }

  endsLine(offset: number): boolean {
    return /^[\r\n]?$/.test(this.text.charAt(this.spaceAfter(offset)));
  }

  /** White space that reaches the column of the offset, with the line's own tabs. */
  indentationTo(offset: number): string {
    return this.text.slice(this.lineStart(offset), offset).replace(/[^\t]/gu, " ");
  }

  /** The end of the line, if only comments stand between the offset and it; else the offset. */
  pastTrailingComments(offset: number): number {
    let end = offset;
    for (let comment; (comment = this.commentAround(this.spaceAfter(end)));) end = comment.end;
    return this.endsLine(end) ? end : offset;
  }

  /** The offset of the next token. */
  nextToken(offset: number): number {
    for (;;) {
      while (/\s/.test(this.text.charAt(offset))) offset++;
      const comment = this.commentAround(offset);
      if (!comment) return offset;
      offset = comment.end;
    }
  }

  /** The end of the previous token. */
  previousToken(offset: number): number {
    for (;;) {
      while (/\s/.test(this.text.charAt(offset - 1))) offset--;
      const comment = this.commentAround(offset - 1);
      if (!comment) return offset;
      offset = comment.start;
    }
  }

  /** A node's span with the parentheses around it, which the tree leaves out. */
  withParentheses({ start, end }: Span): Span {
    for (;;) {
      const [before, after] = [this.previousToken(start), this.nextToken(end)];
      if (this.text[before - 1] !== "(" || this.text[after] !== ")") return { start, end };
      [start, end] = [before - 1, after + 1];
    }
  }

  private commentAround(offset: number): Span | undefined {
    const { comments } = this.analysis.tree;
    const comment = comments[countUpTo(comments, offset, (span) => span) - 1];
    return comment && offset < comment.end ? comment : undefined;
  }

  private spaceBefore(offset: number): number {
    while (/[ \t]/.test(this.text.charAt(offset - 1))) offset--;
    return offset;
  }

  private spaceAfter(offset: number): number {
    while (/[ \t]/.test(this.text.charAt(offset))) offset++;
    return offset;
  }
}
