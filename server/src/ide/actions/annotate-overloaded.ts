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
import type { Candidate } from "./annotate-binding";
import { bindingAt, canBeAnnotated, stated } from "./annotate-binding";
import { firstHarmless, ifItHolds } from "./trial";

/** Up to this many characters, the type is worked out at once, and the action is only listed if there is one. */
const SHORT_ITEM = 600;

const TITLE = "Add overloaded type annotation";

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
  const options = { file: analysis.file, dialect: analysis.tree.dialect, budget: DEFAULT_BUDGET };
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
  const candidates = (): Candidate[] => {
    const scheme = overloadOf(reading, binding);
    return scheme ? stated(reading, binding, scheme) : [];
  };
  const offer = (title: string): Action =>
    action("annotate-overloaded", binding.pattern, title, () =>
      firstHarmless(
        site,
        candidates().map(({ edits }) => edits),
      ),
    );
  if (item.end - item.start > SHORT_ITEM) return ifItHolds(site, offer(TITLE));
  return candidates().flatMap(({ type }) => ifItHolds(site, offer(`${TITLE}: ${brief(type)}`)));
}
