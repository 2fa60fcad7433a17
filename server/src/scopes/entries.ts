// What a name can stand for. An entry keeps its identity for as long as its meaning is the same, which is how the
// workspace tells that a binding's dependencies have not changed.

import type { Name, Path, Span } from "../syntax/tree";
import type { Constructor, Declaration, Scheme, Type, Variable } from "../types/type";

/** Where a name is bound. Spans are nodes of the file's tree, so they follow edits. */
export interface Definition {
  /** The workspace's key for the file; empty for the built-in prelude. */
  file: string;
  name: Name;
  /** The binding, declaration or case around the name. */
  node: Span;
  documentation?: string;
}

/** A more general type of a value, which is too costly to work out or to read unless a use needs it. */
export interface Refinement {
  /** The length of the longest chain of refinements that it rests on, itself included. */
  readonly depth: number;
  readonly isKnown: boolean;
  readonly scheme: Scheme | undefined;
}

export interface ValueEntry {
  readonly kind: "value";
  readonly name: string;
  definition: Definition | undefined;
  /** May be worked out on first use. */
  readonly scheme: Scheme;
  /** For an `external`, and for the prelude's versions of these: `%equal`, `%revapply`, `%raise` and so on. */
  readonly primitive?: string;
  /** For a local variable whose type a match or a test has narrowed: the variable as it was bound. */
  readonly narrows?: ValueEntry;
  readonly refinement?: Refinement;
}

export interface TypeEntry {
  readonly kind: "type";
  readonly name: string;
  definition: Definition | undefined;
  /** The name applied to `args` is `applyParameters(body, parameters, args)`. */
  readonly parameters: readonly Variable[];
  readonly body: Type;
}

export interface ConstructorEntry {
  readonly kind: "constructor";
  readonly name: string;
  definition: Definition | undefined;
  readonly of: Constructor;
}

export interface FieldEntry {
  readonly kind: "field";
  readonly name: string;
  definition: Definition | undefined;
  readonly declaration: Declaration;
  readonly index: number;
}

/** Its contents are the business of `modules/`; others reach them through a `Scope`. */
export interface ModuleEntry {
  readonly kind: "module";
  readonly name: string;
  definition: Definition | undefined;
}

export interface ModuleTypeEntry {
  readonly kind: "moduleType";
  readonly name: string;
  definition: Definition | undefined;
}

export type Entry = ValueEntry | TypeEntry | ConstructorEntry | FieldEntry | ModuleEntry | ModuleTypeEntry;
export type Namespace = Entry["kind"];
/** What a message calls an entry of each namespace. */
export const NOUNS: Record<Namespace, string> = {
  value: "value",
  type: "type",
  constructor: "constructor",
  field: "field",
  module: "module",
  moduleType: "module type",
};

export type EntryIn<Space extends Namespace> = Extract<Entry, { kind: Space }>;

/**
 * Why a path has no entry. It is `unknown` when a module on the way, or an opened one that might bind the name, cannot
 * be seen: such a name is `dynamic`, and `reason` is a sentence for the hint.
 */
export type Absence = { kind: "unbound" } | { kind: "unknown"; reason: string };

/** The names in force at one place. A scope never changes: adding to it gives a new one, in constant time. */
export interface Scope {
  /** True for an entry that is bound further out than the `open` of a module that cannot be seen. */
  mayHide(entry: Entry): boolean;
  find<Space extends Namespace>(space: Space, path: Path): EntryIn<Space> | Absence;
  /** Every constructor or field that the path can mean, the one that shadows the others first. */
  findAll<Space extends "constructor" | "field">(space: Space, path: Path): EntryIn<Space>[];
  /** The unshadowed entries here, or in the module that `modules` lead to. For suggestions; records no dependency. */
  list<Space extends Namespace>(space: Space, modules?: Path["modules"]): EntryIn<Space>[];
  /** The same with the shadowed ones too, which is quicker. */
  listWithHidden<Space extends Namespace>(space: Space, modules?: Path["modules"]): EntryIn<Space>[];
  with(entry: Entry): Scope;
}
