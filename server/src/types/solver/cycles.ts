// Variables that are below each other are equal. Making them one before a large recursive group is generalised keeps
// each member from walking the whole group's variables again. The cycles are found by Tarjan's algorithm.

import { followPins } from "../substitute";
import type { Bound, Type, Variable } from "../type";
import { isFlexible } from "../type";
import { findPolarities } from "./polarities";

function distinctBounds(bounds: Bound[], self: Variable): Bound[] {
  const seen = new Set<Type>([self]);
  return bounds.filter(({ type }) => seen.size < seen.add(followPins(type)).size);
}

/** Upper bounds have been passed down the cycle already, so nothing needs checking again. */
function collapse([kept, ...others]: Variable[]): void {
  for (const other of others) other.pinned = kept;
  kept.lower = distinctBounds(
    [kept, ...others].flatMap(({ lower }) => lower),
    kept,
  );
  kept.upper = distinctBounds(
    [kept, ...others].flatMap(({ upper }) => upper),
    kept,
  );
}

export function collapseCycles(roots: readonly Type[], level: number): void {
  const order = new Map<Variable, number>();
  const stack: Variable[] = [];
  const cycles: Variable[][] = [];
  const visit = (variable: Variable): number => {
    const own = order.size;
    let earliest = own;
    order.set(variable, own);
    const height = stack.push(variable) - 1;
    for (const bound of variable.lower) {
      const below = followPins(bound.type);
      if (isFlexible(below) && below.level === variable.level)
        earliest = Math.min(earliest, order.get(below) ?? visit(below));
    }
    if (earliest < own) return earliest;
    const members = stack.splice(height);
    for (const member of members) order.set(member, Infinity);
    if (members.length > 1) cycles.push(members);
    return Infinity;
  };
  for (const variable of findPolarities(roots, level).of.keys()) if (!order.has(variable)) visit(variable);
  cycles.forEach(collapse);
}
