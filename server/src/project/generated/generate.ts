// The text of a module that Venn can make by itself from what it is generated from.

import type { Origin } from "../graph";
import type { Reader } from "../reader";
import type { GeneratedText } from "./generated-text";
import { lexerImplementation } from "./lexer";
import { parserInterface } from "./parser";

export function generate(reader: Reader, origin: Origin): GeneratedText | undefined {
  if (origin.kind === "lexer") return lexerImplementation(origin.path, reader.text(origin.path) ?? "");
  if (origin.kind !== "parser") return undefined;
  const files = origin.paths.map((path): [string, string] => [path, reader.text(path) ?? ""]);
  return parserInterface(files, origin.menhirFlags);
}
