// The two views of a binding's type. The exact view is the scheme, simplified. The summary is a supertype of an
// instance of it, and so a true type of the binding by construction: every step either substitutes quantified
// variables, or widens one part, or is checked by subtyping where it is taken.

import { EMPTY, variable } from "./build";
import { unlessTooCostly } from "./session";
import { simplifyWith } from "./simplify";
import { isBounded, solveIntervals } from "./simplify/bounds";
import type { Fold } from "./simplify/families";
import type { DeclaredNames } from "./simplify/names";
import { foldingNames } from "./simplify/names";
import type { Substitution } from "./substitute";
import { substitute, variablesOf } from "./substitute";
import { extremes, familiarInstance, withVariablesForEmpty } from "./summary/instance";
import { intervalsIn, isWeak } from "./summary/weak";
import { widen } from "./summary/widen";
import type { Scheme, Type, Variable, Variance } from "./type";
import { CONTRAVARIANT, COVARIANT, GENERIC } from "./type";

export type { DeclaredName, DeclaredNames } from "./simplify/names";

/** Print both with `printScheme` and one `VariableNames`, the summary first. */
export interface Views {
  readonly summary: Scheme;
  readonly exact: Scheme;
}

export interface Summary extends Views {
  /** Applied in turn to the scheme's body, these give a subtype of the summary. */
  readonly substitutions: readonly Substitution[];
  /**
   * The views of a part of the binding, from `Facts.solved`, with the variables of the binding's own views.
   * `demanded` is for a parameter, or for what is expected of an expression.
   */
  inner(scheme: Scheme, demanded?: boolean): Views;
}

/** What the views of the whole binding have made of its variables. */
interface Choices {
  readonly variables: ReadonlySet<Variable>;
  readonly bounds: Substitution;
  readonly substitutions: readonly Substitution[];
}

const NO_CHOICES: Choices = { variables: new Set(), bounds: new Map(), substitutions: [] };
/** Steps for each stage. A part is summarised while someone waits for a hover, and its whole only once. */
const [STEPS_FOR_A_WHOLE, STEPS_FOR_A_PART] = [400_000, 80_000];

/**
 * A stage that runs out of steps, or of stack, is left out: the view is then longer, and still true. The next would
 * likely run out too, so it gets fewer.
 */
function stages(steps: number): <Result>(work: () => Result) => Result | undefined {
  return (work) => {
    const result = unlessTooCostly(steps, () => [work()]);
    if (!result) steps /= 4;
    return result?.[0];
  };
}

function closed(body: Type, outer: ReadonlySet<Variable>): Scheme {
  return { variables: variablesOf([body]).filter((found) => found.level === GENERIC && !outer.has(found)), body };
}

function applyAll(type: Type, substitutions: readonly Substitution[]): Type {
  return substitutions.filter(({ size }) => size).reduce(substitute, type);
}

/** The scheme's own variables and the weak ones, with their bounds written out over variables that have none. */
function openBounds(scheme: Scheme, outer: Choices): { bounds: Substitution; unknowns: Set<Variable>; type: Type } {
  const own = new Set(scheme.variables);
  const { intervals, leaders } = intervalsIn(scheme.body);
  const unknowns = new Set<Variable>();
  const rests = new Map<Variable, Variable>();
  for (const found of intervals.keys()) {
    const isOwn = (own.has(found) || isWeak(found) || found.pinned) && !outer.variables.has(found);
    const isItself = !isBounded(found) && (leaders.get(found) ?? found) === found;
    if (isOwn && isItself) unknowns.add(found);
    if (!isOwn || isItself) intervals.delete(found);
  }
  const restOf = (bounded: Variable): Type => {
    if (bounded.pinned) return EMPTY;
    const leader = leaders.get(bounded) ?? bounded;
    if (!isBounded(leader)) return leader;
    if (!rests.has(leader)) rests.set(leader, variable(leader.level, leader.name));
    unknowns.add(rests.get(leader) as Variable);
    return rests.get(leader) as Variable;
  };
  const bounds = intervals.size ? solveIntervals(intervals, restOf) : NO_CHOICES.bounds;
  return { bounds, unknowns, type: applyAll(scheme.body, [bounds, outer.bounds]) };
}

function exactView(type: Type, polarity: Variance, droppable: ReadonlySet<Variable>, fold: Fold): Type {
  const simple = simplifyWith(type, fold);
  const chosen = extremes(simple, polarity, droppable);
  return chosen.size ? simplifyWith(substitute(simple, chosen), fold) : simple;
}

function viewsOf(scheme: Scheme, polarity: Variance, names: DeclaredNames, outer: Choices): [Views, Choices] {
  const attempt = stages(outer === NO_CHOICES ? STEPS_FOR_A_WHOLE : STEPS_FOR_A_PART);
  const opened = attempt(() => openBounds(scheme, outer));
  if (!opened) return [{ summary: scheme, exact: scheme }, NO_CHOICES];
  const { bounds, unknowns, type } = opened;
  // A part's variable may occur once here, and again in another part of the same local function.
  const kept = outer === NO_CHOICES ? NO_CHOICES.variables : unknowns;
  const fold = foldingNames(type, names);
  const start = (): Type => applyAll(type, outer.substitutions);
  const instance =
    attempt(() => familiarInstance(start(), polarity, unknowns, kept)) ??
    attempt(() => ({ type: widen(start(), polarity, true), substitutions: [] }));
  const exact =
    attempt(() => exactView(type, polarity, kept === unknowns ? NO_CHOICES.variables : unknowns, fold)) ?? type;
  const isSame = !instance || instance.type === type;
  const summary = isSame ? exact : (attempt(() => simplifyWith(instance.type, fold)) ?? instance.type);
  const readable = attempt(() => withVariablesForEmpty(summary, polarity)) ?? summary;
  const variables = new Set([...scheme.variables, ...bounds.keys(), ...unknowns]);
  return [
    { summary: closed(readable, outer.variables), exact: closed(isSame ? readable : exact, outer.variables) },
    { variables, bounds, substitutions: instance?.substitutions ?? [] },
  ];
}

/** Runs in sessions of its own and never throws `BudgetExceeded`. */
export function summarise(scheme: Scheme, names: DeclaredNames = []): Summary {
  const [views, choices] = viewsOf(scheme, COVARIANT, names, NO_CHOICES);
  return {
    ...views,
    substitutions: [choices.bounds, ...choices.substitutions],
    inner: (part, demanded = false) => viewsOf(part, demanded ? CONTRAVARIANT : COVARIANT, names, choices)[0],
  };
}
