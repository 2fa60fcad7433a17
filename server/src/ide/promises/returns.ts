// What a function can return, by its exact type.

import type { Scope } from "../../scopes/entries";
import type { TypeExpression } from "../../syntax/tree";
import { ANY, conjunctsOf, difference, EMPTY, membersOf, tag, union } from "../../types/build";
import { expose, replacing } from "../../types/substitute";
import { isSubtype } from "../../types/subtyping";
import { summarise } from "../../types/summary";
import type { Scheme, Type } from "../../types/type";
import { GENERIC, HAS_DYNAMIC } from "../../types/type";
import { forEachDescendant, is } from "../nodes";
import { hasObject } from "../summary/choice";
import type { Listing, WrittenTag } from "./listings";

/** What comes after so many arguments, under any arrow of an overloaded type. Nothing if that cannot be told. */
function after(type: Type, arity: number): Type | undefined {
  if (!arity) return type;
  const arrows = membersOf(expose(type)).flatMap(conjunctsOf).map(expose);
  const results = arrows.map((one) => (one.kind === "arrow" ? after(one.parts[1], arity - 1) : undefined));
  return results.every((one) => one !== undefined) ? union(results) : undefined;
}

export function resultOf(scheme: Scheme, arity: number): Type | undefined {
  // The sets do not follow a value into an object and out again.
  if (hasObject(scheme.body)) return undefined;
  const result = after(summarise(scheme).exact.body, arity);
  return result && !(result.traits & HAS_DYNAMIC) ? result : undefined;
}

/** False when the rest of the written type shows all its tags and has not this one, so that no caller can pass it. */
export function mayBePassed(written: TypeExpression, scope: Scope, { node, name }: WrittenTag): boolean {
  let may = false;
  forEachDescendant(written, (part) => {
    if (part === node || !("kind" in part)) return false;
    if (is(part, "typeName")) {
      const entry = scope.find("type", part.path);
      may ||= entry.kind !== "type" || !!entry.source || (entry.body.kind !== "base" && entry.body.kind !== "nominal");
    } else if (is(part, "rowTag", "typeTag")) may ||= part.name.text === name.text;
    else if (is(part, "typeRow")) may ||= part.form === "atLeast";
    else may ||= !is(part, "typeArrow", "typeTuple", "typeUnion", "rowInherit");
    return !may;
  });
  return may;
}

/** `isPassed` says whether the tag can be among what the result's variables stand for. */
export function canHold(result: Type, { holding }: Listing, { name, payload }: WrittenTag, isPassed: boolean): boolean {
  const own = isPassed ? result : replacing((found) => (found.level === GENERIC ? EMPTY : found))(result);
  return !isSubtype(own, holding(difference(ANY, payload ? tag(name.text, ANY) : tag(name.text))));
}
