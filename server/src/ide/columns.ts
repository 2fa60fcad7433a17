// A match read by columns: the patterns that look at one position of the matched value.

import type { Case, Pattern, PatternOf } from "../syntax/tree";
import type { Atom } from "../types/type";
import { corePattern } from "./nodes";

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
}

export function tagLabel(name: string, hasPayload: boolean): string {
  return hasPayload ? `\`${name} of` : `\`${name}`;
}

/** The head of an atom in the terms of the syntax, or nothing if the atom spans a family. */
export function labelOf(atom: Atom): string | undefined {
  if (atom.kind !== "constructed") return atom.key;
  return atom.of.declaration.form === "record" ? "{}" : atom.of.name;
}

/** The head that a pattern names, and its parts with a word for the position of each. */
function split(pattern: Pattern): { label: string; parts: [string, Pattern][] } | undefined {
  const under = (label: string, payload: Pattern | undefined): ReturnType<typeof split> => ({
    label,
    parts: payload ? [[label, payload]] : [],
  });
  switch (pattern.kind) {
    case "constantPattern":
      return under(`${pattern.constant.base}:${pattern.constant.value}`, undefined);
    case "tagPattern":
      return under(tagLabel(pattern.name.text, pattern.payload !== undefined), pattern.payload);
    case "constructorPattern":
      return under(pattern.path.name.text, pattern.payload);
    case "tuplePattern":
      return { label: `*${pattern.items.length}`, parts: pattern.items.map((item, index) => [`*${index}`, item]) };
    case "recordPattern":
      return { label: "{}", parts: pattern.fields.map((one) => [`*${one.field.name.text}`, one.pattern]) };
    case "listPattern":
      return { label: "::", parts: pattern.items.map((item, index) => [`*::${index}`, item]) };
    default:
      return undefined;
  }
}

/** The first column is that of the whole value. */
export function columnsOf(cases: readonly Pick<Case, "pattern" | "guard">[]): Column[] {
  const columns = new Map<string, Column>();
  const add = (given: Pattern, guarded: boolean, position: string, parent: Column | undefined): void => {
    const pattern = corePattern(given);
    if (pattern.kind === "exceptionPattern" || pattern.kind === "effectPattern") return;
    if (pattern.kind === "orPattern") return pattern.alternatives.forEach((one) => add(one, guarded, position, parent));
    if (pattern.kind === "andPattern") return add(pattern.left, true, position, parent);
    let column = columns.get(position);
    if (!column) {
      const inProduct = position.includes("/*");
      column = {
        covered: new Set(),
        named: new Set(),
        tags: [],
        namesMore: false,
        catchAll: undefined,
        inProduct,
        parent,
      };
      columns.set(position, column);
    }
    if (pattern.kind === "tagPattern") column.tags.push(pattern);
    if (pattern.kind === "typePattern" || pattern.kind === "rangePattern") column.namesMore = true;
    if (!guarded && (pattern.kind === "wildcardPattern" || pattern.kind === "variablePattern"))
      column.catchAll ??= pattern;
    const head = split(pattern);
    if (!head) return;
    column.named.add(head.label);
    if (!guarded) column.covered.add(head.label);
    for (const [step, part] of head.parts) add(part, guarded, `${position}/${step}`, column);
  };
  for (const { pattern, guard } of cases) add(pattern, guard !== undefined, "", undefined);
  for (const column of columns.values()) column.catchAll ??= column.parent?.catchAll;
  return [...columns.values()];
}
