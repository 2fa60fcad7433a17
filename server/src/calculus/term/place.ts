// The constant that stands for a place in the file.

import { utf8 } from "../../syntax/literals";
import type { Constant, Span } from "../../syntax/tree";
import type { Settings } from "./environment";
import type { Term } from "./term";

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
