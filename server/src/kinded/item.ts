// OCaml's reading of one top-level item, and of one value against its signature.

import { Busy } from "../interlude";
import type { CheckedItem, TypeEquations } from "../scopes/contracts";
import type { Scope, ValueEntry } from "../scopes/entries";
import type { Span } from "../syntax/tree";
import { expand } from "../types/kinded/expand";
import { printKinded } from "../types/kinded/print";
import { restore, save } from "../types/kinded/trail";
import { isExact, kindOf, UNSEEN } from "../types/kinded/type";
import type { KindedType } from "../types/kinded/type";
import { compacted } from "../types/kinded/walk";
import { BudgetExceeded, isOutOfStack, withSession } from "../types/session";
import type { Place } from "./context";
import { Context } from "./context";
import { typingOf } from "./declarations/declared";
import { includeValue } from "./inclusion";
import { readItemValues } from "./local-modules";
import type { Failure, MatchedTag, Reading, Verdict, WeakChanges } from "./reading";

/** Steps for an item, and for each of its characters. */
const [BUDGET, BUDGET_PER_CHARACTER] = [200_000, 200];

/** OCaml refuses a case for a tag that has since dropped out of a type now fixed. */
export function droppedTag(tags: readonly MatchedTag[]): Failure | undefined {
  for (const { at, name, variant } of tags) {
    const kind = kindOf(expand(variant));
    if (!kind || kind.members.has(name) || !isExact(kind)) continue;
    const message = `The matched type turns out to be ${printKinded([variant])[0]}, without the tag \`${name}.`;
    return { at, message, decisive: false, telling: false };
  }
  return undefined;
}

/** Nothing if the types outgrow the budget or the stack, as those of a few lines can, or if Venn itself fails. */
function within<Result>(cx: Context, span: Span, work: () => Result): Result | undefined {
  try {
    return withSession(BUDGET + BUDGET_PER_CHARACTER * (span.end - span.start), work);
  } catch (fault) {
    if (!(fault instanceof BudgetExceeded) && !isOutOfStack(fault))
      cx.crash = fault instanceof Error ? fault.message : String(fault);
    cx.unifier.trail.weakChanges().reverse().forEach(restore);
    if (fault instanceof Busy) throw fault;
    return undefined;
  }
}

function weakChanges({ unifier, usesWeak }: Context): WeakChanges | undefined {
  const before = unifier.trail.weakChanges();
  return usesWeak || before.length ? { before, after: before.map(({ variable }) => save(variable)) } : undefined;
}

function verdictOf(cx: Context, isComplete: boolean): Verdict {
  const { failures, partial, blind, unifier, usesWeak } = cx;
  const mayBeHidden = (): boolean => cx.imports.some(([scope, entry]) => scope.mayHide(entry));
  return {
    failures,
    partial,
    blind,
    matchedTags: usesWeak ? cx.matchedTags : [],
    isDoubtful: unifier.unseen > 0 || cx.usesGuess || (failures.length > 0 && mayBeHidden()),
    isUnproven: cx.usesUnproven,
    crash: cx.crash,
    outside: !isComplete
      ? cx.crash
        ? "Venn failed on it"
        : "its types are too large"
      : unifier.beyond
        ? "it uses a set-theoretic type"
        : undefined,
    weak: weakChanges(cx),
    binders: cx.place.withFacts ? cx.choices.binders : undefined,
  };
}

function recover(
  { unifier: { trail }, suspects }: Context,
  values: ValueEntry[],
  into: Map<ValueEntry, KindedType>,
): void {
  const start = trail.length;
  for (const suspect of suspects) trail.changing(suspect).link = UNSEEN;
  for (const value of values) into.set(value, compacted(typingOf(value).type));
  trail.undoTo(start);
}

export function readItem(item: CheckedItem, scope: Scope, place: Place): Reading {
  const cx = new Context(place, scope);
  const recovered = new Map<ValueEntry, KindedType>();
  const values = within(cx, item, () => {
    const bound = readItemValues(cx, scope, item);
    const dropped = cx.failures.length ? undefined : droppedTag(cx.matchedTags);
    if (dropped) cx.failures.push(dropped);
    if (cx.failures.length) recover(cx, bound, recovered);
    for (const { kinded } of bound) if (kinded) kinded.type = compacted(kinded.type);
    return bound;
  });
  const { choices, statesType, ignored, uses } = cx;
  const verdict = verdictOf(cx, values !== undefined);
  return { verdict, choices, statesType, values: values ?? [], uses, recovered, ignored };
}

export function readInclusion(
  actual: ValueEntry,
  declared: ValueEntry,
  at: Span,
  place: Place,
  equations: TypeEquations | undefined,
): Verdict {
  const cx = new Context(place);
  const isComplete = within(cx, at, () => {
    const [own, promised] = [actual, declared].map(typingOf);
    cx.use(own);
    const failure = includeValue(cx, { name: actual.name, at }, own.type, promised.type, equations);
    if (failure) cx.failures.push(failure);
    return true;
  });
  return verdictOf(cx, !!isComplete);
}
