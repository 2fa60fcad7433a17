// Annotate a function that is defined by cases with one arrow for each case.
//
//   before: let rename = function `A -> `B | x -> x
//   after:  let rename : 'a. (`A -> `B) & ('a \ `A -> 'a \ `A) = function `A -> `B | x -> x

import { DEFAULT_BUDGET } from "../../infer/item";
import { overloadedType } from "../../infer/overload";
import type { Facts } from "../../infer/result";
import type { Binding, Dialect, Expression, Span } from "../../syntax/tree";
import type { Scheme } from "../../types/type";
import { columnsOf } from "../columns";
import { is } from "../nodes";
import type { Reading } from "../reading";
import type { Action } from "./action";
import { action, brief } from "./action";
import { bindingAt, canBeAnnotated, stated } from "./annotate-binding";
import { firstHarmless, ifItHolds } from "./trial";

/** The type is worked out while the actions are listed, which checks the item once for each case. */
const LONGEST_ITEM = 4000;
const BUDGET = DEFAULT_BUDGET / 8;

const known = new WeakMap<Facts, Map<Binding, Scheme | undefined>>();

/** In `.ml` only cases on tags count: the others are in every second function, and OCaml could make no use of them. */
function isDefinedByCases(body: Expression, dialect: Dialect): boolean {
  if (body.kind === "fun") return isDefinedByCases(body.body, dialect);
  if (!is(body, "match", "function") || body.cases.length < 2) return false;
  return dialect === "venn" || columnsOf(body.cases).some(({ tags }) => tags.length > 0);
}

function overloadOf({ site: { unit, analysis } }: Reading, binding: Binding): Scheme | undefined {
  const { item, scope, facts } = unit;
  if (item.kind !== "letItem" || !facts) return undefined;
  let schemes = known.get(facts);
  if (!schemes) known.set(facts, (schemes = new Map()));
  const options = { file: analysis.file, dialect: analysis.tree.dialect, budget: BUDGET };
  if (!schemes.has(binding)) schemes.set(binding, overloadedType(item, binding, scope, options));
  return schemes.get(binding);
}

export function annotateOverloaded(reading: Reading, span: Span): Action[] {
  const { site } = reading;
  const { item, values } = site.unit;
  const binding = bindingAt(reading, span);
  if (!binding || !reading.valueOf(binding) || !canBeAnnotated(binding)) return [];
  if (!isDefinedByCases(binding.body, site.analysis.tree.dialect) || values.some(({ status }) => status !== "checked"))
    return [];
  const scheme = item.end - item.start <= LONGEST_ITEM ? overloadOf(reading, binding) : undefined;
  return (scheme ? stated(reading, binding, scheme) : []).flatMap(({ type, edits }) => {
    const title = `Add overloaded type annotation: ${brief(type)}`;
    return ifItHolds(
      site,
      action("annotate-overloaded", binding.pattern, title, () => firstHarmless(site, [edits])),
    );
  });
}
