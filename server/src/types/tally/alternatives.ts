// Sets of constraint sets. A constraint set gives some variables an interval; a list of them is a disjunction.

import { ANY, intersection, union } from "../build";
import { spend } from "../session";
import type { Interval } from "../simplify/bounds";
import { isEmpty, isSubtype } from "../subtyping";
import type { Variable } from "../type";

export type ConstraintSet = ReadonlyMap<Variable, Interval>;
export type Alternatives = readonly ConstraintSet[];

export const ALWAYS: Alternatives = [new Map()];
export const NEVER: Alternatives = [];

/** True when every solution of `strong` is one of `weak`, as far as their intervals show. */
function implies(strong: ConstraintSet, weak: ConstraintSet): boolean {
  spend();
  for (const [bounded, { lower, upper }] of weak) {
    const own = strong.get(bounded);
    const holds = own
      ? isSubtype(lower, own.lower) && isSubtype(own.upper, upper)
      : isEmpty(lower) && isSubtype(ANY, upper);
    if (!holds) return false;
  }
  return true;
}

export function withoutSubsumed(alternatives: Alternatives): Alternatives {
  let kept: ConstraintSet[] = [];
  for (const next of alternatives)
    if (!kept.some((earlier) => implies(next, earlier)))
      kept = [...kept.filter((earlier) => !implies(earlier, next)), next];
  return kept;
}

/** A bound that adds nothing leaves the old one as it is, which is how saturation sees that it is done. */
export function merge(left: ConstraintSet, right: ConstraintSet): ConstraintSet {
  const merged = new Map(left);
  for (const [bounded, added] of right) {
    const own = left.get(bounded);
    if (!own) merged.set(bounded, added);
    else {
      const lower = isSubtype(added.lower, own.lower) ? own.lower : union([own.lower, added.lower]);
      const upper = isSubtype(own.upper, added.upper) ? own.upper : intersection([own.upper, added.upper]);
      merged.set(bounded, { lower, upper });
    }
  }
  return merged;
}

function isAlways(alternatives: Alternatives): boolean {
  return alternatives.some((one) => !one.size);
}

export function all<Item>(items: Iterable<Item>, solve: (item: Item) => Alternatives): Alternatives {
  let result = ALWAYS;
  for (const item of items) {
    const next = solve(item);
    if (isAlways(next)) continue;
    result =
      result === ALWAYS ? next : withoutSubsumed(result.flatMap((left) => next.map((right) => merge(left, right))));
    if (!result.length) break;
  }
  return result;
}

export function some<Item>(items: Iterable<Item>, solve: (item: Item) => Alternatives): Alternatives {
  const found: ConstraintSet[] = [];
  for (const item of items) {
    const next = solve(item);
    if (isAlways(next)) return ALWAYS;
    found.push(...next);
  }
  return withoutSubsumed(found);
}

type Goal = () => Alternatives;

export function both(...goals: Goal[]): Alternatives {
  return all(goals, (goal) => goal());
}

export function either(...goals: Goal[]): Alternatives {
  return some(goals, (goal) => goal());
}
