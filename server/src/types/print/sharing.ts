// Finds the parts of a type that are printed once, under `as`, and named after that.

import { alias } from "../build";
import { spend } from "../session";
import { isAnonymous } from "../simplify/terms";
import { unfold } from "../substitute";
import type { Type, Variance } from "../type";
import { UNUSED } from "../type";
import { polarityOfPart } from "../variance";
import type { VariableNames } from "./names";

/** A repeated part is named when it has this many nodes, which keeps the text linear in the size of the graph. */
const NAMED_FROM = 40;

/** The object that stands for this type in the current session. */
export function representative(type: Type): Type {
  while (type.kind === "variable" && type.pinned) type = type.pinned;
  return isAnonymous(type) ? alias(type.definition, type.parts) : type;
}

export function findNamedParts(root: Type, names: VariableNames): Set<Type> {
  const named = new Set<Type>();
  const sizes = new Map<Type, number>();
  const visit = (given: Type): number => {
    const type = representative(given);
    const anonymous = isAnonymous(type);
    if (!anonymous && !type.parts.length) return (names.reserve(type), 1);
    const known = sizes.get(type);
    if (known !== undefined) {
      // A cycle always closes at an alias. A negation has no text of its own to name.
      if (known === 0 && !anonymous) return type.parts.reduce((size, part) => size + visit(part), 1);
      if (type.kind === "negation") return visit(type.parts[0]);
      if (known > 0 && known < NAMED_FROM && !named.has(type)) return known;
      named.add(type);
      return 1;
    }
    spend();
    sizes.set(type, 0);
    const size = anonymous ? visit(unfold(type)) : type.parts.reduce((sum, part) => sum + visit(part), 1);
    sizes.set(type, size);
    return size;
  };
  visit(root);
  return named;
}

/** The sides on which each part stands. One text serves a named part on all of them. */
export function findPolarities(root: Type, polarity: Variance): Map<Type, Variance> {
  const found = new Map<Type, Variance>();
  const visit = (given: Type, at: Variance): void => {
    const type = representative(given);
    const before = found.get(type) ?? UNUSED;
    if ((before | at) === before) return;
    spend();
    found.set(type, before | at);
    if (isAnonymous(type)) visit(unfold(type), at);
    else type.parts.forEach((part, index) => visit(part, polarityOfPart(type, index, at)));
  };
  visit(root, polarity);
  return found;
}
