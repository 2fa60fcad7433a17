// The constants whose values depend on the text of the file.

import { unescaped } from "../../syntax/literals";
import type { Constant, Span } from "../../syntax/tree";
import type { Settings } from "./environment";
import type { Term } from "./term";

function utf8(text: string): string {
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
}

/** A string has the bytes of its UTF-8 source. In the tree, a letter such as `é` and the escape `\233` look alike. */
export function lowerConstant({ constant, start, end }: Span & { constant: Constant }, text?: string): Constant {
  if (text === undefined || constant.base !== "string" || !/\P{ASCII}/u.test(constant.value)) return constant;
  if (text[start] !== '"') return { base: "string", value: utf8(constant.value) };
  const body = text
    .slice(start + 1, end - 1)
    .replace(/\\u\{([\da-f]+)\}|\\./gis, (escape, code?: string) =>
      code && parseInt(code, 16) > 127 ? String.fromCodePoint(parseInt(code, 16)) : escape,
    );
  return { base: "string", value: unescaped(utf8(body)) ?? constant.value };
}

/** The file, line and column that `Assert_failure` carries. */
export function lowerPlace(at: Span, { text = "", file = "" }: Settings): Term {
  const lines = text.slice(0, at.start).split("\n");
  const constants: Constant[] = [
    { base: "string", value: utf8(file) },
    { base: "int", value: String(lines.length) },
    { base: "int", value: String(utf8(lines[lines.length - 1]).length) },
  ];
  return { kind: "tuple", at, parts: constants.map((constant) => ({ kind: "constant", at, constant })) };
}
