// The core language: the paper's calculus (section 2) with recursion, declared types and exceptions.
//
// Names are resolved, and modules are gone: they exist only while lowering. `let`, `if`, `;` and `try` are matches.
// Terms nest as deep as the source's chains are long, so a pass that must take any program cannot recurse on them.

import type * as Tree from "../../syntax/tree";
import type { Constant, Label, Name, Path, Span, TypeExpression } from "../../syntax/tree";

/** Compared by identity. Both sides of an or-pattern bind the same object. */
export interface Variable {
  readonly name: string;
  /** Absent when the lowering made it up. */
  readonly declared?: Name;
}

/** Compared by identity. A record type has one constructor, whose payload is the tuple of its `fields`. */
export interface Constructor {
  readonly name: string;
  /** Shared by the constructors of one type. */
  readonly family: { readonly name: string };
  /** Orders the constructors of a family. */
  readonly index: number;
  readonly declared?: Name;
  readonly fields?: readonly string[];
  /** Where the fields are declared. */
  readonly fieldNames?: readonly Name[];
  readonly inlineRecord?: Constructor;
  /** True in GADT syntax. */
  readonly generalised?: boolean;
  /** A local exception is new at each evaluation of its declaration, which binds this variable. */
  readonly instance?: Variable;
}

/** A path stands for a constructor that is declared outside the lowered code. */
export type ConstructorReference = Constructor | Path;

export type Pattern =
  | { kind: "wildcard" }
  | { kind: "variable"; variable: Variable }
  | { kind: "constant"; constant: Constant }
  | { kind: "tuple"; items: Pattern[] }
  | { kind: "tag"; name: string; payload: Pattern | undefined }
  | { kind: "construct"; of: ConstructorReference; payload: Pattern | undefined }
  | { kind: "and"; left: Pattern; right: Pattern }
  /** `sources` has the written form of each alternative, if they were written. */
  | { kind: "or"; alternatives: Pattern[]; sources?: Tree.Pattern[] }
  | { kind: "lazy"; pattern: Pattern }
  | { kind: "annotated"; pattern: Pattern; type: TypeExpression }
  | { kind: "unsupported"; construct: string; at: Span };

export interface Case {
  pattern: Pattern;
  guard?: Term;
  body: Term;
  source?: Tree.Case;
}

export interface RecursiveBinding {
  variable: Variable;
  value: Term;
}

/** `at` is absent in library code, which has no place in the user's file. */
type Node<Kind extends string, Fields = unknown> = { kind: Kind; at: Span | undefined } & Fields;

export type Term =
  | Node<"variable", { variable: Variable }>
  /** A value that is bound outside the lowered code. */
  | Node<"free", { path: Path }>
  | Node<"primitive", { name: string }>
  | Node<"constant", { constant: Constant }>
  /** The parameter of a `?label` receives an option. */
  | Node<"function", { label: Label; parameter: Variable; body: Term }>
  /** `parts` are the callee and then one argument for each label. */
  | Node<"apply", { parts: Term[]; labels: readonly Label[] }>
  | Node<"tuple", { parts: Term[] }>
  | Node<"tag", { name: string; payload: Term | undefined }>
  | Node<"construct", { of: ConstructorReference; payload: Term | undefined }>
  /** `handlers` take the exceptions of the scrutinee. */
  | Node<"match", { scrutinee: Term; cases: Case[]; handlers: Case[] }>
  | Node<"recursive", { bindings: RecursiveBinding[]; body: Term }>
  | Node<"field", { record: Term; name: string }>
  /** `parts` are the record and then one new value for each name. */
  | Node<"update", { parts: Term[]; names: string[]; inPlace: boolean }>
  | Node<"newException", { of: Constructor }>
  | Node<"annotated", { term: Term; type: TypeExpression }>
  /** What is `dynamic` to the checker. `construct` names it for a message: "an object". */
  | Node<"unsupported", { construct: string }>;

export type TermOf<Kind extends Term["kind"]> = Extract<Term, { kind: Kind }>;

/** A program is a list of these. */
export type Definition =
  Node<"let", { pattern: Pattern; value: Term }> | Node<"letRecursive", { bindings: RecursiveBinding[] }>;

export function isResolved(reference: ConstructorReference): reference is Constructor {
  return "family" in reference;
}

function family(type: string, ...names: string[]): Constructor[] {
  const shared = { name: type };
  return names.map((name, index) => ({ name, family: shared, index }));
}

export const [UNIT] = family("unit", "()");
export const [FALSE, TRUE] = family("bool", "false", "true");
export const [NIL, CONS] = family("list", "[]", "::");
export const [NONE, SOME] = family("option", "None", "Some");
/** Its payload is the tuple of the elements. */
export const [ARRAY] = family("array", "[||]");
export const EXCEPTIONS = { name: "exn" };
