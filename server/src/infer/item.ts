// Checking one top-level item within a work budget. An item may be inferred more than once: OCaml resolves some names
// by types that flow backwards, and a first attempt is how Venn learns them.

import type { Scope, ValueEntry } from "../core/entries";
import type { Attribute, Binding, Dialect, Span } from "../syntax/tree";
import { patternVariables } from "../syntax/walk";
import { intersection } from "../types/build";
import { forEachTopAtom } from "../types/heads";
import { BudgetExceeded, withSession } from "../types/session";
import { flatten } from "../types/solver/flatten";
import type { Type } from "../types/type";
import { localChecker } from "./blocks";
import { fallbackScheme } from "./fallback";
import { isFormat } from "./formats";
import type { Settings } from "./inference";
import { Inference, LocalValue, noLessons } from "./inference";
import type { MatchRecord } from "./patterns/rows";
import { betterThan } from "./peek";
import type { Problem } from "./problems";
import type { BoundValue, ItemResult, MatchFacts } from "./result";
import { requireSignature } from "./signature";
import { solvedType } from "./solved";
import type { Attempt, Checkable } from "./top-level";
import { attempt, contains, isError } from "./top-level";
import { findMismatches } from "./verdicts/mismatches";
import type { WeakEffects } from "./weak";
import { NO_EFFECTS } from "./weak";

/** Steps for each binding, and as many again for each stretch of `CHARACTERS_PER_BUDGET` in a long one. */
export const DEFAULT_BUDGET = 400_000;
const CHARACTERS_PER_BUDGET = 20_000;
const MOST_ATTEMPTS = 5;

export interface ItemOptions extends Settings {
  readonly budget: number;
  /** The floating attributes in force. */
  readonly attributes?: readonly Attribute[];
}

/** Revises the guesses that the attempt has shown to be wrong, and says whether there were any. */
function learn(cx: Inference): boolean {
  const { declarations, formats } = cx.lessons;
  const before = declarations.size + formats.size;
  for (const guess of cx.guesses) {
    const better = betterThan(guess);
    if (better) declarations.set(guess.name, better);
  }
  for (const { found, expected, from } of cx.obligations.flatMap(({ conflicts }) => conflicts))
    if (found.kind === "literal" && found.base === "string" && from && "constant" in from.at)
      forEachTopAtom(expected, (atom) => void (isFormat(atom) && formats.set(from.at, atom.declaration)));
  return declarations.size + formats.size > before;
}

function isFlawed({ problems }: Attempt): boolean {
  return problems.some((problem) => isError(problem) || problem.kind === "uncallable");
}

function bestAttempt(
  item: Checkable,
  scope: Scope,
  options: ItemOptions,
  started: (cx: Inference) => void,
): [Inference, Attempt] {
  const lessons = noLessons();
  const run = (): [Inference, Attempt] => {
    const cx = new Inference(options, lessons, localChecker);
    started(cx);
    cx.attributes = options.attributes ?? [];
    if (options.onlyCase) cx.overloading++;
    return [cx, attempt(cx, scope, item)];
  };
  let equated = 0;
  let [cx, result] = run();
  for (let count = 1; count < MOST_ATTEMPTS; count++) {
    const hasLearnt = lessons.equated.size > equated || (result.problems.some(isError) && learn(cx));
    if (!hasLearnt) break;
    equated = lessons.equated.size;
    [cx, result] = run();
  }
  const matchesTuples = cx.matches.some(({ scrutinee }) => scrutinee.kind === "tuple");
  if (cx.isMl || !matchesTuples || !isFlawed(result)) return [cx, result];
  lessons.dependentComponents = true;
  const dependent = run();
  return isFlawed(dependent[1]) ? [cx, result] : dependent;
}

function factsOfMatch({ at, scrutinee, rows }: MatchRecord): MatchFacts[] {
  if (at.kind !== "match" && at.kind !== "function" && at.kind !== "try") return [];
  let onParameter = false;
  const look = (type: Type): void =>
    flatten(
      type,
      false,
      ({ open }) => !(onParameter ||= open),
      (term) => term.kind === "tuple" && term.parts.forEach(look),
    );
  look(scrutinee);
  const cases = rows.flatMap(({ node, accepted, filter }) =>
    node ? { node, accepted, receives: intersection([scrutinee, filter.type]) } : [],
  );
  return [{ node: at, scrutinee, onParameter, cases }];
}

function bindingsOf(item: Checkable): readonly Binding[] {
  return item.kind === "letItem" ? item.bindings : [];
}

function resultOf(
  cx: Inference,
  item: Checkable,
  scope: Scope,
  { values, partial, problems: all }: Attempt,
): ItemResult {
  const bindings = bindingsOf(item);
  // The syntax error is the one mistake of a broken binding.
  const broken: Span[] =
    item.kind === "expressionItem" ? (item.broken ? [item] : []) : bindings.filter((one) => one.broken);
  const problems = broken.length ? all.filter(({ at }) => !broken.some((span) => contains(span, at))) : all;
  const errors = problems.filter(isError);
  if (errors.length || broken.length) cx.weak.undo();
  const bound = values.map((entry): BoundValue => {
    const binding = bindings.find((one) => entry.definition && contains(one, entry.definition.name)) as Binding;
    const hasFailed = binding.broken || errors.some(({ at }) => contains(binding, at));
    if (hasFailed) entry.scheme = fallbackScheme(cx.settings, scope, binding);
    return { entry, status: hasFailed ? "failed" : partial.has(binding) ? "partial" : "checked" };
  });
  const { facts, naming } = cx;
  return {
    values: bound,
    problems,
    matches: cx.matches.flatMap(factsOfMatch),
    uses: cx.uses,
    facts: facts && naming && { ...facts, solved: (type, demanded = false) => solvedType(type, naming, demanded) },
    weak: cx.weak.effects(values.map(({ scheme }) => scheme)),
  };
}

function problemOfFault(fault: unknown, at: Span): Problem {
  const isOverflow = fault instanceof RangeError && fault.message.includes("call stack");
  if (fault instanceof BudgetExceeded || isOverflow) return { kind: "too-complex", at };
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
  return { values, problems, matches: [], uses: new Map(), facts: undefined, weak };
}

export function checkItem(item: Checkable, scope: Scope, options: ItemOptions): ItemResult {
  const budget = options.budget * (1 + Math.floor((item.end - item.start) / CHARACTERS_PER_BUDGET));
  let latest: Inference | undefined;
  const started = (cx: Inference): void => {
    latest?.weak.undo();
    latest = cx;
  };
  try {
    return withSession(budget, () => {
      const [cx, result] = bestAttempt(item, scope, options, started);
      return resultOf(cx, item, scope, result);
    });
  } catch (fault) {
    if (process.env.VDEBUG) console.error(fault);
    latest?.weak.undo();
    return abandoned(item, scope, options, fault, latest?.weak.effects([]) ?? NO_EFFECTS);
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
