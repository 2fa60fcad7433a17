// A match read by columns: the patterns that look at one position of the matched value.

import type { Case, Path, Pattern, PatternOf } from "../syntax/tree";
import type { Atom } from "../types/type";
import { corePattern, isCatchAll } from "./nodes";

export interface Column {
  /** The heads that unguarded cases name here, as `labelOf` writes them. */
  readonly covered: Set<string>;
  /** Those of guarded cases too. */
  readonly named: Set<string>;
  readonly tags: PatternOf<"tagPattern">[];
  /** True when a `#t` or a range names heads that the syntax does not show. */
  namesMore: boolean;
  /** The first unguarded `_` or variable that takes whatever stands here, in this column or in one around it. */
  catchAll: Pattern | undefined;
  /** True under a tuple or a record, where a catch-all serves only some values of the other components. */
  readonly inProduct: boolean;
  readonly parent: Column | undefined;
  /** The pattern for the whole value that has `inner` in this column and `_` in the others. */
  embed(inner: string): string;
}

export function tagLabel(name: string, hasPayload: boolean): string {
  return hasPayload ? `\`${name} of` : `\`${name}`;
}

/** The head of an atom in the terms of the syntax, or nothing if the atom spans a family. */
export function labelOf(atom: Atom): string | undefined {
  if (atom.kind !== "constructed") return atom.key;
  return atom.of.declaration.form === "record" ? "{}" : atom.of.name;
}

interface Part {
  /** A word for the position, which starts with `*` in a product. */
  step: string;
  pattern: Pattern;
  embed(inner: string): string;
}

export function asPayload(pattern: string): string {
  return pattern.includes(" ") && !/^[({]/.test(pattern) ? `(${pattern})` : pattern;
}

function written({ modules, name }: Path): string {
  return [...modules, name].map(({ text }) => text).join(".");
}

/** The head that a pattern names, and its parts. */
function split(pattern: Pattern): { label: string; parts: Part[] } | undefined {
  const under = (label: string, head: string, payload: Pattern | undefined): ReturnType<typeof split> => ({
    label,
    parts: payload ? [{ step: label, pattern: payload, embed: (inner) => `${head} ${asPayload(inner)}` }] : [],
  });
  switch (pattern.kind) {
    case "constantPattern":
      return { label: `${pattern.constant.base}:${pattern.constant.value}`, parts: [] };
    case "tagPattern":
      return under(tagLabel(pattern.name.text, !!pattern.payload), `\`${pattern.name.text}`, pattern.payload);
    case "constructorPattern":
      return under(pattern.path.name.text, written(pattern.path), pattern.payload);
    case "tuplePattern": {
      const { items } = pattern;
      const parts = items.map((item, index): Part => {
        const embed = (inner: string): string => `(${items.map((one) => (one === item ? inner : "_")).join(", ")})`;
        return { step: `*${index}/${items.length}`, pattern: item, embed };
      });
      return { label: `*${items.length}`, parts };
    }
    case "recordPattern": {
      const parts = pattern.fields.map(({ field, pattern: part }): Part => {
        return { step: `*${field.name.text}`, pattern: part, embed: (inner) => `{ ${written(field)} = ${inner}; _ }` };
      });
      return { label: "{}", parts };
    }
    case "listPattern": {
      const parts = pattern.items.map((item, index): Part => {
        return { step: `*::${index}`, pattern: item, embed: (inner) => `(${"_ :: ".repeat(index)}${inner} :: _)` };
      });
      return { label: "::", parts };
    }
    default:
      return undefined;
  }
}

function emptyColumn(position: string, parent: Column | undefined, part: Part | undefined): Column {
  return {
    covered: new Set(),
    named: new Set(),
    tags: [],
    namesMore: false,
    catchAll: undefined,
    inProduct: position.includes("/*"),
    parent,
    embed: (inner) => (parent && part ? parent.embed(part.embed(inner)) : inner),
  };
}

/** The first column is that of the whole value. */
export function columnsOf(cases: readonly Pick<Case, "pattern" | "guard">[]): Column[] {
  const columns = new Map<string, Column>();
  const add = (given: Pattern, guarded: boolean, position: string, parent?: Column, part?: Part): void => {
    const pattern = corePattern(given);
    if (pattern.kind === "exceptionPattern" || pattern.kind === "effectPattern") return;
    if (pattern.kind === "andPattern") return add(pattern.left, true, position, parent, part);
    if (pattern.kind === "orPattern")
      return pattern.alternatives.forEach((one) => add(one, guarded, position, parent, part));
    let column = columns.get(position);
    if (!column) columns.set(position, (column = emptyColumn(position, parent, part)));
    if (pattern.kind === "tagPattern") column.tags.push(pattern);
    if (pattern.kind === "typePattern" || pattern.kind === "rangePattern") column.namesMore = true;
    if (!guarded && isCatchAll(pattern)) column.catchAll ??= pattern;
    const head = split(pattern);
    if (!head) return;
    column.named.add(head.label);
    if (!guarded) column.covered.add(head.label);
    for (const inner of head.parts) add(inner.pattern, guarded, `${position}/${inner.step}`, column, inner);
  };
  for (const { pattern, guard } of cases) add(pattern, guard !== undefined, "");
  for (const column of columns.values()) column.catchAll ??= column.parent?.catchAll;
  return [...columns.values()];
}
