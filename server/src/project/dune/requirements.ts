// The `libraries` field.

import type { Requirement } from "../graph";
import type { Sexp } from "../sexp";
import { argumentsOf, field, headOf, isList, textOf, words } from "../sexp";
import type { Context, Evaluated } from "./context";
import type { Folder } from "./source-tree";

/** A `select` copies the file `chosen` to `target`. */
export interface Selection {
  readonly target: string;
  readonly chosen: string | undefined;
  readonly libraries: readonly string[];
  /** The files of all the cases. */
  readonly candidates: readonly string[];
}

export function selectionsOf(context: Context, folder: Folder, fields: readonly Sexp[]): Selection[] {
  const fits = (literal: string): boolean =>
    context.isAvailable(literal.replace(/^!/, ""), folder) !== literal.startsWith("!");
  const selects = (field(fields, "libraries") ?? []).filter((item) => headOf(item) === "select");
  return selects.map(argumentsOf).map(([target, , ...written]) => {
    const cases = written.map((one) => ({ literals: words([one]).slice(0, -2), file: words([one]).at(-1) ?? "" }));
    const taken = cases.find(({ literals }) => literals.every(fits));
    const libraries = taken?.literals.filter((literal) => !literal.startsWith("!")) ?? [];
    return { target: textOf(target) ?? "", chosen: taken?.file, libraries, candidates: cases.map(({ file }) => file) };
  });
}

export function requirementsOf(
  context: Context,
  folder: Folder,
  fields: readonly Sexp[],
): { requires: Requirement[]; isWhole: boolean } {
  const items = field(fields, "libraries") ?? [];
  const named = (some: readonly Sexp[]): Evaluated => context.set(folder, some, [], (name) => [name]);
  const plain = named(items.filter((item) => !isList(item) || headOf(item) === ":include"));
  const exported = named(items.filter((item) => headOf(item) === "re_export").flatMap(argumentsOf));
  const selected = selectionsOf(context, folder, fields).flatMap(({ libraries }) => libraries);
  const requires = [
    ...[...plain.elements, ...selected].map((name) => ({ name, isExported: false })),
    ...exported.elements.map((name) => ({ name, isExported: true })),
  ];
  const isKnown = (item: Sexp): boolean => ["select", "re_export", ":include"].includes(headOf(item) ?? "");
  return { requires, isWhole: plain.isWhole && exported.isWhole && items.filter(isList).every(isKnown) };
}
