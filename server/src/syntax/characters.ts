// Character classes by code. Past the end of a text the code is NaN, which is in no class.

const LOWER = 1;
const UPPER = 2;
const DIGIT = 4;
const PRIME = 8;
const SYMBOL = 16;
const DOT_SYMBOL = 32;
const BINDING_SYMBOL = 64;
const BLANK = 128;

const classes = new Uint8Array(128);
for (const [members, flag] of [
  ["abcdefghijklmnopqrstuvwxyz_", LOWER],
  ["ABCDEFGHIJKLMNOPQRSTUVWXYZ", UPPER],
  ["0123456789", DIGIT],
  ["'", PRIME],
  ["!$%&*+-./:<=>?@^|~", SYMBOL],
  ["!$%&*+-/:=>?@^|", DOT_SYMBOL],
  ["$&*+-/<=>@^|", BINDING_SYMBOL],
  [" \t\f\r\n", BLANK],
] as const) {
  for (let i = 0; i < members.length; i++) classes[members.charCodeAt(i)] |= flag;
}

function has(code: number, flags: number): boolean {
  return code < 128 && (classes[code] & flags) !== 0;
}

// Beyond ASCII, OCaml's letters are those of Latin-9.
const OTHER_LOWER = "šžœ";
const OTHER_UPPER = "ŠŽŒŸẞ";

export function isLower(code: number): boolean {
  if (code < 128) return has(code, LOWER);
  return code <= 0xff ? code >= 0xdf && code !== 0xf7 : OTHER_LOWER.includes(String.fromCharCode(code));
}

export function isUpper(code: number): boolean {
  if (code < 128) return has(code, UPPER);
  return code <= 0xff ? code >= 0xc0 && code <= 0xde && code !== 0xd7 : OTHER_UPPER.includes(String.fromCharCode(code));
}

export function isWordPart(code: number): boolean {
  if (code < 128) return has(code, LOWER | UPPER | DIGIT | PRIME);
  const isCombiningAccent = code >= 0x300 && code <= 0x327;
  return isLower(code) || isUpper(code) || isCombiningAccent;
}

export const isDigit = (code: number): boolean => has(code, DIGIT);
export const isSymbol = (code: number): boolean => has(code, SYMBOL);
/** May follow the dot of an indexing operator. */
export const isDotSymbol = (code: number): boolean => has(code, DOT_SYMBOL);
/** May follow the `let` or `and` of a binding operator. */
export const isBindingSymbol = (code: number): boolean => has(code, BINDING_SYMBOL);
export const isBlank = (code: number): boolean => has(code, BLANK);
export const isLineBreak = (code: number): boolean => code === 10 || code === 13;

export function skipWhile(text: string, offset: number, test: (code: number) => boolean): number {
  while (offset < text.length && test(text.charCodeAt(offset))) offset++;
  return offset;
}

export function wordEnd(text: string, offset: number): number {
  while (offset < text.length && isWordPart(text.charCodeAt(offset))) offset++;
  return offset;
}

export function lineEnd(text: string, offset: number): number {
  return skipWhile(text, offset, (code) => !isLineBreak(code));
}

/** No layout goes further right, and a file on one line must not be searched from each of its items. */
const LAST_COLUMN = 500;

export function columnOf(text: string, offset: number): number {
  const earliest = Math.max(0, offset - LAST_COLUMN);
  let start = offset;
  while (start > earliest && !isLineBreak(text.charCodeAt(start - 1))) start--;
  return offset - start;
}

/** The column of `offset` if only blanks precede it on its line, and Infinity otherwise. */
export function indentationAt(text: string, offset: number): number {
  for (let start = offset; start > 0; start--) {
    const code = text.charCodeAt(start - 1);
    if (isLineBreak(code)) return offset - start;
    if (!isBlank(code)) return Infinity;
  }
  return offset;
}

/** V8 makes a slice of this length or more a view of the whole string. */
const SHARED_FROM = 13;

/** A copy of a slice that does not keep the text it was cut from alive, since a node outlives many edits. */
export function detached(slice: string): string {
  return slice.length < SHARED_FROM ? slice : ` ${slice}`.slice(1);
}
