// A supertype of an instance of a type: rounds of widening and of unification, until neither changes it.

import { ANY, EMPTY, rebuild, variable } from "../build";
import { spend } from "../session";
import { isAnonymous, isConnective, measure, sizeOf } from "../simplify/terms";
import type { Substitution } from "../substitute";
import { substitute, unfold } from "../substitute";
import type { Type, Variable, Variance } from "../type";
import { CONTRAVARIANT, COVARIANT, GENERIC, GROUND, INVARIANT, WEAK } from "../type";
import { addPolarities, polarityOfPart } from "../variance";
import { unifyOnce } from "./unify";
import { hasTag, widen } from "./widen";

/** `type` is a supertype of what the `substitutions`, in turn, make of the original. */
export interface Instance {
  readonly type: Type;
  readonly substitutions: readonly Substitution[];
}

const MOST_ROUNDS = 40;

/** True of a type that ML could write, in which there is nothing to widen or to unify. */
export const isPlain: (type: Type) => boolean = measure(
  (type) =>
    !isConnective(type) &&
    !isAnonymous(type) &&
    type.kind !== "literal" &&
    type.kind !== "constructed" &&
    type.parts.every(isPlain),
);

/** A variable that occurs only in inputs is best as `any`, and one only in outputs as `empty`. */
export function extremes(type: Type, polarity: Variance, unknowns: Pick<Set<Variable>, "has">): Substitution {
  const chosen = new Map<Variable, Type>();
  if (type.level === GROUND) return chosen;
  for (const [found, at] of addPolarities(type, polarity, new Map()))
    if (at !== INVARIANT && found.level !== WEAK && unknowns.has(found))
      chosen.set(found, at === CONTRAVARIANT ? ANY : EMPTY);
  return chosen;
}

/** True of `` `Leaf `` and `` `Var of string ``: a part of such a type has no other tags than the whole. */
function isLoneTag(type: Type): boolean {
  const isKnown = (part: Type): boolean => part !== ANY && !hasTag(part) && part.parts.every(isKnown);
  return type.kind === "tag" && type.parts.every(isKnown);
}

/** A variable that only ever stands in `` 'a & `Leaf `` says no more than `` `Leaf ``, so it may as well be `any`. */
function idleVariables(type: Type, unknowns: Pick<Set<Variable>, "has">): Substitution {
  const filters = new Map<Type, Type | undefined>();
  const seen = new Set([type]);
  for (const term of seen) {
    if (term.level === GROUND) continue;
    spend();
    const [first, filter] = term.kind === "intersection" && term.parts.length === 2 ? term.parts : [];
    if (first?.kind === "variable" && isLoneTag(filter)) {
      filters.set(first, !filters.has(first) || filters.get(first) === filter ? filter : undefined);
      seen.add(filter);
    } else if (term.kind === "variable") filters.set(term, undefined);
    else for (const part of isAnonymous(term) ? [unfold(term)] : term.parts) seen.add(part);
  }
  const idle = [...filters].flatMap(([found, filter]) =>
    filter && found.kind === "variable" && found.level !== WEAK && unknowns.has(found) ? found : [],
  );
  return new Map(idle.map((found) => [found, ANY]));
}

/**
 * The `kept` variables never become `any` or `empty`. Gives nothing if unification does not come to an end, as for a
 * type that would have to hold itself.
 */
export function familiarInstance(
  original: Type,
  polarity: Variance,
  variables: Iterable<Variable>,
  kept: ReadonlySet<Variable>,
): Instance | undefined {
  const unknowns = new Set(variables);
  const substitutions: Substitution[] = [];
  let type = original;
  const apply = (substitution: Substitution): boolean => {
    if (!substitution.size) return false;
    substitutions.push(substitution);
    type = substitute(type, substitution);
    return true;
  };
  const droppable = { has: (found: Variable): boolean => unknowns.has(found) && !kept.has(found) };
  let dropsFilters = false;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    apply(extremes(type, polarity, droppable));
    if (isPlain(type)) return { type, substitutions };
    type = widen(type, polarity, dropsFilters);
    const hasChanged =
      apply(extremes(type, polarity, droppable)) ||
      apply(unifyOnce(type, polarity, unknowns)) ||
      apply(idleVariables(type, droppable));
    if (hasChanged) dropsFilters = false;
    else if (dropsFilters || isSettledForm(type)) return { type, substitutions };
    else dropsFilters = true;
  }
  return undefined;
}

/** True when a further round could change nothing: every union is one of distinct tags. */
const isSettledForm: (type: Type) => boolean = measure((type) => {
  if (type.kind === "union") return type.parts.every((part) => part.kind === "tag" && isSettledForm(part));
  return !isConnective(type) && !isAnonymous(type) && type.parts.every(isSettledForm);
});

/** `empty list` as `'a list`, which is how ML says that there are no elements. */
export function withVariablesForEmpty(root: Type, polarity: Variance): Type {
  const visit = (type: Type, at: Variance): Type => {
    if (!mentionsEmpty(type) || isAnonymous(type)) return type;
    const isApplied = type.kind === "nominal" || type.kind === "alias";
    const parts = type.parts.map((part, index) => {
      const inner = polarityOfPart(type, index, at);
      return isApplied && part === EMPTY && inner === COVARIANT ? variable(GENERIC) : visit(part, inner);
    });
    return rebuild(type, parts);
  };
  return sizeOf(root) > LARGEST_WITH_NEW_VARIABLES ? root : visit(root, polarity);
}

const LARGEST_WITH_NEW_VARIABLES = 2000;
const mentionsEmpty: (type: Type) => boolean = measure((type) => type === EMPTY || type.parts.some(mentionsEmpty));
