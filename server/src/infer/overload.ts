// Past the paper: an overloaded type for a function that is defined by cases. Each case gives the arrow that the
// function has when only that case is taken, and their intersection is then checked like an annotation.

import { undo } from "../kinded/weak";
import type { Scope } from "../scopes/entries";
import type { Binding, Expression, ExpressionOf, ItemOf } from "../syntax/tree";
import { intersection } from "../types/build";
import { unlessTooCostly } from "../types/session";
import { quantify } from "../types/solver/scheme";
import { subsumes } from "../types/solver/subsume";
import type { Scheme } from "../types/type";
import type { ItemOptions } from "./item";
import { checkItem } from "./item";
import type { BoundValue, ItemResult } from "./result";
import { replay } from "./weak";

const MOST_CASES = 24;

function casesOf(body: Expression): ExpressionOf<"match" | "function"> | undefined {
  if (body.kind === "function" || body.kind === "match") return body;
  return body.kind === "fun" ? casesOf(body.body) : undefined;
}

/** Nothing when the binding is not defined by cases, or when the overloaded type would say no more than its own. */
export function overloadedType(
  item: ItemOf<"letItem">,
  binding: Binding,
  scope: Scope,
  options: Pick<ItemOptions, "file" | "dialect" | "budget">,
): Scheme | undefined {
  const match = casesOf(binding.body);
  if (!match || match.cases.length < 2 || match.cases.length > MOST_CASES) return undefined;
  const check = (checked: ItemOf<"letItem">, around: Scope, more: Partial<ItemOptions>): ItemResult => {
    const result = checkItem(checked, around, { ...options, withFacts: false, ...more });
    replay({ ...result.weak, after: result.weak.before });
    if (result.verdict.weak) undo(result.verdict.weak);
    return result;
  };
  const schemeIn = ({ values }: ItemResult): Scheme | undefined => {
    const own: BoundValue | undefined = values.find(({ entry }) => entry.definition?.node === binding);
    return own?.status === "checked" ? own.entry.scheme : undefined;
  };
  const ordinary = check(item, scope, {});
  const plain = schemeIn(ordinary);
  if (!plain) return undefined;
  // Recursive calls use the ordinary type, since they need not take the same case.
  const inner = item.recursive ? ordinary.values.reduce((sum, { entry }) => sum.with(entry), scope) : scope;
  const alone = { ...item, recursive: false, bindings: [binding] };
  const arrows = match.cases.flatMap((_, index) => {
    const result = check(alone, inner, { onlyCase: { match, index } });
    return result.problems.some(({ kind }) => kind === "uncallable") ? [] : (schemeIn(result) ?? []);
  });
  return unlessTooCostly(options.budget, () => {
    const scheme = quantify(intersection(arrows.map(({ body }) => body)));
    if (arrows.length < 2 || subsumes(plain, scheme)) return undefined;
    return schemeIn(check(item, scope, { imposed: { binding, scheme } })) && scheme;
  });
}
