// Patterns as text, with the parentheses that they need.

import { qualifiedConstructor } from "../print/constants";
import type { Constructor, Declaration } from "../type";

export type Pattern =
  | { readonly kind: "wildcard" }
  /** An example stands for every value that the type does not mention. */
  | { readonly kind: "constant"; readonly text: string; readonly isExample: boolean }
  | { readonly kind: "tag"; readonly name: string; readonly payload: Pattern | undefined }
  | { readonly kind: "constructor"; readonly of: Constructor; readonly payload: Pattern | undefined }
  | { readonly kind: "tuple" | "or"; readonly items: readonly Pattern[] };

export const WILDCARD: Pattern = { kind: "wildcard" };

export interface PatternNaming {
  /** By default, the constructor's name after the modules of its type. */
  nameOfConstructor?: (constructor: Constructor) => string;
  /** The name of a record's field; by default its bare name. */
  nameOfField?: (declaration: Declaration, index: number) => string;
}

export function anyOf(items: readonly Pattern[]): Pattern {
  return items.length === 1 ? items[0] : { kind: "or", items };
}

export function alternativesOf(pattern: Pattern): readonly Pattern[] {
  return pattern.kind === "or" ? pattern.items : [pattern];
}

/** The same pattern, if it holds no example. */
export function withoutExamples(pattern: Pattern): Pattern {
  if (pattern.kind === "constant") return pattern.isExample ? WILDCARD : pattern;
  if ("payload" in pattern) {
    const payload = pattern.payload && withoutExamples(pattern.payload);
    return payload === pattern.payload ? pattern : { ...pattern, payload };
  }
  if (pattern.kind === "wildcard") return pattern;
  const items = pattern.items.map(withoutExamples);
  if (items.every((item, index) => item === pattern.items[index])) return pattern;
  return pattern.kind === "or" && items.includes(WILDCARD) ? WILDCARD : { ...pattern, items };
}

const [ALONE, TAIL, ITEM, ARGUMENT] = [0, 1, 2, 3];

function componentsOf(payload: Pattern, count: number): readonly Pattern[] {
  return payload.kind === "tuple" ? payload.items : Array<Pattern>(count).fill(WILDCARD);
}

export function printPattern(root: Pattern, naming: PatternNaming): string {
  const { nameOfConstructor = qualifiedConstructor, nameOfField = ({ fields }, index) => fields[index].name } = naming;
  const applied = (name: string, payload: Pattern | undefined, context: number): string => {
    if (!payload) return name;
    const text = `${name} ${print(payload, ARGUMENT)}`;
    return context === ARGUMENT ? `(${text})` : text;
  };
  const record = (declaration: Declaration, payload: Pattern): string => {
    const items = componentsOf(payload, declaration.fields.length);
    const known = items.flatMap((item, index) =>
      item === WILDCARD ? [] : `${nameOfField(declaration, index)} = ${print(item, ALONE)}`,
    );
    return known.length ? `{ ${[...known, ...(known.length < items.length ? ["_"] : [])].join("; ")} }` : "_";
  };
  const list = (first: Pattern, context: number): string => {
    const items: Pattern[] = [];
    let rest = first;
    while (rest.kind === "constructor" && rest.of.name === "::" && rest.payload && rest.payload.kind !== "or") {
      const [head, tail] = componentsOf(rest.payload, 2);
      items.push(head);
      rest = tail;
    }
    if (rest.kind === "constructor" && rest.of.name === "[]")
      return `[${items.map((item) => print(item, ALONE)).join("; ")}]`;
    const text = [...items.map((item) => print(item, ITEM)), print(rest, TAIL)].join(" :: ");
    return context > TAIL ? `(${text})` : text;
  };
  const print = (pattern: Pattern, context: number): string => {
    switch (pattern.kind) {
      case "wildcard":
        return "_";
      case "constant":
        return context === ARGUMENT && /^-|^'.+' \.\. /.test(pattern.text) ? `(${pattern.text})` : pattern.text;
      case "tag":
        return applied(`\`${pattern.name}`, pattern.payload, context);
      case "tuple":
        return `(${pattern.items.map((item) => print(item, TAIL)).join(", ")})`;
      case "or":
        return `(${pattern.items.map((item) => print(item, ALONE)).join(" | ")})`;
      case "constructor":
        if (pattern.payload && pattern.of.declaration.form === "record")
          return record(pattern.of.declaration, pattern.payload);
        if (pattern.payload && pattern.of.name === "::") return list(pattern, context);
        return applied(nameOfConstructor(pattern.of), pattern.payload, context);
    }
  };
  return print(root, ALONE);
}
