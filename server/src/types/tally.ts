// Tallying: every way to substitute variables so that some subtyping constraints hold (Castagna, Nguyen, Xu and Abate,
// 2015). Constraints are normalised to intervals for single variables, merged, saturated until each interval is
// inhabited, and solved as equations.

import { difference, EMPTY, variable } from "./build";
import { spend } from "./session";
import { solveIntervals } from "./simplify/bounds";
import type { Interval } from "./simplify/bounds";
import type { Substitution } from "./substitute";
import { variablesOf } from "./substitute";
import { isSubtype } from "./subtyping";
import type { Alternatives, ConstraintSet } from "./tally/alternatives";
import { all, merge, some } from "./tally/alternatives";
import { Normaliser } from "./tally/normalise";
import type { Type, Variable } from "./type";

/**
 * Substitutions under which each left type is a subtype of its right one, and of which every other such substitution
 * is an instance. Rigid and `fixed` variables are left alone, and the bounds stored in variables play no part. What
 * remains free in a solution is a fresh variable, of the level of the one that it comes from.
 */
export function tally(constraints: readonly (readonly [Type, Type])[], fixed: Iterable<Variable> = []): Substitution[] {
  const kept = new Set(fixed);
  const unknowns = variablesOf(constraints.flat()).filter((found) => !found.rigid && !kept.has(found));
  const normaliser = new Normaliser(new Map(unknowns.map((unknown, rank) => [unknown, rank])));
  const normalised = all(constraints, ([left, right]) => normaliser.emptying(difference(left, right)));
  return some(normalised, (set) => saturate(set, new Set(), normaliser)).map(solve);
}

function saturate(set: ConstraintSet, checked: ReadonlySet<Type>, normaliser: Normaliser): Alternatives {
  spend(set.size);
  for (const { lower, upper } of set.values()) {
    const gap = difference(lower, upper);
    if (checked.has(gap) || isSubtype(lower, upper)) continue;
    const nowChecked = new Set(checked).add(gap);
    return some(normaliser.emptying(gap), (added) => saturate(merge(set, added), nowChecked, normaliser));
  }
  return [set];
}

function solve(set: ConstraintSet): Substitution {
  return solveIntervals(set, (bounded) => {
    const { lower, upper } = set.get(bounded) as Interval;
    return isSubtype(upper, lower) ? EMPTY : variable(bounded.level);
  });
}
