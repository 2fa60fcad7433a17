// Patterns with their names resolved, and the types that they accept.

import type { Name, Pattern } from "../../syntax/tree";
import { ANY, ANY_TAG, constructed, EMPTY, intersection, negation, tag, tuple, union } from "../../types/build";
import { topOfFamily } from "../../types/heads";
import type { Atom, Constructor, Type } from "../../types/type";

export type Form =
  | { kind: "any" }
  | { kind: "bind"; name: Name; inner: Shape }
  /** A constant, a range of characters or `#t`. `family` is the type of the values that it can be compared with. */
  | { kind: "set"; type: Type; family: Type }
  | { kind: "tag"; name: string; payload: Shape | undefined }
  /** Also records and `lazy`. */
  | { kind: "constructor"; of: Constructor; payload: Shape | undefined }
  | { kind: "tuple"; items: Shape[] }
  | { kind: "array"; items: Shape[] }
  | { kind: "or"; items: Shape[] }
  | { kind: "and"; items: Shape[] }
  /** A test that tells later ones nothing: of a mutable field, or for an exception, which may have other names. */
  | { kind: "mutable"; inner: Shape }
  | { kind: "annotated"; inner: Shape; type: Type }
  /** Something that Venn cannot see into. What it holds is matched against `dynamic`. */
  | { kind: "opaque"; items: Shape[] };

/** What a pattern holds somewhere in it. */
export const Holds = {
  variable: 1,
  test: 2,
  tag: 4,
  or: 8,
  mutable: 16,
  inexact: 32,
  opaque: 64,
  gadt: 128,
  annotation: 256,
};

export type Shape = Form & {
  readonly node: Pattern;
  readonly children: readonly Shape[];
  readonly holds: number;
  /** How many atoms deep the pattern looks. */
  readonly depth: number;
};

/** `may` takes in every value that can match and `must` only those that do; `lasting` is `may` without mutable state. */
type Reading = "may" | "must" | "lasting";

const NO_CHILDREN: readonly Shape[] = [];

function ownHoldings(form: Form): number {
  switch (form.kind) {
    case "bind":
      return Holds.variable;
    case "set":
      return form.family === ANY_TAG ? Holds.test | Holds.tag : Holds.test;
    case "tag":
      return Holds.test | Holds.tag;
    case "constructor": {
      const { constructors } = form.of.declaration;
      const isGadt = form.of.generalised || constructors.some(({ generalised }) => generalised);
      return (
        (constructors.length === 1 ? 0 : Holds.test) |
        (isGadt ? Holds.gadt : 0) |
        (form.of.generative ? Holds.inexact : 0)
      );
    }
    case "array":
      return Holds.test | Holds.inexact;
    case "opaque":
      return Holds.test | Holds.inexact | Holds.opaque;
    case "or":
      return Holds.test | Holds.or;
    case "mutable":
      return Holds.mutable;
    case "annotated":
      return Holds.annotation;
    default:
      return 0;
  }
}

/** Every shape gets every field, so that the code that reads shapes meets a single kind of object. */
export function shapeOf(form: Form, node: Pattern): Shape {
  const { kind, name, inner, type, family, payload, of, items } = form as Partial<Fields>;
  const only = inner ?? payload;
  const children = items ?? (only ? [only] : NO_CHILDREN);
  let holds = ownHoldings(form);
  let depth = 0;
  for (const child of children) {
    holds |= child.holds;
    depth = Math.max(depth, child.depth);
  }
  if (kind === "tag" || kind === "constructor" || kind === "tuple" || kind === "set") depth++;
  return { kind, node, children, holds, depth, name, inner, type, family, payload, of, items } as Shape;
}

type Fields = Record<"kind" | "name" | "type" | "family" | "of", unknown> & {
  inner: Shape;
  payload: Shape;
  items: Shape[];
};

/** The paper's accepted type. */
export function acceptedType(shape: Shape, reading: Reading = "may"): Type {
  if (shape.kind === "any" || (shape.kind === "bind" && shape.inner.kind === "any")) return ANY;
  const of = (inner: Shape): Type => acceptedType(inner, reading);
  switch (shape.kind) {
    case "set":
      return shape.type;
    case "tag":
      return tag(shape.name, shape.payload && of(shape.payload));
    case "constructor":
      if (shape.of.generative && reading === "must") return EMPTY;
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
  const payload =
    (shape.kind === "tag" || shape.kind === "constructor") && shape.payload ? compatibleType(shape.payload) : ANY;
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
      return intersection(shape.children.map(compatibleType));
  }
}

/** True when every value of the right kind matches: variables, tuples, records, `()`. */
export function isIrrefutable(shape: Shape): boolean {
  return !(shape.holds & Holds.test);
}

export function namesTag(shape: Shape): boolean {
  return (shape.holds & Holds.tag) !== 0;
}
