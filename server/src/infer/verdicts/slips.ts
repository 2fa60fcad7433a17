// The warnings about code that runs, but is hardly what was meant. Each gives way to a diagnostic that says more.

import type { Span } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import type { Inference } from "../inference";
import type { Problem } from "../problems";
import { isError } from "../problems";
import { findDisjointComparisons } from "./comparisons";
import { findIgnoredValues } from "./ignored-values";

export function findSlips(cx: Inference, judged: readonly Problem[]): Problem[] {
  if (!cx.comparisons.length && !cx.statements.length) return [];
  const errors = judged.filter(isError);
  const dead = judged.flatMap((one) => (one.kind === "dead-case" && one.at === one.case.pattern ? one.case : []));
  const isLive = ({ at }: { at: Span }): boolean => !dead.some((node) => contains(node, at));
  // After an error, the values that it kept from flowing on are missing from the solution.
  const comparisons = errors.length ? [] : findDisjointComparisons(cx).filter(isLive);
  const isExplained = (statement: Span): boolean =>
    errors.some(({ at }) => contains(statement, at)) || comparisons.some(({ at }) => at === statement);
  return [...comparisons, ...findIgnoredValues(cx).filter((one) => isLive(one) && !isExplained(one.at))];
}
