// One attempt at a top-level item: infers its bindings, and finds what is wrong with them.

import type { CheckedItem } from "../scopes/contracts";
import type { Scope } from "../scopes/entries";
import type { Binding, Case, Span } from "../syntax/tree";
import { contains } from "../syntax/walk";
import { tuple } from "../types/build";
import { expose, instantiate, monomorphic } from "../types/substitute";
import type { Type } from "../types/type";
import { bindResult, inferBindingType, inferRecursive, isGeneralisable } from "./bindings";
import { inferWithoutNames } from "./blocks";
import type { Inference } from "./inference";
import type { LocalValue } from "./local-value";
import type { Problem } from "./problems";
import { isError } from "./problems";
import { weaken } from "./settling";
import { findDeadCases } from "./verdicts/dead-cases";
import { findMismatches } from "./verdicts/mismatches";
import { findSlips } from "./verdicts/slips";
import { findUncallable } from "./verdicts/uncallable";

export interface Attempt {
  readonly values: LocalValue[];
  /** The bindings in which something was `dynamic`. */
  readonly withDynamic: Set<Binding>;
  readonly withMagic: Set<Binding>;
  readonly problems: Problem[];
}

/** Generalises the values that `infer` binds. Under the value restriction they share one weak instance. */
function generaliseValues(
  cx: Inference,
  mayGeneralise: boolean,
  infer: () => [LocalValue[], Type[], Type?],
): LocalValue[] {
  let values: LocalValue[] = [];
  const schemes = cx.generalised(() => {
    const [bound, types, whole] = infer();
    values = bound;
    // The whole value is a root too, so that a function that no name holds still has callers.
    return [...(mayGeneralise ? types : [tuple(types)]), ...(whole && whole !== types[0] ? [whole] : [])];
  }, mayGeneralise);
  const shared = mayGeneralise ? undefined : expose(weaken(schemes[0]));
  values.forEach(
    (value, index) => (value.scheme = shared ? monomorphic(shared.parts[index] ?? shared) : schemes[index]),
  );
  return values;
}

function inferItem(
  cx: Inference,
  scope: Scope,
  item: CheckedItem,
  found: Pick<Attempt, "withDynamic" | "withMagic">,
): LocalValue[] {
  if (item.kind !== "letItem") return inferWithoutNames(cx, scope, item);
  const watching = <Result>(binding: Binding, work: () => Result): Result => {
    cx.sawDynamic = cx.sawMagic = false;
    const result = work();
    if (cx.sawDynamic) found.withDynamic.add(binding);
    if (cx.sawMagic) found.withMagic.add(binding);
    return result;
  };
  const { bindings } = item;
  if (item.recursive) {
    const mayGeneralise = bindings.every((binding) => isGeneralisable(cx, binding));
    return generaliseValues(cx, mayGeneralise, () => inferRecursive(cx, scope, bindings, watching));
  }
  return bindings.flatMap((binding) =>
    generaliseValues(cx, isGeneralisable(cx, binding), () =>
      watching(binding, () => {
        const whole = inferBindingType(cx, scope, binding);
        const [values] = bindResult(cx, scope, binding, monomorphic(whole));
        return [values, values.map(({ scheme }) => instantiate(scheme, cx.level)), whole];
      }),
    ),
  );
}

/** Under several arrows the same expression is checked several times. */
function distinct(problems: Problem[]): Problem[] {
  const seen = new Map<Span, string[]>();
  return problems.filter(({ at, kind }) => {
    const kinds = seen.get(at) ?? [];
    seen.set(at, [...kinds, kind]);
    return !kinds.includes(kind);
  });
}

/** Only finds what the item binds and what its names mean. */
export function nameAll(cx: Inference, scope: Scope, item: CheckedItem): LocalValue[] {
  return inferItem(cx, scope, item, { withDynamic: new Set(), withMagic: new Set() });
}

export function attempt(cx: Inference, scope: Scope, item: CheckedItem): Attempt {
  const met = { withDynamic: new Set<Binding>(), withMagic: new Set<Binding>() };
  const values = inferItem(cx, scope, item, met);
  const found = [...cx.problems, ...findMismatches(cx)];
  const failing = found.filter(isError);
  const uncallable = failing.length ? [] : findUncallable(cx);
  // A case is not called dead for a reason that another diagnostic gives.
  const causes = uncallable.flatMap(({ at, demands }) => [at, ...demands.map(({ demand }) => demand.at)]);
  const blamed = [...causes, ...failing.map(({ at }) => at)];
  const misfits = failing.filter((problem) => problem.kind === "mismatch" && problem.trigger.role === "pattern");
  const isExcused = (node: Case, cases: readonly Case[]): boolean =>
    blamed.some((at) => contains(node, at)) ||
    misfits.some(({ at }) => cases.some(({ pattern }) => contains(pattern, at)));
  const judged = [...found, ...uncallable, ...findDeadCases(cx, isExcused)];
  return { values, ...met, problems: distinct([...judged, ...findSlips(cx, judged)]) };
}
