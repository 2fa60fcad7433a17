// Constants and constructors as OCaml writes them.

import type { AliasDefinition, BaseName, Constructor, Declaration } from "../type";

const SUFFIXES: Partial<Record<BaseName, string>> = { int32: "l", int64: "L", nativeint: "n" };
const ESCAPES: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\t": "\\t", "\r": "\\r", "\b": "\\b" };

function quoted(value: string, quote: string): string {
  let text = "";
  for (const character of value) {
    const code = character.codePointAt(0) as number;
    if (character === quote) text += `\\${quote}`;
    else if (character in ESCAPES) text += ESCAPES[character];
    else if (code > 255) text += `\\u{${code.toString(16)}}`;
    else text += code < 32 || code > 126 ? `\\${String(code).padStart(3, "0")}` : character;
  }
  return quote + text + quote;
}

export function printConstant(base: BaseName, value: string): string {
  if (base === "string") return quoted(value, '"');
  if (base === "char") return quoted(value, "'");
  if (base === "float") return /^-?\d+$/.test(value) ? `${value}.` : value;
  return value + (SUFFIXES[base] ?? "");
}

export function qualifiedType({ modules, name }: Declaration | AliasDefinition): string {
  return modules.length ? `${modules.join(".")}.${name}` : (name as string);
}

export function qualifiedConstructor({ declaration, name }: Constructor): string {
  const bare = declaration.form === "extensible" || !/^[A-Z]/.test(name);
  return bare ? name : [...declaration.modules, name].join(".");
}
