// The heads that a type mentions.

import { unfold } from "../types/substitute";
import type { Atom, Tag, Type } from "../types/type";
import { HAS_TAG, isAtom } from "../types/type";

/** The atoms at the top of the type that it does not take away. */
export function positiveAtoms(type: Type): Atom[] {
  if (isAtom(type)) return [type];
  if (type.kind === "alias") return positiveAtoms(unfold(type));
  return type.kind === "negation" ? [] : type.parts.flatMap(positiveAtoms);
}

export function topTags(type: Type): Tag[] {
  return positiveAtoms(type).filter((atom) => atom.kind === "tag");
}

/** The names of the tags anywhere in the type, through aliases and the bounds of variables. */
export function tagNamesIn(type: Type): Set<string> {
  const names = new Set<string>();
  const seen = new Set([type]);
  for (const term of seen) {
    if (term.kind === "tag") names.add(term.name);
    if (term.kind === "alias" && term.traits & HAS_TAG) seen.add(term.definition.body);
    if (term.kind === "variable") for (const bound of [...term.lower, ...term.upper]) seen.add(bound.type);
    for (const part of term.parts) seen.add(part);
  }
  return names;
}
