// Where literals and comments end, and what literals mean.

import { isDigit, isLineBreak, isLower, isUpper, isWordPart, skipWhile, wordEnd } from "./characters";
import type { BaseName, Constant } from "./tree";

const QUOTE = 34;
const APOSTROPHE = 39;
const BACKSLASH = 92;

const NUMBER =
  /0[xX][\da-fA-F][\da-fA-F_]*(?:\.[\da-fA-F_]*)?(?:[pP][+-]?\d[\d_]*)?|0[oO][0-7][0-7_]*|0[bB][01][01_]*|\d[\d_]*(?:\.[\d_]*)?(?:[eE][+-]?\d[\d_]*)?/y;
const INTEGER_SUFFIXES: Record<string, BaseName> = { l: "int32", L: "int64", n: "nativeint" };

function isPlainInteger(text: string, end: number): boolean {
  const next = text.charCodeAt(end);
  return next !== 46 && !isWordPart(next);
}

/** The end of the digits of the number at `start`, before any suffix. */
export function numberEnd(text: string, start: number): number {
  const end = skipWhile(text, start, isDigit);
  if (isPlainInteger(text, end)) return end;
  NUMBER.lastIndex = start;
  NUMBER.test(text);
  return NUMBER.lastIndex;
}

export function numberConstant(literal: string): Constant {
  if (skipWhile(literal, 0, isDigit) === literal.length && (literal[0] !== "0" || literal.length === 1)) {
    return { base: "int", value: literal };
  }
  const end = numberEnd(literal, 0);
  const digits = literal.slice(0, end).replaceAll("_", "").toLowerCase();
  if (digits.startsWith("0x") ? /[.p]/.test(digits) : /[.e]/.test(digits)) {
    return { base: "float", value: String(digits.startsWith("0x") ? hexadecimalFloat(digits) : Number(digits)) };
  }
  const base = INTEGER_SUFFIXES[literal.slice(end)] ?? "int";
  const bits = base === "int" ? 63 : base === "int32" ? 32 : 64;
  const value = BigInt(digits);
  const isBitPattern = /^0[xob]/.test(digits) && value === BigInt.asUintN(bits, value);
  return { base, value: String(isBitPattern ? BigInt.asIntN(bits, value) : value) };
}

function hexadecimalFloat(digits: string): number {
  const [mantissa, exponent = "0"] = digits.split("p");
  const [whole, fraction = ""] = mantissa.split(".");
  const significand = Number(BigInt(whole + fraction));
  const power = Number(exponent) - 4 * fraction.length;
  // In two halves, because the power of two alone may be out of range.
  const half = Math.trunc(power / 2);
  return significand === 0 ? 0 : significand * 2 ** half * 2 ** (power - half);
}

export function negated({ base, value }: Constant): Constant {
  if (value.startsWith("-")) return { base, value: value.slice(1) };
  return { base, value: value === "0" && base !== "float" ? value : `-${value}` };
}

/** The offset after the closing quote of the string that opens at `start`, or -1. */
export function stringEnd(text: string, start: number): number {
  for (let offset = start + 1; offset < text.length; offset++) {
    const code = text.charCodeAt(offset);
    if (code === QUOTE) return offset + 1;
    if (code === BACKSLASH) offset++;
  }
  return -1;
}

const ESCAPE = /\\(?:\r*\n[ \t]*|\d{3}|o[0-7]{3}|x[\da-fA-F]{2}|u\{[\da-fA-F]+\}|[\\"'ntbr ])/g;
const NAMED_ESCAPES: Record<string, string> = { n: "\n", t: "\t", b: "\b", r: "\r" };

/** The text in UTF-8, with one code unit for each byte. */
export function utf8(text: string): string {
  return text.replace(/\P{ASCII}{1,1000}/gu, (run) => String.fromCharCode(...new TextEncoder().encode(run)));
}

/** The text that the bytes spell, if they are UTF-8. */
export function fromUtf8(bytes: string): string | undefined {
  if (!/\P{ASCII}/u.test(bytes)) return bytes;
  const codes = Uint8Array.from(bytes, (byte) => byte.charCodeAt(0));
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(codes);
  return utf8(text) === bytes ? text : undefined;
}

/** Undefined when an escape is out of range. An unknown escape stands for itself, as in OCaml. */
export function unescaped(body: string): string | undefined {
  if (!body.includes("\\")) return body;
  let inRange = true;
  const value = body.replace(ESCAPE, (escape) => {
    const letter = escape[1];
    if (letter === "\n" || letter === "\r") return "";
    if (escape.length === 2) return NAMED_ESCAPES[letter] ?? letter;
    const code =
      letter === "u"
        ? parseInt(escape.slice(3), 16)
        : Number(letter === "x" || letter === "o" ? `0${escape.slice(1)}` : escape.slice(1));
    inRange &&= letter === "u" ? code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) : code <= 255;
    if (!inRange) return "";
    return letter === "u" ? utf8(String.fromCodePoint(code)) : String.fromCharCode(code);
  });
  return inRange ? value : undefined;
}

const ESCAPED_CHARACTER = /'(?:\\(?:\d{3}|o[0-7]{3}|x[\da-fA-F]{2}|[\\"'ntbr ])|\r\n)'/y;

/** The end of the character literal at `start`, or -1 if the apostrophe begins none. */
export function characterEnd(text: string, start: number): number {
  const code = text.charCodeAt(start + 1);
  if (code !== BACKSLASH && code !== 13) {
    return code !== APOSTROPHE && code <= 0xff && text.charCodeAt(start + 2) === APOSTROPHE ? start + 3 : -1;
  }
  ESCAPED_CHARACTER.lastIndex = start;
  return ESCAPED_CHARACTER.test(text) ? ESCAPED_CHARACTER.lastIndex : -1;
}

/** For `{id|` or `{%name id|` at `start`: where the delimiter begins, and where the `|` must stand. */
export function quotedHeader(text: string, start: number): { delimiter: number; bar: number } {
  let delimiter = start + 1;
  if (text[delimiter] === "%") {
    delimiter += text[delimiter + 1] === "%" ? 2 : 1;
    delimiter = skipWhile(text, delimiter, (code) => isWordPart(code) || code === 46);
    delimiter = skipWhile(text, delimiter, (code) => code === 32 || code === 9);
  }
  return { delimiter, bar: skipWhile(text, delimiter, isLower) };
}

/** The offset after the `|id}` that closes a quoted string, or -1. */
export function quotedEnd(text: string, delimiter: number, bar: number): number {
  const closer = `|${text.slice(delimiter, bar)}}`;
  const found = text.indexOf(closer, bar + 1);
  return found < 0 ? -1 : found + closer.length;
}

/** The offset after the comment that opens at `start`, or what keeps it open. */
export function commentEnd(text: string, start: number): number | "comment" | "string" {
  let depth = 1;
  let offset = start + 2;
  while (offset < text.length) {
    const code = text.charCodeAt(offset);
    if (code === 42 && text.charCodeAt(offset + 1) === 41) {
      offset += 2;
      if (--depth === 0) return offset;
    } else if (code === 40 && text.charCodeAt(offset + 1) === 42) {
      offset += 2;
      depth++;
    } else if (code === QUOTE) {
      offset = stringEnd(text, offset);
    } else if (code === APOSTROPHE) {
      offset = Math.max(characterEnd(text, offset), offset + (text.charCodeAt(offset + 1) === APOSTROPHE ? 2 : 1));
    } else if (code === 123) {
      const { delimiter, bar } = quotedHeader(text, offset);
      offset = text[bar] === "|" ? quotedEnd(text, delimiter, bar) : offset + 1;
    } else {
      offset = code > 64 && (isLower(code) || isUpper(code)) ? wordEnd(text, offset) : offset + 1;
    }
    if (offset < 0) return "string";
  }
  return "comment";
}

/** True for a string of several lines whose last quote looks like the start of another string. */
export function looksRunaway(text: string, start: number, end: number): boolean {
  if (text[start] !== '"' || !" ([".includes(text[end - 2]) || "\r\n);".includes(text[end] ?? "\n")) return false;
  for (let offset = start; offset < end; offset++) {
    if (isLineBreak(text.charCodeAt(offset))) return text[offset - 1] !== "\\";
  }
  return false;
}
