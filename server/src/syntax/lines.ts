import type { Span } from "./tree";

/** Zero-based, with `character` in UTF-16 code units, as in LSP. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

/** Converts between offsets and positions. A line ends with LF, CRLF or CR. The index is built on first use. */
export class LineIndex {
  private cachedStarts: number[] | undefined;

  constructor(readonly text: string) {}

  private get starts(): number[] {
    return (this.cachedStarts ??= lineStarts(this.text));
  }

  get lineCount(): number {
    return this.starts.length;
  }

  positionAt(offset: number): Position {
    const starts = this.starts;
    const clamped = Math.max(0, Math.min(offset, this.text.length));
    let line = 0;
    for (let high = starts.length - 1; line < high;) {
      const middle = (line + high + 1) >>> 1;
      if (starts[middle] <= clamped) line = middle;
      else high = middle - 1;
    }
    return { line, character: clamped - starts[line] };
  }

  /** A position past the end of its line, or of the text, stands for that end. */
  offsetAt({ line, character }: Position): number {
    if (line < 0) return 0;
    const { start, end } = this.lineSpan(line);
    return Math.min(start + Math.max(0, character), end);
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  /** Without the line break. */
  lineSpan(line: number): Span {
    const { starts, text } = this;
    if (line + 1 >= starts.length) return { start: starts[line] ?? text.length, end: text.length };
    const next = starts[line + 1];
    return { start: starts[line], end: next - (text[next - 1] === "\n" && text[next - 2] === "\r" ? 2 : 1) };
  }

  lineText(line: number): string {
    const { start, end } = this.lineSpan(line);
    return this.text.slice(start, end);
  }
}

function lineStarts(text: string): number[] {
  const starts = [0];
  if (text.includes("\r")) {
    for (const match of text.matchAll(/\r\n?|\n/g)) starts.push(match.index + match[0].length);
  } else {
    for (let offset = text.indexOf("\n"); offset >= 0; offset = text.indexOf("\n", offset + 1)) starts.push(offset + 1);
  }
  return starts;
}
