// Checking one top-level item within a work budget.

import type { Scope, ValueEntry } from "../scopes/entries";
import type { Binding, Case, Dialect, Span } from "../syntax/tree";
import { contains, patternVariables } from "../syntax/walk";
import { intersection } from "../types/build";
import { BudgetExceeded, isOutOfStack, withSession } from "../types/session";
import { flatten } from "../types/solver/flatten";
import type { Scheme, Type } from "../types/type";
import { localChecker } from "./blocks";
import { fallbackScheme } from "./fallback";
import type { Settings } from "./inference";
import { Inference, noLessons } from "./inference";
import { LocalValue } from "./local-value";
import type { MatchRecord } from "./patterns/rows";
import type { Problem } from "./problems";
import { isError } from "./problems";
import { offerRefinements } from "./refinement";
import { keepRegions } from "./regions/join";
import type { BoundValue, ItemResult, MatchFacts } from "./result";
import { isSettledVariable, withSettlements } from "./settling";
import { requireSignature } from "./signature";
import type { Outcome } from "./strategy";
import { Strategy } from "./strategy";
import type { Checkable } from "./top-level";
import { findMismatches } from "./verdicts/mismatches";
import type { WeakEffects } from "./weak";
import { NO_EFFECTS, weakVariablesOf } from "./weak";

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

/** For records that their regions keep in any case. */
function onDemand(records: readonly MatchRecord[]): () => MatchFacts[] {
  return () => withSession(Infinity, () => records.flatMap(factsOfMatch));
}

function bindingsOf(item: Checkable): readonly Binding[] {
  return item.kind === "letItem" ? item.bindings : [];
}

function resultOf(item: Checkable, scope: Scope, { cx, values, partial, problems: all }: Outcome): ItemResult {
  const bindings = bindingsOf(item);
  // The syntax error is the one mistake of a broken binding.
  const broken: Span[] =
    item.kind === "expressionItem" ? (item.broken ? [item] : []) : bindings.filter((one) => one.broken);
  const problems = broken.length ? all.filter(({ at }) => !broken.some((span) => contains(span, at))) : all;
  const errors = problems.filter(isError);
  if (errors.length || broken.length) cx.weak.undo();
  const bound = values.map((entry): BoundValue => {
    const binding = entry.definition?.node as Binding;
    const hasFailed = binding.broken || errors.some(({ at }) => contains(binding, at));
    if (hasFailed) entry.scheme = fallbackScheme(cx.settings, scope, binding);
    return { entry, status: hasFailed ? "failed" : partial.has(binding) ? "partial" : "checked" };
  });
  const weak = cx.weak.effects(values.map(({ scheme }) => scheme));
  for (const value of weak === NO_EFFECTS ? [] : values)
    if (weakVariablesOf(value.scheme).some(isSettledVariable)) value.scheme = withSettlements(value.scheme);
  cx.finish();
  const regions = keepRegions(cx);
  return {
    values: bound,
    problems,
    matches: regions ? onDemand(cx.matches) : cx.matches.flatMap(factsOfMatch).slice(),
    uses: cx.uses,
    facts: cx.facts,
    regions,
    weak,
  };
}

function problemOfFault(fault: unknown, at: Span): Problem {
  if (fault instanceof BudgetExceeded || isOutOfStack(fault)) return { kind: "too-complex", at };
  return { kind: "internal-fault", at, message: fault instanceof Error ? fault.message : String(fault) };
}

function abandoned(item: Checkable, scope: Scope, options: ItemOptions, fault: unknown, weak: WeakEffects): ItemResult {
  const values = bindingsOf(item).flatMap((binding) =>
    patternVariables(binding.pattern).map((name): BoundValue => {
      const definition = { file: options.file, name, node: binding, documentation: binding.documentation };
      return {
        entry: new LocalValue(name.text, definition, fallbackScheme(options, scope, binding)),
        status: "failed",
      };
    }),
  );
  const problems = [problemOfFault(fault, bindingsOf(item)[0]?.pattern ?? item)];
  return { values, problems, matches: [], uses: new Map(), facts: undefined, weak, regions: undefined };
}

/** Made apart from the first check, so that it keeps nothing of that alive. */
function refinerOf(item: Checkable, scope: Scope, settings: Settings, budget: number): () => Scheme[] {
  return () => {
    const finest = withSession(budget, () => new Strategy(item, scope, { ...settings, withFacts: false }).finest());
    return finest?.values.map(({ scheme }) => scheme) ?? [];
  };
}

export function checkItem(item: Checkable, scope: Scope, options: ItemOptions): ItemResult {
  const budget = options.budget * Math.min(MOST_BUDGETS, Math.max(1, (item.end - item.start) / CHARACTERS_PER_BUDGET));
  let strategy: Strategy | undefined;
  try {
    return withSession(budget, () => {
      strategy = new Strategy(item, scope, options);
      const outcome = strategy.best();
      const result = resultOf(item, scope, outcome);
      if (strategy.mayRefine && result.values.every(({ status }) => status !== "failed"))
        offerRefinements(outcome.cx, outcome.values, refinerOf(item, scope, options, budget));
      return result;
    });
  } catch (fault) {
    const weak = strategy?.current?.weak;
    weak?.undo();
    // Regions make more variables, which must not be what puts an item past its budget.
    if (fault instanceof BudgetExceeded && strategy?.current?.division?.hasRegions)
      return checkItem(item, scope, { ...options, whole: true });
    return abandoned(item, scope, options, fault, weak?.effects([]) ?? NO_EFFECTS);
  }
}

/** Whether a value has the type that a signature gives it. This may settle weak variables. */
export function checkValue(
  actual: ValueEntry,
  declared: ValueEntry,
  at: Span,
  options: { dialect: Dialect; budget: number },
): Problem[] {
  const cx = new Inference({ file: "", dialect: options.dialect, withFacts: false }, noLessons(), localChecker);
  try {
    return withSession(options.budget, () => {
      requireSignature(cx, actual, declared, at);
      return findMismatches(cx).slice(0, 1);
    });
  } catch (fault) {
    cx.weak.undo();
    return [problemOfFault(fault, at)];
  } finally {
    cx.weak.effects([]);
  }
}
