// Annotate a function that is defined by cases with one arrow for each case.
//
//   before: let rename = function `A -> `B | x -> x
//   after:  let rename : 'a. (`A -> `B) & ('a \ `A -> 'a \ `A) = function `A -> `B | x -> x

import { DEFAULT_BUDGET } from "../../infer/item";
import { overloadedType } from "../../infer/overload";
import type { Facts } from "../../infer/result";
import type { Binding, Expression, Span } from "../../syntax/tree";
import type { Scheme } from "../../types/type";
import { is, withoutAttributes } from "../nodes";
import type { Reading } from "../reading";
import type { Action } from "./action";
import { action, brief } from "./action";
import { bindingAt, canBeAnnotated, stated } from "./annotate-binding";
import { firstHarmless, ifItHolds } from "./trial";

/** More arrows than this make no type that a person would want to read, and take long to verify. */
const MOST_CASES = 12;

const known = new WeakMap<Facts, Map<Binding, Scheme | undefined>>();

function isDefinedByCases(given: Expression): boolean {
  const body = withoutAttributes(given);
  if (body.kind === "fun") return isDefinedByCases(body.body);
  return is(body, "match", "function") && body.cases.length > 1 && body.cases.length <= MOST_CASES;
}

function overloadOf({ site: { unit, analysis } }: Reading, binding: Binding): Scheme | undefined {
  const { item, scope, facts } = unit;
  if (item.kind !== "letItem" || !facts) return undefined;
  let schemes = known.get(facts);
  if (!schemes) known.set(facts, (schemes = new Map()));
  const options = { file: analysis.file, dialect: analysis.tree.dialect, budget: DEFAULT_BUDGET, withFacts: false };
  if (!schemes.has(binding)) schemes.set(binding, overloadedType(item, binding, scope, options));
  return schemes.get(binding);
}

export function annotateOverloaded(reading: Reading, span: Span): Action[] {
  const binding = bindingAt(reading, span);
  if (!binding || !reading.valueOf(binding) || !canBeAnnotated(binding) || !isDefinedByCases(binding.body)) return [];
  if (reading.site.unit.values.some(({ status }) => status === "failed")) return [];
  const scheme = overloadOf(reading, binding);
  return (scheme ? stated(reading, binding, scheme) : []).flatMap(({ type, edits }) => {
    const title = `Add overloaded type annotation: ${brief(type)}`;
    const { site } = reading;
    return ifItHolds(
      site,
      action("annotate-overloaded", binding.pattern, title, () => firstHarmless(site, [edits])),
    );
  });
}
