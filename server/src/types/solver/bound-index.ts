// Whether a list of bounds has a type. Generated code gives some variables thousands, so long lists get an index.

import type { Bound, Type } from "../type";

const INDEXED_FROM = 32;

interface Index {
  readonly types: Set<Type>;
  /** The last bound that is in the set. If it is no longer in its place, the list has been cut back. */
  last: Bound;
  count: number;
}

const indexes = new WeakMap<readonly Bound[], Index>();

export function hasBound(bounds: readonly Bound[], type: Type): boolean {
  if (bounds.length < INDEXED_FROM) {
    for (const bound of bounds) if (bound.type === type) return true;
    return false;
  }
  let index = indexes.get(bounds);
  if (!index || bounds[index.count - 1] !== index.last)
    indexes.set(bounds, (index = { types: new Set(), last: bounds[0], count: 0 }));
  for (; index.count < bounds.length; index.count++) index.types.add((index.last = bounds[index.count]).type);
  return index.types.has(type);
}
