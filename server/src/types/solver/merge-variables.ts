// Removing the variables of a scheme that say nothing: those of one polarity, those that always stand beside another,
// and those that stand between one type and itself. Each step gives a scheme with the same instances up to subtyping.

import { ANY, conjunctsOf, EMPTY, intersection, membersOf, union } from "../build";
import { splitGround } from "../narrow";
import { spend } from "../session";
import { replacing } from "../substitute";
import type { Type, Variable, Variance } from "../type";
import { CONTRAVARIANT, COVARIANT, GENERIC, INVARIANT, UNUSED } from "../type";
import { polarityOfPart } from "../variance";
import type { Equation } from "./knots";

/** A scheme whose recursive types are still equations and whose bounds are still apart from their variables. */
export interface Draft {
  body: Type;
  readonly equations: Map<Variable, Equation>;
  readonly bounded: Map<Variable, { lower: Type; upper: Type }>;
  /** The variables without bounds. */
  readonly plain: Set<Variable>;
  /** What each removed variable became, where that is worth showing. */
  readonly replaced: Map<Variable, Type>;
}

/** A union in an output or an intersection in an input, in which a variable stands, perhaps under a filter. */
interface Place {
  readonly key: string;
  readonly siblings: readonly Type[];
  readonly filtered: boolean;
  /** The variable whose lower bound this place is. */
  readonly below: Variable | undefined;
}

type Places = Map<Variable, Record<Variance, Place[]>>;

function findPlaces(draft: Draft): Places {
  const places: Places = new Map([...draft.plain].map((one) => [one, { [COVARIANT]: [], [CONTRAVARIANT]: [] }]));
  const seen = new Set<number>();
  const visit = (type: Type, polarity: Variance, below?: Variable): void => {
    if (type.level < GENERIC || polarity === UNUSED) return;
    if (polarity === INVARIANT) return [COVARIANT, CONTRAVARIANT].forEach((one) => visit(type, one));
    if (!below && seen.size === seen.add(type.id * 4 + polarity).size) return;
    const siblings = polarity === COVARIANT ? membersOf(type) : conjunctsOf(type);
    for (const sibling of siblings) {
      spend();
      const [filter, others] = sibling.kind === "intersection" ? splitGround(sibling) : [ANY, [sibling]];
      const own = others.length === 1 && others[0].kind === "variable" ? places.get(others[0]) : undefined;
      const key = `${below?.id ?? 0}/${type.id}/${filter.id}`;
      const equation = sibling.kind === "variable" ? draft.equations.get(sibling) : undefined;
      if (own) own[polarity].push({ key, siblings, filtered: filter !== ANY, below });
      else if (equation) visit(equation.body, polarity);
      else sibling.parts.forEach((part, index) => visit(part, polarityOfPart(sibling, index, polarity)));
    }
  };
  visit(draft.body, COVARIANT);

  for (const [bounded, { lower, upper }] of draft.bounded) {
    visit(lower, COVARIANT, bounded);
    visit(upper, CONTRAVARIANT);
  }
  return places;
}

function apply(draft: Draft, substitution: Map<Variable, Type>): boolean {
  if (!substitution.size) return false;
  const replace = replacing((found) => substitution.get(found) ?? found, GENERIC);
  draft.body = replace(draft.body);
  for (const equation of draft.equations.values()) equation.body = replace(equation.body);
  for (const [removed, type] of draft.replaced) draft.replaced.set(removed, replace(type));
  for (const [removed, type] of substitution) {
    draft.plain.delete(removed);
    draft.bounded.delete(removed);
    if (type !== ANY && type !== EMPTY) draft.replaced.set(removed, type);
  }
  rewriteBounds(draft, replace);
  return true;
}

/** Leaves no variable as a bound of itself, which `forced` would take for a twin. */
function rewriteBounds(draft: Draft, replace: (type: Type) => Type): void {
  for (const [bounded, bounds] of draft.bounded) {
    bounds.lower = union(membersOf(replace(bounds.lower)).filter((member) => member !== bounded));
    bounds.upper = intersection(conjunctsOf(replace(bounds.upper)).filter((conjunct) => conjunct !== bounded));
  }
}

function withoutMeaning(draft: Draft, places: Places): Map<Variable, Type> {
  const substitution = new Map<Variable, Type>();
  for (const [plain, { [COVARIANT]: outputs, [CONTRAVARIANT]: inputs }] of places) {
    const all = [...outputs, ...inputs];
    const isBeside = (type: Type): boolean => all.every(({ siblings }) => siblings.includes(type));
    const between = inputs[0]?.siblings.find((type) => type.level < GENERIC && isBeside(type));
    const below = outputs[0]?.below;
    if (!inputs.length || !outputs.length) substitution.set(plain, inputs.length ? ANY : EMPTY);
    else if (between) substitution.set(plain, between);
    else if (below && outputs.every((place) => place.below === below && !place.filtered))
      substitution.set(plain, below);
  }
  return substitution;
}

function alwaysTogether(places: Places, polarity: Variance): Map<Variable, Type> {
  const first = new Map<string, Variable>();
  const substitution = new Map<Variable, Type>();
  for (const [plain, { [polarity]: own }] of places) {
    const signature = own.map(({ key }) => key).join();
    const twin = first.get(signature);
    if (twin) substitution.set(plain, twin);
    else first.set(signature, plain);
  }
  return substitution;
}

/** A bounded variable that its bounds force to be one type, or to be another variable. */
function forced(draft: Draft): Map<Variable, Type> {
  for (const [bounded, { lower, upper }] of draft.bounded) {
    const between = conjunctsOf(upper).find((type) => type.level < GENERIC && membersOf(lower).includes(type));
    if (between && lower.level < GENERIC && upper.level < GENERIC) return new Map([[bounded, between]]);
    const isAbove = (other: Type): other is Variable =>
      other.kind === "variable" && membersOf(draft.bounded.get(other)?.lower ?? EMPTY).includes(bounded);
    const twin = membersOf(lower).find(isAbove);
    const bounds = twin && draft.bounded.get(twin);
    if (!twin || !bounds) continue;
    bounds.lower = union([bounds.lower, lower]);
    bounds.upper = intersection([bounds.upper, upper]);
    return new Map([[bounded, twin]]);
  }
  return new Map();
}

/** Merges the recursive types that unfold alike, by refining a partition of them until it is stable. */
function mergeEquations(draft: Draft): void {
  const { equations } = draft;
  const regroup = (keyOf: (unknown: Variable, equation: Equation) => string): Map<Variable, Variable> => {
    const first = new Map<string, Variable>();
    return new Map(
      [...equations].map(([unknown, equation]) => {
        const key = keyOf(unknown, equation);
        if (!first.has(key)) first.set(key, unknown);
        return [unknown, first.get(key) as Variable];
      }),
    );
  };
  let classes = regroup((_, { polarity }) => `${polarity}`);
  for (let count = 0; count < new Set(classes.values()).size;) {
    const known = classes;
    count = new Set(known.values()).size;
    spend(equations.size);
    const replace = replacing((found) => known.get(found) ?? found, GENERIC);
    classes = regroup((unknown, { body }) => `${known.get(unknown)?.id}/${replace(body).id}`);
  }
  const twins = new Map([...classes].filter(([unknown, first]) => unknown !== first));
  for (const unknown of twins.keys()) equations.delete(unknown);
  apply(draft, twins);
}

export function mergeVariables(draft: Draft): void {
  rewriteBounds(draft, (type) => type);
  for (let changed = true; changed && draft.plain.size + draft.bounded.size > 0;) {
    const places = findPlaces(draft);
    changed =
      apply(draft, withoutMeaning(draft, places)) ||
      apply(draft, alwaysTogether(places, COVARIANT)) ||
      apply(draft, alwaysTogether(places, CONTRAVARIANT)) ||
      apply(draft, forced(draft));
  }
  if (draft.equations.size > 1) mergeEquations(draft);
}
