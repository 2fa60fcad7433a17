// Patterns with their names resolved, and the types that they accept.

import type { Name, Pattern } from "../../syntax/tree";
import { ANY, ANY_TAG, constructed, EMPTY, intersection, negation, tag, tuple, union } from "../../types/build";
import { topOfFamily } from "../../types/heads";
import type { Atom, Constructor, Type } from "../../types/type";
import type { Guess } from "../inference";

export type Form =
  | { kind: "any" }
  | { kind: "bind"; name: Name; inner: Shape }
  /** A constant, a range of characters or `#t`. `family` is the type of the values that it can be compared with. */
  | { kind: "set"; type: Type; family: Type }
  | { kind: "tag"; name: string; payload: Shape | undefined }
  /** Also records and `lazy`. */
  | { kind: "constructor"; of: Constructor; payload: Shape | undefined; guess?: Guess }
  | { kind: "tuple"; items: Shape[] }
  | { kind: "array"; items: Shape[] }
  | { kind: "or"; items: Shape[] }
  | { kind: "and"; items: Shape[] }
  /** A test of a mutable field, whose outcome may not last. */
  | { kind: "mutable"; inner: Shape }
  | { kind: "annotated"; inner: Shape; type: Type }
  /** Something that Venn cannot see into. What it holds is matched against `dynamic`. */
  | { kind: "opaque"; items: Shape[]; guess?: Guess };

export type Shape = Form & { readonly node: Pattern };

/** `may` takes in every value that can match and `must` only those that do; `lasting` is `may` without mutable state. */
export type Reading = "may" | "must" | "lasting";

export function childrenOf(shape: Shape): readonly Shape[] {
  if ("items" in shape) return shape.items;
  if ("inner" in shape) return [shape.inner];
  return "payload" in shape && shape.payload ? [shape.payload] : [];
}

export function someShape(shape: Shape, test: (part: Shape) => boolean): boolean {
  return test(shape) || childrenOf(shape).some((child) => someShape(child, test));
}

/** The paper's accepted type. */
export function acceptedType(shape: Shape, reading: Reading = "may"): Type {
  const of = (inner: Shape): Type => acceptedType(inner, reading);
  switch (shape.kind) {
    case "any":
      return ANY;
    case "set":
      return shape.type;
    case "tag":
      return tag(shape.name, shape.payload && of(shape.payload));
    case "constructor":
      return constructed(shape.of, shape.payload && of(shape.payload));
    case "tuple":
      return tuple(shape.items.map(of));
    case "or":
      return union(shape.items.map(of));
    case "and":
      return intersection(shape.items.map(of));
    case "array":
    case "opaque":
      return reading === "must" ? EMPTY : ANY;
    case "mutable":
      return reading === "lasting" ? ANY : of(shape.inner);
    default:
      return of(shape.inner);
  }
}

/** The paper's compatible type (section 6.3), with an intersection for `p | q`: matching is undefined once `p` is. */
export function compatibleType(shape: Shape): Type {
  const payload = "payload" in shape && shape.payload ? compatibleType(shape.payload) : ANY;
  const butPayload = (top: Type, wrap: (inner: Type) => Type): Type =>
    payload === ANY ? top : intersection([top, negation(wrap(negation(payload)))]);
  switch (shape.kind) {
    case "set":
      return shape.family;
    case "tag":
      return butPayload(ANY_TAG, (inner) => tag(shape.name, inner));
    case "constructor":
      return butPayload(topOfFamily(constructed(shape.of) as Atom) ?? ANY, (inner) => constructed(shape.of, inner));
    case "tuple":
      return tuple(shape.items.map(compatibleType));
    case "array":
    case "opaque":
      return ANY;
    default:
      return intersection(childrenOf(shape).map(compatibleType));
  }
}

/** True when every value of the right kind matches: variables, tuples, records, `()`. */
export function isIrrefutable(shape: Shape): boolean {
  switch (shape.kind) {
    case "set":
    case "tag":
    case "array":
    case "opaque":
    case "or":
      return false;
    case "constructor":
      return shape.of.declaration.constructors.length === 1 && (!shape.payload || isIrrefutable(shape.payload));
    default:
      return childrenOf(shape).every(isIrrefutable);
  }
}

export function namesTag(shape: Shape): boolean {
  return someShape(shape, (part) => part.kind === "tag" || (part.kind === "set" && part.family === ANY_TAG));
}

/** How many atoms deep the pattern looks. */
export function depthOf(shape: Shape): number {
  const own = Number(["tag", "constructor", "tuple", "set"].includes(shape.kind));
  return own + childrenOf(shape).reduce((deepest, child) => Math.max(deepest, depthOf(child)), 0);
}
