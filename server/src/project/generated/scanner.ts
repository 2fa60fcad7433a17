// What ocamllex's and the parser generators' files have in common: words and punctuation around pieces of OCaml.

import type { Span } from "../../syntax/tree";

export interface Token extends Span {
  /** For `code` and `type`, the text and the span are those between the brackets. */
  readonly kind: "word" | "string" | "character" | "code" | "type" | "sign";
  readonly text: string;
}

const STRING = String.raw`"(?:[^"\\]|\\[^])*"`;
const CHARACTER = String.raw`'(?:[^'\\]|\\(?:\d{3}|o[0-7]{3}|x[\da-fA-F]{2}|.))'`;
/** A string or a character is one piece, so that the brackets in it count for nothing. */
const OCAML_PIECE = new RegExp(
  String.raw`${STRING}|\{([a-z_]*)\|[^]*?\|\1\}|${CHARACTER}|\w[\w']*|\(\*|\*\)|%\}|->|\[>|[^]`,
  "y",
);
const PLAIN: [Token["kind"], RegExp][] = [
  ["word", /%?[A-Za-z_][\w']*/y],
  ["string", new RegExp(STRING, "y")],
  ["character", new RegExp(CHARACTER, "y")],
  ["sign", /%%|[^]/y],
];
const BLANKS = /\s+|\/\/.*|\/\*[^]*?\*\//y;

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

/** The offset of the piece that closes what was opened before `from`, or the end of the text. */
function closing(text: string, from: number, opener: string, closer: string): number {
  let [depth, comments] = [1, 0];
  for (let offset = from, piece; (piece = matchAt(OCAML_PIECE, text, offset)); offset += piece.length) {
    if (opener !== "(*" && (piece === "(*" || (comments && piece === "*)"))) comments += piece === "(*" ? 1 : -1;
    else if (!comments && piece === opener && text[offset - 1] !== "[") depth++;
    else if (!comments && piece === closer && --depth === 0) return offset;
  }
  return text.length;
}

const BRACKETS: [opener: string, closer: string, kind: Token["kind"] | undefined][] = [
  ["(*", "*)", undefined],
  ["%{", "%}", "code"],
  ["{", "}", "code"],
  ["<", ">", "type"],
];

export function* tokensOf(text: string): Generator<Token> {
  for (let offset = 0; offset < text.length;) {
    const blanks = matchAt(BLANKS, text, offset);
    const bracket = BRACKETS.find(([opener]) => text.startsWith(opener, offset));
    if (blanks) offset += blanks.length;
    else if (bracket) {
      const [opener, closer, kind] = bracket;
      const start = offset + opener.length;
      const end = closing(text, start, opener, closer);
      if (kind) yield { kind, start, end, text: text.slice(start, end) };
      offset = end + closer.length;
    } else {
      const [kind, pattern] = PLAIN.find(([, one]) => matchAt(one, text, offset)) as (typeof PLAIN)[number];
      const found = matchAt(pattern, text, offset) as string;
      yield { kind, start: offset, end: (offset += found.length), text: found };
    }
  }
}
