// prettier-ignore
const KEYWORDS = [
  "and", "as", "assert", "begin", "class", "constraint", "do", "done", "downto", "else", "end", "exception",
  "external", "false", "for", "fun", "function", "functor", "if", "in", "include", "inherit", "initializer", "lazy",
  "let", "match", "method", "module", "mutable", "new", "nonrec", "object", "of", "open", "or", "private", "rec",
  "sig", "struct", "then", "to", "true", "try", "type", "val", "virtual", "when", "while", "with", "_",
] as const;

/** Runs of operator characters that the grammar names one by one. */
// prettier-ignore
const SYMBOLS = [
  "!", "~", "?", "=", "<", ">", "|", "||", "&", "&&", "<-", "->", "+", "+.", "+=", "-", "-.", "*", "%", "#",
] as const;

type Bracket = "(" | ")" | "[" | "]" | "{" | "}" | "[|" | "|]" | "[<" | "[>" | "{<" | ">}";
type Marker = "[@" | "[@@" | "[@@@" | "[%" | "[%%";
type Punctuation = "," | ";" | ";;" | ":" | "::" | ":=" | ":>" | "." | ".." | "'" | "`" | "\\";
type Operator = "prefixOp" | "compareOp" | "concatOp" | "addOp" | "multiplyOp" | "powerOp" | "hashOp" | "dotOp";
type Word = "lowercase" | "uppercase" | "label" | "optionalLabel" | "letOp" | "andOp";
type Literal = "number" | "char" | "string" | "quotedExtension" | "quotedItem";

/** A keyword or punctuation is its own kind. The value of `invalid` and `unclosedComment` is a message. */
export type TokenKind =
  | (typeof KEYWORDS)[number]
  | (typeof SYMBOLS)[number]
  | Bracket
  | Marker
  | Punctuation
  | Operator
  | Word
  | Literal
  | "invalid"
  | "unclosedComment"
  | "eof";

export const WORD_KINDS = new Map<string, TokenKind>([
  ...KEYWORDS.map((word) => [word, word] as const),
  ...["mod", "land", "lor", "lxor"].map((word) => [word, "multiplyOp"] as const),
  ...["lsl", "lsr", "asr"].map((word) => [word, "powerOp"] as const),
]);

export const SYMBOL_KINDS = new Map<string, TokenKind>([
  ...SYMBOLS.map((symbol) => [symbol, symbol] as const),
  ["!=", "compareOp"],
]);

export type TokenSet = ReadonlySet<TokenKind>;

export function tokenSet(...kinds: TokenKind[]): TokenSet {
  return new Set(kinds);
}

export const ITEM_KEYWORDS = tokenSet(
  ...(["let", "type", "module", "open", "include", "exception", "external", "val", "class"] as const),
  ...(["[@@@", "[%%", "quotedItem"] as const),
);

/** The tokens that `end` closes. */
export const BLOCK_OPENERS = tokenSet("begin", "struct", "sig", "object");

// prettier-ignore
export const OPENERS = tokenSet(
  "(", "[", "{", "[|", "[<", "[>", "{<", "[@", "[@@", "[@@@", "[%", "[%%", "do", ...BLOCK_OPENERS,
);
export const CLOSERS = tokenSet(")", "]", "}", "|]", ">}", "done", "end");

// prettier-ignore
export const SIMPLE_STARTS = tokenSet(
  "lowercase", "uppercase", "number", "char", "string", "`", "true", "false", "(", "[", "[|", "{", "{<", "begin",
  "!", "prefixOp", "new", "object", "[%", "quotedExtension",
);
export const ARGUMENT_STARTS = tokenSet(...SIMPLE_STARTS, "~", "?", "label", "optionalLabel");
// prettier-ignore
export const EXPRESSION_STARTS = tokenSet(
  ...SIMPLE_STARTS, "let", "letOp", "fun", "function", "match", "try", "if", "while", "for", "assert", "lazy",
  "-", "-.", "+", "+.",
);

// prettier-ignore
export const SIMPLE_PATTERN_STARTS = tokenSet(
  "lowercase", "uppercase", "_", "number", "char", "string", "-", "+", "`", "true", "false",
  "(", "[", "[|", "{", "#", "[%", "quotedExtension",
);
