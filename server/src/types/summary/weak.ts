// A weak variable is still part of the solver's graph, where it may have hundreds of others for bounds. A reader wants
// only the types at the ends of those chains, and one name for all the variables on them.

import { intersection, union } from "../build";
import { spend } from "../session";
import type { Interval } from "../simplify/bounds";
import { intervalOf } from "../simplify/bounds";
import { variablesOf } from "../substitute";
import type { Type, Variable } from "../type";
import { isFlexible, WEAK } from "../type";

export function isWeak(type: Type): type is Variable & { readonly level: typeof WEAK } {
  return isFlexible(type) && type.level === WEAK;
}

/** The variables that chains of bounds lead to from `start`, itself included, and the other types on those chains. */
function follow(start: Variable, sides: readonly ("lower" | "upper")[]): { linked: Variable[]; ends: Type[] } {
  const seen = new Set<Type>([start]);
  for (const type of seen) {
    spend();
    if (!isWeak(type)) continue;
    if (type.pinned) seen.add(type.pinned);
    else for (const side of sides) for (const bound of type[side]) seen.add(bound.type);
  }
  return { linked: [...seen].filter(isWeak), ends: [...seen].filter((type) => !isWeak(type)) };
}

/** The interval of each variable that the type leads to, and for each weak one the first that it is linked with. */
export function intervalsIn(body: Type): { intervals: Map<Variable, Interval>; leaders: Map<Variable, Variable> } {
  const intervals = new Map<Variable, Interval>();
  const leaders = new Map<Variable, Variable>();
  const found = new Set(variablesOf([body]));
  for (const one of found) {
    const interval =
      isWeak(one) && !one.pinned
        ? { lower: union(follow(one, ["lower"]).ends), upper: intersection(follow(one, ["upper"]).ends) }
        : intervalOf(one);
    intervals.set(one, interval);
    for (const next of variablesOf([interval.lower, interval.upper])) found.add(next);
    if (!isWeak(one) || leaders.has(one)) continue;
    const { linked } = follow(one, ["lower", "upper"]);
    const leader = linked.map((other) => leaders.get(other)).find((known) => known !== undefined) ?? one;
    for (const other of linked) if (!leaders.has(other)) leaders.set(other, leader);
  }
  return { intervals, leaders };
}
