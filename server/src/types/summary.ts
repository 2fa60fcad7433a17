// The two views of a binding's type. The exact view is the scheme, simplified. The summary is a supertype of an
// instance of it, and so a true type of the binding by construction: every step either substitutes quantified
// variables, or widens one part, or is checked by subtyping where it is taken.

import { variable } from "./build";
import { BudgetExceeded, withSession } from "./session";
import { simplifyWith } from "./simplify";
import { boundsAsTypes, isBounded } from "./simplify/bounds";
import type { Fold } from "./simplify/families";
import type { DeclaredNames } from "./simplify/names";
import { foldingNames } from "./simplify/names";
import type { Substitution } from "./substitute";
import { substitute, variablesOf } from "./substitute";
import type { Instance } from "./summary/instance";
import { extremes, familiarInstance, withVariablesForEmpty } from "./summary/instance";
import { widen } from "./summary/widen";
import type { Scheme, Type, Variable, Variance } from "./type";
import { CONTRAVARIANT, COVARIANT, GENERIC, WEAK } from "./type";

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
const STEPS_FOR_EACH_STAGE = 400_000;

/** A stage that runs out of steps, or of stack, is left out: the view is then longer, and still true. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return withSession(STEPS_FOR_EACH_STAGE, work);
  } catch (error) {
    if (error instanceof BudgetExceeded || error instanceof RangeError) return undefined;
    throw error;
  }
}

function closed(body: Type, outer: ReadonlySet<Variable>): Scheme {
  return { variables: variablesOf([body]).filter((found) => found.level === GENERIC && !outer.has(found)), body };
}

function applyAll(type: Type, substitutions: readonly Substitution[]): Type {
  return substitutions.reduce(substitute, type);
}

/** The scheme's own variables and the weak ones, with their bounds written out over variables that have none. */
function openBounds(scheme: Scheme, outer: Choices): { bounds: Substitution; unknowns: Set<Variable> } {
  const own = new Set(scheme.variables);
  const isOwn = (found: Variable): boolean =>
    own.has(found) || (found.level === WEAK && isBounded(found)) || found.pinned !== undefined;
  const variables = variablesOf([scheme.body], true).filter((found) => isOwn(found) && !outer.variables.has(found));
  const unknowns = new Set(variables.filter((found) => !isBounded(found)));
  const bounds = boundsAsTypes(variables, (bounded) => {
    const rest = variable(bounded.level, bounded.name);
    unknowns.add(rest);
    return rest;
  });
  return { bounds, unknowns };
}

function exactView(type: Type, polarity: Variance, unknowns: ReadonlySet<Variable>, fold: Fold): Instance {
  const simple = simplifyWith(type, fold);
  const chosen = extremes(simple, polarity, unknowns);
  return chosen.size
    ? { type: simplifyWith(substitute(simple, chosen), fold), substitutions: [chosen] }
    : { type: simple, substitutions: [] };
}

function viewsOf(
  scheme: Scheme,
  polarity: Variance,
  names: DeclaredNames,
  outer: Choices,
): Views & { choices: Choices } {
  const opened = attempt(() => {
    const { bounds, unknowns } = openBounds(scheme, outer);
    return {
      bounds,
      unknowns,
      type: applyAll(
        scheme.body,
        [bounds, outer.bounds].filter(({ size }) => size),
      ),
    };
  });
  if (!opened) return { summary: scheme, exact: scheme, choices: NO_CHOICES };
  const { bounds, unknowns, type } = opened;
  const fold = foldingNames(type, names);
  const start = (): Type => applyAll(type, outer.substitutions);
  const instance =
    attempt(() => familiarInstance(start(), polarity, unknowns)) ??
    attempt(() => ({ type: widen(start(), polarity, true), substitutions: [] }));
  const simplified = attempt(() => exactView(type, polarity, unknowns, fold))?.type ?? type;
  const isSame = !instance || instance.type === type;
  const summary = isSame ? simplified : (attempt(() => simplifyWith(instance.type, fold)) ?? instance.type);
  const readable = attempt(() => withVariablesForEmpty(summary, polarity)) ?? summary;
  return {
    summary: closed(readable, outer.variables),
    exact: closed(summary === simplified ? readable : simplified, outer.variables),
    choices: {
      variables: new Set([...scheme.variables, ...bounds.keys()]),
      bounds,
      substitutions: instance?.substitutions ?? [],
    },
  };
}

/** Runs in sessions of its own and never throws `BudgetExceeded`. */
export function summarise(scheme: Scheme, names: DeclaredNames = []): Summary {
  const { summary, exact, choices } = viewsOf(scheme, COVARIANT, names, NO_CHOICES);
  return {
    summary,
    exact,
    substitutions: [choices.bounds, ...choices.substitutions],
    inner: (part, demanded = false) => {
      const views = viewsOf(part, demanded ? CONTRAVARIANT : COVARIANT, names, choices);
      return { summary: views.summary, exact: views.exact };
    },
  };
}
