// Reads the markup of a documentation comment, as ocamldoc and odoc define it. Every text can be read: what is
// malformed stays as it was written. A link keeps its words and shows its address as code, so nothing here can be
// clicked or fetched.

export type Style = "plain" | "bold" | "italic";

export interface Run {
  text: string;
  isCode: boolean;
  style: Style;
}

export type Block =
  | { kind: "paragraph"; runs: Run[] }
  | { kind: "code"; text: string; isOcaml: boolean }
  | { kind: "list"; isNumbered: boolean; items: Block[][] };

/** `@param key The key.` has the name `param` and the subject `key`. */
export interface DocTag {
  name: string;
  subject: string | undefined;
  body: Block[];
}

export interface Documentation {
  body: Block[];
  tags: DocTag[];
}

/** Markup nested deeper than this is read as text. */
const DEEPEST = 16;

const TAG = /@(?:(param|raises?|before)\s+(\S+)|(see)\s+<([^>\n]*)>|(returns?|see|since|deprecated|author|version)\b)/y;
const BULLET = /[-+](?=\s)/y;
const CODE_BLOCK = /\{(?:@([\w-]+)[^[\]{}]*)?\[/y;
const VERBATIM = /\{(v|math)\s/y;
const LIST = /\{([uo])l\b/y;
const ITEM = /\{(?:-|li\b)/y;
const HEADING = /\{\d(?::[^\s}]*)?\s/y;
const BLOCK_STARTS = [CODE_BLOCK, VERBATIM, LIST, HEADING];
const STYLES: Record<string, Style> = { b: "bold", i: "italic", e: "italic" };

/** For each `[`, its `]` in the same paragraph. */
function matchBrackets(text: string): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: token, index } of text.matchAll(/\\[[\]]|[[\]]|\n[ \t]*\n/g)) {
    if (token === "[") open.push(index);
    else if (token === "]" && open.length > 0) closers.set(open.pop() as number, index);
    else if (token[0] === "\n") open.length = 0;
  }
  return closers;
}

function withoutIndentation(text: string): string {
  const lines = text.trimEnd().split("\n");
  const [first, ...others] = lines;
  const depths = others.filter((line) => line.trim()).map((line) => line.search(/\S/));
  const depth = depths.reduce((least, one) => Math.min(least, one), Infinity);
  return [first.trimStart(), ...others.map((line) => line.slice(depth))].join("\n").replace(/^\n+/, "");
}

/** `val` in `{!val:key}` and `{!M.val-key}` only says what kind of thing is meant. */
function referenceText(target: string): string {
  return target
    .trim()
    .replace(/^[a-z-]+:|(?<=^|\.)(?:module-type|module|type|val|exception|class|field|section)-/g, "");
}

class Reader {
  private offset = 0;
  private readonly closers: Map<number, number>;

  constructor(private readonly text: string) {
    this.closers = matchBrackets(text);
  }

  read(): Documentation {
    const body = this.blocks(0);
    const tags: DocTag[] = [];
    for (let tag; (tag = this.take(TAG));)
      tags.push({ name: tag[1] ?? tag[3] ?? tag[5], subject: tag[2] ?? tag[4], body: this.blocks(0) });
    return { body, tags };
  }

  private peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    return pattern.exec(this.text);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const found = this.peek(pattern);
    this.offset += found?.[0].length ?? 0;
    return found;
  }

  /** The text up to the closing mark, or all that is left. */
  private upTo(closer: RegExp): string {
    const start = this.offset;
    const found = this.peek(closer);
    this.offset = found ? found.index + found[0].length : this.text.length;
    return this.text.slice(start, found?.index);
  }

  /** `depth` counts the braces that are open. */
  private isAtEnd(depth: number): boolean {
    return this.offset >= this.text.length || (depth > 0 && this.text[this.offset] === "}");
  }

  private blocks(depth: number): Block[] {
    const blocks: Block[] = [];
    while (this.take(/\s*/y) && !this.isAtEnd(depth) && !(depth === 0 && this.peek(TAG)))
      blocks.push(this.block(depth));
    return blocks;
  }

  private block(depth: number): Block {
    const code = this.take(CODE_BLOCK);
    if (code)
      return { kind: "code", text: withoutIndentation(this.upTo(/\]\}/g)), isOcaml: (code[1] ?? "ocaml") === "ocaml" };
    const verbatim = this.take(VERBATIM);
    if (verbatim) {
      const text = verbatim[0].at(-1) + this.upTo(verbatim[1] === "v" ? /(?<=\s)v\}/g : /\}(?=[ \t]*(?:\n|$))/g);
      return { kind: "code", text: withoutIndentation(text), isOcaml: false };
    }
    const list = depth < DEEPEST && this.take(LIST);
    if (list) return { kind: "list", isNumbered: list[1] === "o", items: this.items(depth + 1) };
    if (depth < DEEPEST && this.take(HEADING)) return { kind: "paragraph", runs: this.braced(depth, "bold") };
    const bullet = this.peek(BULLET)?.[0];
    if (!bullet) return { kind: "paragraph", runs: this.runs(depth, "plain", true) };
    const items: Block[][] = [];
    while (this.take(/\s*/y) && this.peek(BULLET)?.[0] === bullet) {
      this.offset++;
      items.push([{ kind: "paragraph", runs: this.runs(depth, "plain", true) }]);
    }
    return { kind: "list", isNumbered: bullet === "+", items };
  }

  private items(depth: number): Block[][] {
    const items: Block[][] = [];
    while (this.take(/\s*/y) && !this.isAtEnd(depth)) {
      const isMarked = this.take(ITEM);
      items.push(isMarked ? this.blocks(depth) : [this.block(depth)]);
      if (isMarked) this.take(/\}/y);
    }
    this.take(/\}/y);
    return items;
  }

  private braced(depth: number, style: Style): Run[] {
    this.take(/\s*/y);
    const runs = this.runs(depth + 1, style, false);
    this.take(/\}/y);
    return runs;
  }

  private runs(depth: number, style: Style, isParagraph: boolean): Run[] {
    const runs: Run[] = [];
    while (!this.isAtEnd(depth)) {
      const space = this.take(/\s+/y)?.[0];
      if (space === undefined) for (const run of this.inline(depth, style)) runs.push(run);
      else runs.push({ text: " ", isCode: false, style });
      if (isParagraph && this.endsParagraph(space ?? "")) break;
    }
    return runs;
  }

  private endsParagraph(space: string): boolean {
    const lineEnds = space.split("\n").length - 1;
    const starts = lineEnds > 0 ? [...BLOCK_STARTS, BULLET, TAG] : BLOCK_STARTS;
    return lineEnds > 1 || starts.some((start) => this.peek(start));
  }

  private inline(depth: number, style: Style): Run[] {
    const words = (text: string): Run => ({ text, isCode: false, style });
    const code = (text: string): Run => ({ text, isCode: true, style });
    const closer = this.closers.get(this.offset);
    if (closer !== undefined && closer > this.offset + 1) {
      const text = this.text.slice(this.offset + 1, closer);
      this.offset = closer + 1;
      return [code(text.replace(/\\([[\]])/g, "$1"))];
    }
    if (this.take(/\{!/y)) return [code(referenceText(this.upTo(/\}/g)))];
    if (this.take(/\{(?::|m\s)/y)) return [code(this.upTo(/\}/g))];
    // Markup for one kind of output, such as HTML.
    if (this.take(/\{%/y)) {
      this.upTo(/%\}/g);
      return [];
    }
    const link = depth < DEEPEST && this.take(/\{\{([!:])/y);
    if (link) {
      const target = this.upTo(/\}/g);
      const label = this.braced(depth, style);
      return link[1] === ":" ? [...label, words(" ("), code(target), words(")")] : label;
    }
    const mark = depth < DEEPEST && this.take(/\{(?:([bieCLR])(?=\s)|([_^]))/y);
    if (mark) return [words(mark[2] ?? ""), ...this.braced(depth, STYLES[mark[1]] ?? style)];
    const [written, escaped] = this.take(/\\([{}[\]@])|[^\s\\{}[]+|[^]/y) as RegExpExecArray;
    return [words(escaped ?? written)];
  }
}

export function readDocumentation(comment: string): Documentation {
  return new Reader(comment.replace(/\r\n?/g, "\n")).read();
}
