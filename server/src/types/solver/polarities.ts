// Which variables of a binding occur in its inputs, its outputs or both, once bounds are followed.

import { spend } from "../session";
import type { Type, Variable, Variance } from "../type";
import { CONTRAVARIANT, COVARIANT, INVARIANT, UNUSED } from "../type";
import { polarityOfPart } from "../variance";

export interface Polarities {
  readonly of: Map<Variable, Variance>;
  /** The variables that stand where neither a subtype nor a supertype will do. They keep their bounds. */
  readonly invariant: Set<Variable>;
}

const SEEN_INVARIANT = 4;

/** Looks at the variables above `level`, and marks those that a caller can choose as open. */
export function findPolarities(roots: readonly Type[], level: number): Polarities {
  const found: Polarities = { of: new Map(), invariant: new Set() };
  const seen = new Map<Type, number>();
  const types: Type[] = [];
  const polarities: Variance[] = [];
  const push = (type: Type, polarity: Variance): void => {
    if (type.level <= level || polarity === UNUSED) return;
    const before = seen.get(type) ?? 0;
    const mark = polarity === INVARIANT ? SEEN_INVARIANT : polarity;
    if (before & mark) return;
    seen.set(type, before | mark);
    types.push(type);
    polarities.push(polarity);
  };
  for (const root of roots) push(root, COVARIANT);
  while (types.length) {
    const type = types.pop() as Type;
    const polarity = polarities.pop() as Variance;
    spend();
    if (type.kind !== "variable")
      type.parts.forEach((part, index) => push(part, polarityOfPart(type, index, polarity)));
    else if (type.pinned) push(type.pinned, polarity);
    else {
      found.of.set(type, (found.of.get(type) ?? UNUSED) | polarity);
      if (polarity === INVARIANT && !found.invariant.has(type)) found.invariant.add(type);
      if (polarity & COVARIANT) for (const bound of type.lower) push(bound.type, COVARIANT);
      if (polarity & CONTRAVARIANT) for (const bound of type.upper) push(bound.type, CONTRAVARIANT);
      if (polarity & CONTRAVARIANT) type.open = true;
    }
  }
  return found;
}
