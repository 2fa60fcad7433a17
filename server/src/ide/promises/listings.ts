// The lists of tags that a written function type has in its result.
//
//   string -> (int, [ `Empty | `Long of int ]) result      one listing, in the second argument of `result`

import type { Scope, TypeEntry } from "../../scopes/entries";
import type { Name, Span, TypeExpression, TypeExpressionOf } from "../../syntax/tree";
import { ANY, difference, tag, tuple, union } from "../../types/build";
import { applyParameters, expose } from "../../types/substitute";
import type { Type } from "../../types/type";
import { COVARIANT } from "../../types/type";
import { addPolarities } from "../../types/variance";
import { is } from "../nodes";

export type TagList = TypeExpressionOf<"typeRow" | "typeUnion">;

export interface WrittenTag {
  /** With its payload. */
  readonly node: Span;
  readonly name: Name;
  readonly payload: TypeExpression | undefined;
}

export interface Listing {
  readonly list: TagList;
  /** The name that stands for the list in the result, if it is not written out there. */
  readonly mention: TypeExpressionOf<"typeName"> | undefined;
  /** The results that hold only these values at the place of the list. */
  holding(values: Type): Type;
}

export function isTagList(type: TypeExpression): type is TagList {
  return type.kind === "typeUnion" || (type.kind === "typeRow" && type.form !== "atMost");
}

export function membersOfList(list: TagList): readonly Span[] {
  return list.kind === "typeRow" ? list.fields : list.members;
}

export function tagsOf(list: TagList): WrittenTag[] {
  return membersOfList(list).flatMap((node) => {
    if (is(node, "rowTag")) return { node, name: node.name, payload: node.payloads.at(0) };
    return is(node, "typeTag") ? { node, name: node.name, payload: node.payload } : [];
  });
}

/** The number of arrows at the top of a written type, and what comes after them. */
export function splitArrows(type: TypeExpression): { arity: number; result: TypeExpression } {
  let [arity, result] = [0, type.kind === "typeForall" ? type.body : type];
  for (; result.kind === "typeArrow"; result = result.result) arity++;
  return { arity, result };
}

/** True when the type holds values of that argument. An abstract `elt` more likely has it for a phantom. */
function holdsArgument({ name, body, parameters }: TypeEntry, index: number): boolean {
  const exposed = expose(body);
  const isPhantom = exposed.kind === "nominal" && exposed.declaration.form === "abstract" && name !== "t";
  return !isPhantom && addPolarities(body, COVARIANT, new Map()).get(parameters[index]) === COVARIANT;
}

/** `listNamed` gives the list behind a name, where that is to be looked at. */
export function listingsIn(
  result: TypeExpression,
  scope: Scope,
  listNamed: (entry: TypeEntry) => TagList | undefined,
): Listing[] {
  const only = (index: number, count: number, values: Type): Type[] =>
    Array.from({ length: count }, (_, at) => (at === index ? values : ANY));
  const inPayload = ({ name: { text }, payload }: Omit<WrittenTag, "node">, holding: Listing["holding"]): Listing[] =>
    payload ? visit(payload, (values) => holding(union([tag(text, values), difference(ANY, tag(text, ANY))]))) : [];
  const visit = (type: TypeExpression, holding: Listing["holding"]): Listing[] => {
    if (isTagList(type))
      return [{ list: type, mention: undefined, holding }, ...tagsOf(type).flatMap((one) => inPayload(one, holding))];
    if (type.kind === "typeTag") return inPayload({ name: type.name, payload: type.payload }, holding);
    if (type.kind === "typeTuple")
      return type.items.flatMap((item, index) =>
        visit(item, (values) => holding(tuple(only(index, type.items.length, values)))),
      );
    if (type.kind !== "typeName") return [];
    const entry = scope.find("type", type.path);
    if (entry.kind !== "type" || entry.parameters.length !== type.args.length) return [];
    const list = type.args.length ? undefined : listNamed(entry);
    if (list) return [{ list, mention: type, holding }];
    return type.args.flatMap((arg, index) => {
      const applied = (values: Type): Type =>
        holding(applyParameters(entry.body, entry.parameters, only(index, type.args.length, values)));
      const found = visit(arg, applied);
      return found.length && holdsArgument(entry, index) ? found : [];
    });
  };
  return visit(result, (values) => values);
}
