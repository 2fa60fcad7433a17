// A plainer instance of a type whose results say which of the parameter's tags they pass on.
//
//   before:  'a & (`Num of int | `Neg of int) -> 'a & `Num of any
//   after:   `Num of int | `Neg of int -> `Num of int

import { ANY, intersection, membersOf, rebuild, union, variable } from "../build";
import { spend } from "../session";
import { isAnonymous } from "../simplify/terms";
import { substitute, unfold, variablesOf } from "../substitute";
import type { Scheme, Type, Variable, Variance } from "../type";
import { CONTRAVARIANT, COVARIANT, GENERIC, GROUND, UNUSED } from "../type";
import { polarityOfPart } from "../variance";

/** The lists of tags that parameters hold each variable to. Nothing for one that also stands there by itself. */
function filtersIn(root: Type): Map<Variable, Type[] | undefined> {
  const filters = new Map<Variable, Type[] | undefined>();
  const seen = new Map<Type, Variance>();
  const visit = (type: Type, at: Variance): void => {
    const before = seen.get(type) ?? UNUSED;
    if (type.level === GROUND || (before | at) === before) return;
    seen.set(type, before | at);
    spend();
    if (isAnonymous(type)) return visit(unfold(type), at);
    if (type.kind === "variable") return void (at & CONTRAVARIANT && filters.set(type, undefined));
    const found = type.kind === "intersection" ? type.parts.find((part) => part.kind === "variable") : undefined;
    const filter = found && intersection(type.parts.filter((part) => part !== found));
    if (!found || !filter || !membersOf(filter).every(({ kind }) => kind === "tag"))
      return type.parts.forEach((part, index) => visit(part, polarityOfPart(type, index, at)));
    if (at & CONTRAVARIANT && !filters.has(found)) filters.set(found, []);
    if (at & CONTRAVARIANT) filters.get(found)?.push(filter);
    visit(filter, at);
  };
  visit(root, COVARIANT);
  return filters;
}

/** A payload that is never looked at may still be passed on, and then needs a name. */
function withNamedPayloads(type: Type): Type {
  if (type === ANY) return variable(GENERIC);
  const isEntered = type.kind === "union" || type.kind === "tag" || type.kind === "tuple";
  return isEntered ? rebuild(type, type.parts.map(withNamedPayloads)) : type;
}

/** Each such variable becomes all that it may be. Nothing if the type has none. */
export function plainerInstance({ variables, body }: Scheme): Scheme | undefined {
  const held = [...filtersIn(body)].flatMap(([found, filters]) =>
    filters && variables.includes(found) ? { found, filter: withNamedPayloads(union(filters)) } : [],
  );
  if (!held.length) return undefined;
  const unbounded = new Map(held.map(({ found }) => [found, ANY]));
  const chosen = new Map(held.map(({ found, filter }) => [found, substitute(filter, unbounded)]));
  const own = new Set(variablesOf([body]));
  const instance = substitute(body, chosen);
  return {
    variables: variablesOf([instance]).filter((one) => variables.includes(one) || !own.has(one)),
    body: instance,
  };
}
