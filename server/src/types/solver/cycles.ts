// Variables that are below each other are equal. Making them one before a large recursive group is generalised keeps
// each member from walking the whole group's variables again.

import { componentsOf } from "../components";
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
  const below = ({ lower, level: own }: Variable): Variable[] =>
    lower
      .map(({ type }) => followPins(type))
      .filter((type): type is Variable => isFlexible(type) && type.level === own);
  for (const members of componentsOf(findPolarities(roots, level).of.keys(), below))
    if (members.length > 1) collapse(members);
}
