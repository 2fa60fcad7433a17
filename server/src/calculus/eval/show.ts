// Values as source text, for messages. What is past a fixed size is left out, so any value can be shown.

import { ARRAY, CONS } from "../term/term";
import { stringOfFloat } from "./floats";
import type { Value } from "./values";
import { Constructed, Scalar, Suspension, Tagged } from "./values";

const MAX_PARTS = 100;
const MAX_STRING = 1000;
const ESCAPES: Record<string, string> = { "\n": "\\n", "\t": "\\t", "\r": "\\r", "\b": "\\b", "\\": "\\\\" };
const SUFFIXES = { int32: "l", int64: "L", nativeint: "n" };

/** Bytes as they are written between the quotes of a literal. */
export function escaped(bytes: string, quote: '"' | "'"): string {
  return bytes.replace(/[^ -~]|[\\"']/g, (one) => {
    if (one === '"' || one === "'") return one === quote ? `\\${one}` : one;
    return ESCAPES[one] ?? `\\${String(one.charCodeAt(0)).padStart(3, "0")}`;
  });
}

function showScalar({ base, value }: Scalar): string {
  if (base === "float") return stringOfFloat(value as number);
  return base === "char" ? `'${escaped(String.fromCharCode(value as number), "'")}'` : `${value}${SUFFIXES[base]}`;
}

export function show(root: Value): string {
  let room = MAX_PARTS;
  const elementsOf = (list: Value): string[] => {
    const shown: string[] = [];
    for (; list instanceof Constructed && list.of === CONS; list = (list.payload as Value[])[1]) {
      if (room <= 0) return [...shown, "..."];
      shown.push(visit((list.payload as Value[])[0]));
    }
    return shown;
  };
  const applied = (head: string, payload: Value | undefined, isArgument: boolean): string => {
    if (payload === undefined) return head;
    return isArgument ? `(${head} ${visit(payload, true)})` : `${head} ${visit(payload, true)}`;
  };
  const visit = (value: Value, isArgument: boolean = false): string => {
    if (room-- <= 0) return "...";
    if (typeof value === "string")
      return `"${escaped(value.slice(0, MAX_STRING), '"')}"${value.length > MAX_STRING ? "..." : ""}`;
    if (typeof value !== "object" || value instanceof Scalar) {
      const text = value instanceof Scalar ? showScalar(value) : String(value);
      return isArgument && text.startsWith("-") ? `(${text})` : text;
    }
    if (Array.isArray(value)) return `(${value.map((item) => visit(item)).join(", ")})`;
    if (value instanceof Tagged) return applied(`\`${value.name}`, value.payload, isArgument);
    if (!(value instanceof Constructed)) return value instanceof Suspension ? "<lazy>" : "<fun>";
    const { of, payload } = value;
    if (of === CONS) return `[${elementsOf(value).join("; ")}]`;
    if (of !== ARRAY && !of.fields) return applied(of.name, payload, isArgument);
    const items = (payload as Value[]).slice(0, MAX_PARTS).map((item) => visit(item));
    if (!of.fields) return `[|${items.join("; ")}|]`;
    return `{${items.map((item, index) => `${of.fields?.[index]} = ${item}`).join("; ")}}`;
  };
  return visit(root);
}
