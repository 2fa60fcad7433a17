import {
  detached,
  isBindingSymbol,
  isBlank,
  isDigit,
  isDotSymbol,
  isLineBreak,
  isLower,
  isSymbol,
  isUpper,
  lineEnd,
  skipWhile,
  wordEnd,
} from "./characters";
import { characterEnd, commentEnd, numberEnd, quotedEnd, quotedHeader, stringEnd, unescaped, utf8 } from "./literals";
import { SYMBOL_KINDS, WORD_KINDS, type TokenKind } from "./tokens";
import type { Span } from "./tree";

const LINE_DIRECTIVE = /^#[ \t]*\d+[ \t]*"[^"]*"/;
const BAD_ESCAPE = "has an escape sequence that is not valid.";
/** The most characters past its end that decide a token other than a word, as in `'\o377'` or `1e+5`. */
const LOOKAHEAD = 8;

/** Reads one token at a time, from any offset. A lexical error is a token, so reading has no effect but `comments`. */
export class Lexer {
  kind: TokenKind = "eof";
  start = 0;
  end = 0;
  /** The text of a word, operator or number; the contents of a string or character. */
  value = "";
  /** The end of the text that was looked at to read this token. */
  reach = 0;
  /** Where a string opens that recovery has decided lacks its closing quote. */
  runawayString = -1;
  /** Once one string has no end no later one has, which spares a search each. */
  private endlessFrom = Infinity;

  constructor(
    readonly text: string,
    private readonly comments?: Span[],
  ) {}

  /** Reads the first token at or after `offset`. */
  read(offset: number): TokenKind {
    const text = this.text;
    this.reach = 0;
    for (; offset < text.length;) {
      const code = text.charCodeAt(offset);
      if (isBlank(code) || (code === 0xfeff && offset === 0)) {
        offset++;
      } else if (code === 40 && text.charCodeAt(offset + 1) === 42) {
        const end = commentEnd(text, offset);
        if (typeof end === "string") return this.unclosedComment(offset, end);
        this.comments?.push({ start: offset, end });
        offset = end;
      } else if (code === 35 && this.isDirectiveLine(offset)) {
        offset = lineEnd(text, offset);
      } else {
        this.start = offset;
        return isLower(code) ? this.word(offset) : this.other(offset, code);
      }
    }
    this.start = text.length;
    return this.token("eof", text.length);
  }

  private token(kind: TokenKind, end: number, value: string = kind, lookahead: number = 1): TokenKind {
    this.end = end;
    this.value = value === kind ? kind : detached(value);
    if (end + lookahead > this.reach) this.reach = end + lookahead;
    return (this.kind = kind);
  }

  private fixed(kind: TokenKind): TokenKind {
    return this.token(kind, this.start + kind.length);
  }

  private spelled(kind: TokenKind, end: number, lookahead: number = 1): TokenKind {
    return this.token(kind, end, this.text.slice(this.start, end), lookahead);
  }

  private unclosedComment(start: number, culprit: "comment" | "string"): TokenKind {
    this.start = start;
    this.comments?.push({ start, end: this.text.length });
    const reason = culprit === "string" ? "a string inside it has no closing quote" : "`*)` is missing";
    return this.token("unclosedComment", this.text.length, `This comment is not closed: ${reason}.`);
  }

  /** `# 12 "file"`, or the `#!` line of a script. */
  private isDirectiveLine(offset: number): boolean {
    const text = this.text;
    const isFirst = offset === 0 || (offset === 1 && text[0] === "\ufeff");
    if (!isFirst && !isLineBreak(text.charCodeAt(offset - 1))) return false;
    const end = lineEnd(text, offset);
    this.reach = end + 1;
    return (isFirst && text[offset + 1] === "!") || LINE_DIRECTIVE.test(text.slice(offset, end));
  }

  private word(start: number): TokenKind {
    const text = this.text;
    const end = wordEnd(text, start + 1);
    const word = text.slice(start, end);
    const kind = WORD_KINDS.get(word) ?? "lowercase";
    if ((kind === "let" || kind === "and") && isBindingSymbol(text.charCodeAt(end))) {
      return this.spelled(kind === "let" ? "letOp" : "andOp", skipWhile(text, end + 1, isDotSymbol));
    }
    return this.token(kind, end, word);
  }

  private other(start: number, code: number): TokenKind {
    const text = this.text;
    if (isUpper(code)) return this.spelled("uppercase", wordEnd(text, start + 1));
    if (isDigit(code)) return this.number(start);
    const next = text[start + 1];
    switch (text[start]) {
      case "(":
        return this.fixed("(");
      case ")":
        return this.fixed(")");
      case ",":
        return this.fixed(",");
      case "`":
        return this.fixed("`");
      case "]":
        return this.fixed("]");
      case "}":
        return this.fixed("}");
      case ";":
        return this.fixed(next === ";" ? ";;" : ";");
      case ":":
        return this.fixed(next === ":" ? "::" : next === "=" ? ":=" : next === ">" ? ":>" : ":");
      case ".":
        if (isDotSymbol(text.charCodeAt(start + 1))) return this.spelled("dotOp", skipWhile(text, start, isSymbol));
        return this.fixed(next === "." ? ".." : ".");
      case "[":
        if (next === "@") return this.fixed(text[start + 2] !== "@" ? "[@" : text[start + 3] === "@" ? "[@@@" : "[@@");
        if (next === "%") return this.fixed(text[start + 2] === "%" ? "[%%" : "[%");
        return this.fixed(next === "|" ? "[|" : next === "<" ? "[<" : next === ">" ? "[>" : "[");
      case "{":
        return next === "<" ? this.fixed("{<") : this.braceOrQuotedString(start);
      case '"':
        return this.string(start);
      case "'":
        return this.apostrophe(start);
      case "\\":
        if (!this.isRawName(start)) return this.token("\\", start + 1, "\\", 2);
        return this.token("lowercase", wordEnd(text, start + 2), text.slice(start + 2, wordEnd(text, start + 2)));
      case "~":
      case "?":
        return this.labelOrOperator(start);
      default:
        return isSymbol(code) || code === 35 ? this.operator(start) : this.illegal(start);
    }
  }

  private isRawName(offset: number): boolean {
    return this.text.startsWith("\\#", offset) && isLower(this.text.charCodeAt(offset + 2));
  }

  private illegal(start: number): TokenKind {
    const code = this.text.codePointAt(start) ?? 0;
    const name = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    const end = start + (code > 0xffff ? 2 : 1);
    return this.token("invalid", end, `The character ${name} can stand only in a string or a comment.`);
  }

  private number(start: number): TokenKind {
    const digitsEnd = numberEnd(this.text, start);
    const end = wordEnd(this.text, digitsEnd);
    const isValid = end === digitsEnd || (end === digitsEnd + 1 && /[g-zG-Z]/.test(this.text[digitsEnd]));
    return isValid ? this.spelled("number", end, LOOKAHEAD) : this.token("invalid", end, "This is not a valid number.");
  }

  private string(start: number): TokenKind {
    const text = this.text;
    const isRunaway = start === this.runawayString;
    const end = isRunaway || start >= this.endlessFrom ? -1 : stringEnd(text, start);
    if (end < 0) {
      if (!isRunaway) this.endlessFrom = Math.min(start, this.endlessFrom);
      return this.token("invalid", lineEnd(text, start), 'This string is not closed: `"` is missing.', text.length);
    }
    const value = unescaped(utf8(text.slice(start + 1, end - 1)));
    return this.token(value === undefined ? "invalid" : "string", end, value ?? `This string ${BAD_ESCAPE}`);
  }

  private braceOrQuotedString(start: number): TokenKind {
    const text = this.text;
    const { delimiter, bar } = quotedHeader(text, start);
    if (text[bar] !== "|") return this.token("{", start + 1, "{", bar - start);
    const end = quotedEnd(text, delimiter, bar);
    if (end < 0) {
      const message = `This quoted string is not closed: \`|${text.slice(delimiter, bar)}}\` is missing.`;
      return this.token("invalid", text.length, message);
    }
    const kind = text[start + 1] !== "%" ? "string" : text[start + 2] === "%" ? "quotedItem" : "quotedExtension";
    return this.token(kind, end, utf8(text.slice(bar + 1, end - (bar - delimiter) - 2)));
  }

  private apostrophe(start: number): TokenKind {
    const text = this.text;
    const end = characterEnd(text, start);
    if (end < 0 && (text[start + 1] !== "\\" || text[start + 2] === "#")) {
      return this.token("'", start + 1, "'", LOOKAHEAD);
    }
    const value = end < 0 ? undefined : unescaped(text.slice(start + 1, end - 1))?.at(-1);
    if (value !== undefined) return this.token("char", end, value);
    return this.token("invalid", Math.max(end, start + 2), `This character ${BAD_ESCAPE}`, LOOKAHEAD);
  }

  private labelOrOperator(start: number): TokenKind {
    const text = this.text;
    const nameStart = start + (this.isRawName(start + 1) ? 3 : 1);
    const end = isLower(text.charCodeAt(nameStart)) ? wordEnd(text, nameStart) : nameStart;
    this.reach = Math.max(this.reach, end + 3);
    if (end === nameStart || text[end] !== ":") return this.operator(start);
    const name = text.slice(nameStart, end);
    if (nameStart === start + 1 && name !== "_" && WORD_KINDS.has(name)) {
      return this.token("invalid", end + 1, `\`${name}\` is a keyword, so it cannot be a label.`);
    }
    return this.token(text[start] === "~" ? "label" : "optionalLabel", end + 1, text[start] + name);
  }

  private operator(start: number): TokenKind {
    const text = this.text;
    const first = text[start];
    const isPrefix = first === "!" || first === "~" || first === "?";
    let end = start + 1;
    while (isSymbol(text.charCodeAt(end)) || ((isPrefix || first === "#") && text[end] === "#")) end++;
    if (end === start + 1) {
      if (first === "|" && text[end] === "]") return this.fixed("|]");
      if (first === ">" && text[end] === "}") return this.fixed(">}");
    }
    const spelling = text.slice(start, end);
    return this.token(SYMBOL_KINDS.get(spelling) ?? (isPrefix ? "prefixOp" : infixKind(spelling)), end, spelling);
  }
}

function infixKind(spelling: string): TokenKind {
  const first = spelling[0];
  if (first === "#") return "hashOp";
  if (first === "@" || first === "^") return "concatOp";
  if (first === "+" || first === "-") return "addOp";
  if (spelling.startsWith("**")) return "powerOp";
  return first === "*" || first === "/" || first === "%" ? "multiplyOp" : "compareOp";
}
