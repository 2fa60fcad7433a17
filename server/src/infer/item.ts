// Checking one top-level item: OCaml's reading, and then the sets' within a work budget.

import { Busy } from "../interlude";
import { readInclusion, readItem } from "../kinded/item";
import type { Reading, Verdict } from "../kinded/reading";
import type { CheckedItem, TypeEquations } from "../scopes/contracts";
import type { Scope, ValueEntry } from "../scopes/entries";
import { hasWeakVariables, isWeakValue } from "../scopes/sealing";
import type { Binding, Case, Span } from "../syntax/tree";
import { contains } from "../syntax/walk";
import { DYNAMIC, intersection } from "../types/build";
import { unlessTooCostly, withSession } from "../types/session";
import { flatten } from "../types/solver/flatten";
import type { Scheme, Type } from "../types/type";
import { HAS_DYNAMIC } from "../types/type";
import { abandoned, problemOfFault } from "./abandoned";
import { localChecker } from "./blocks";
import { finishValue } from "./final-types";
import { isProven, reconcile } from "./floor";
import type { Settings } from "./inference";
import { Inference, USUAL_MANNER } from "./inference";
import { useValue } from "./names";
import { reliesOnFirstReading } from "./patterns/gadts";
import type { MatchRecord } from "./patterns/rows";
import type { Problem } from "./problems";
import { isError } from "./problems";
import { offerRefinements } from "./refinement";
import type { ItemResult, MatchFacts } from "./result";
import { isSettledVariable, withSettlements } from "./settling";
import { requireSignature } from "./signature";
import type { Outcome } from "./strategy";
import { Strategy } from "./strategy";
import { findMismatches } from "./verdicts/mismatches";
import { hasUnprovenVariables, NO_EFFECTS, weakVariablesOf } from "./weak";

/** Steps for each binding; a long one gets as many for every `CHARACTERS_PER_BUDGET`. */
export const DEFAULT_BUDGET = 400_000;
const CHARACTERS_PER_BUDGET = 8000;
const MOST_BUDGETS = 25;

export interface ItemOptions extends Settings {
  readonly budget: number;
}

function factsOfMatch({ at, scrutinee, rows }: MatchRecord): MatchFacts[] {
  if (at.kind !== "match" && at.kind !== "function" && at.kind !== "try") return [];
  let onParameter = false;
  const seen = new Set<Type>();
  const look = (type: Type): void =>
    flatten(
      type,
      false,
      ({ open }) => !(onParameter ||= open),
      (term) => term.kind === "tuple" && seen.size < seen.add(term).size && term.parts.forEach(look),
    );
  look(scrutinee);
  const cases = rows.map(({ node, accepted, filter }) => ({
    node: node as Case,
    accepted,
    receives: intersection([scrutinee, filter.type]),
  }));
  return [{ node: at, scrutinee, onParameter, cases }];
}

function bindingsOf(item: CheckedItem): readonly Binding[] {
  return item.kind === "letItem" ? item.bindings : [];
}

/** The parts that can be wrong apart. In a recursive group, one mistake may show in several bindings. */
function partsOf(item: CheckedItem): readonly Span[] {
  return item.kind === "letItem" && !item.recursive ? item.bindings : [item];
}

/** The sets have not followed what the item does with the weak values that it uses. */
function releaseWeakValues(cx: Inference, uses: ReadonlyMap<ValueEntry, Span>): Inference {
  const fresh = new Inference({ ...cx.settings, withFacts: false }, USUAL_MANNER, undefined, localChecker);
  const release = (): void =>
    uses.forEach((at, entry) => isWeakValue(entry) && fresh.escape(useValue(fresh, entry, at), at));
  unlessTooCostly(DEFAULT_BUDGET, () => fresh.generalised(() => (release(), [])));
  return fresh;
}

function consideringWeakValues(verdict: Verdict, used: readonly ValueEntry[]): Verdict {
  return used.some(({ scheme }) => hasUnprovenVariables(scheme)) ? { ...verdict, isUnproven: true } : verdict;
}

function resultOf(item: CheckedItem, scope: Scope, reading: Reading, outcome: Outcome, isWhole: boolean): ItemResult {
  const { cx } = outcome;
  const { settings } = cx;
  // Where the sets gave up, they have not met every use.
  const uses = isWhole ? cx.uses : new Map([...cx.uses, ...reading.uses]);
  const bindings = bindingsOf(item);
  // The syntax error is the one mistake of a broken binding.
  const broken: Span[] =
    item.kind === "expressionItem" ? (item.broken ? [item] : []) : bindings.filter((one) => one.broken);
  const found = outcome.problems.filter(({ at }) => !broken.some((span) => contains(span, at)));
  const asksMore = !!settings.imposed || !!settings.onlyCase || (!reading.verdict.outside && reading.statesType);
  const reliesOnOcaml = reliesOnFirstReading(cx);
  const verdict = consideringWeakValues(reading.verdict, [...uses.keys()]);
  const standing = { verdict, dialect: settings.dialect, asksMore, reliesOnOcaml };
  const { problems, isFloor } = reconcile(found, standing, partsOf(item));
  const errors = problems.filter(isError);
  const isVoid = isFloor || broken.length > 0 || errors.some(({ kind }) => kind !== "missing-cases");
  if (isVoid) cx.weak.undo();
  else if (!isProven(standing)) cx.weak.markUnproven();
  const tracker = (isFloor ? releaseWeakValues(cx, uses) : cx).weak;
  const isUnread = !isWhole && !!reading.verdict.outside;
  const distrustsResults = isUnread || [...uses.keys()].some(({ scheme }) => scheme.body.traits & HAS_DYNAMIC);
  // When the sets give up, each binding of the item is left without a type.
  const blamed = isWhole || isFloor ? errors : bindings.map((at): Problem => ({ kind: "too-complex", at }));
  const ending = {
    ...outcome,
    settings,
    scope,
    reading,
    errors: blamed,
    isProven: isProven(standing),
    usesUnproven: verdict.isUnproven,
    isFloor,
    reliesOnOcaml,
    weakVariables: tracker,
    distrustsResults,
  };
  const named = item.kind === "letItem" ? outcome.values : [];
  const values = named.map((entry) => finishValue(ending, entry));
  const weak = tracker.effects(named.map(({ scheme }) => scheme));
  for (const value of weak === NO_EFFECTS ? [] : named)
    if (weakVariablesOf(value.scheme).some(isSettledVariable)) value.scheme = withSettlements(value.scheme);
  cx.finish();
  return {
    values,
    problems,
    matches: isWhole ? cx.matches.flatMap(factsOfMatch).slice() : [],
    uses,
    facts: cx.facts,
    isFloor,
    weak,
    verdict: reading.verdict,
    unpacked: item.kind === "letItem" ? undefined : outcome.values[0],
  };
}

/** Made apart from the first check, so that it keeps nothing of that alive. */
function refinerOf(
  item: CheckedItem,
  scope: Scope,
  settings: Settings,
  reading: Reading,
  budget: number,
): () => Scheme[] {
  return () => {
    const finest = withSession(budget, () =>
      new Strategy(item, scope, { ...settings, withFacts: false }, reading).finest(),
    );
    return finest?.values.map(({ scheme }) => scheme) ?? [];
  };
}

export function checkItem(item: CheckedItem, scope: Scope, options: ItemOptions): ItemResult {
  const budget = options.budget * Math.min(MOST_BUDGETS, Math.max(1, (item.end - item.start) / CHARACTERS_PER_BUDGET));
  const reading = readItem(item, scope, { ...options, modules: options.modules ?? [] });
  let strategy: Strategy | undefined;
  try {
    if (reading.verdict.crash !== undefined) throw new Error(reading.verdict.crash);
    return withSession(budget, () => {
      strategy = new Strategy(item, scope, options, reading);
      const outcome = strategy.best();
      const result = resultOf(item, scope, reading, outcome, true);
      if (strategy.mayRefine && result.values.every(({ status, floor }) => status !== "failed" && !floor))
        offerRefinements(outcome.cx, outcome.values, refinerOf(item, scope, options, reading, budget));
      return result;
    });
  } catch (fault) {
    strategy?.current?.weak.undo();
    if (fault instanceof Busy) throw fault;
    const outcome = abandoned(item, scope, options, reading, fault);
    return withSession(Infinity, () => resultOf(item, scope, reading, outcome, false));
  }
}

function mismatchesWith(actual: ValueEntry, declared: ValueEntry, at: Span, options: ItemOptions): Problem[] {
  const cx = new Inference(options, USUAL_MANNER, undefined, localChecker);
  try {
    return withSession(options.budget, () => {
      requireSignature(cx, actual, declared, at);
      return findMismatches(cx).slice(0, 1);
    });
  } catch (fault) {
    cx.weak.undo();
    if (fault instanceof Busy) throw fault;
    return [problemOfFault(fault, at)];
  } finally {
    cx.weak.effects([]);
  }
}

/** Whether a value has the type that a signature gives it. This may settle weak variables. */
export function checkValue(
  actual: ValueEntry,
  declared: ValueEntry,
  at: Span,
  options: ItemOptions,
  equations?: TypeEquations,
): { problems: Problem[]; verdict: Verdict } {
  const read = readInclusion(actual, declared, at, { ...options, modules: [] }, equations);
  // A declared value has no weak variables, and its set-theoretic type is not worked out just to see that.
  const bound = actual.source ? [] : [actual];
  const verdict = consideringWeakValues(read, bound);
  const standing = { verdict, dialect: options.dialect, asksMore: false, reliesOnOcaml: false };
  // The sets have nothing to add, unless they have variables to settle.
  const isSettled = isProven(standing) && !bound.some(({ scheme }) => hasWeakVariables(scheme));
  const found = isSettled || actual.scheme.body === DYNAMIC ? [] : mismatchesWith(actual, declared, at, options);
  return { problems: reconcile(found, standing, [at]).problems, verdict };
}
