// Small questions about the shape of a term.

import { spend } from "../session";
import { unfold } from "../substitute";
import type { Atom, Type } from "../type";
import { GROUND, HAS_DYNAMIC, HAS_OVERLAPPING, isAtom, isOverlapping } from "../type";

export function isAnonymous(type: Type): type is Type & { kind: "alias" } {
  return type.kind === "alias" && type.definition.name === undefined;
}

export function isConnective({ kind }: Type): boolean {
  return kind === "union" || kind === "intersection" || kind === "negation";
}

/** The algebra treats `dynamic` as one more variable, and so an abstract type that may overlap others. */
export function isUnknown(type: Type): boolean {
  return type.kind === "variable" || type.kind === "dynamic" || isOverlapping(type);
}

export function hasUnknownAtTop(type: Type): boolean {
  if (isAtom(type)) return isOverlapping(type);
  if (type.level === GROUND && !(type.traits & (HAS_DYNAMIC | HAS_OVERLAPPING))) return false;
  return isUnknown(type) || (type.kind === "alias" ? hasUnknownAtTop(unfold(type)) : type.parts.some(hasUnknownAtTop));
}

/** Calls `visit` on each atom and variable that is not under an atom, and says whether it is taken or negated. */
export function forEachOperand(
  type: Type,
  visit: (operand: Type, taken: boolean) => void,
  taken: boolean = true,
): void {
  if (isConnective(type)) spend();
  if (isAtom(type) || isUnknown(type)) visit(type, taken);
  else if (type.kind === "alias") forEachOperand(unfold(type), visit, taken);
  else for (const part of type.parts) forEachOperand(part, visit, taken !== (type.kind === "negation"));
}

export function takenAtoms(type: Type): Atom[] {
  const atoms = new Set<Atom>();
  forEachOperand(type, (operand, taken) => {
    if (taken && isAtom(operand)) atoms.add(operand);
  });
  return [...atoms];
}

/** All that is written in the types, also inside a recursive one that has no name. */
export function termsOf(types: readonly Type[]): Set<Type> {
  const seen = new Set(types);
  for (const term of seen) {
    if (isAnonymous(term)) seen.add(term.definition.body);
    for (const part of term.parts) seen.add(part);
  }
  return seen;
}

/** A measure of terms that is worked out once for each term with parts. */
export function measure<Value>(of: (type: Type) => Value): (type: Type) => Value {
  const known = new WeakMap<Type, Value>();
  return (type) => {
    if (!type.parts.length) return of(type);
    let value = known.get(type);
    if (value === undefined) known.set(type, (value = of(type)));
    return value;
  };
}

/** The number of nodes as a tree, an alias counting for one. */
export const sizeOf: (type: Type) => number = measure((type) =>
  type.parts.reduce((sum, part) => sum + sizeOf(part), 1),
);

export const isRecursive: (type: Type) => boolean = measure(
  (type) => isAnonymous(type) || type.parts.some(isRecursive),
);

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Item[][] {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** Leaves out each item that another one makes needless. Of two that do so to each other, the first stays. */
export function withoutNeedless<Item>(
  items: readonly Item[],
  isNeedless: (item: Item, other: Item) => boolean,
): Item[] {
  let kept: Item[] = [];
  for (const item of items)
    if (!kept.some((other) => isNeedless(item, other)))
      kept = [...kept.filter((other) => !isNeedless(other, item)), item];
  return kept;
}
