// What a name can stand for. An entry keeps its identity for as long as its meaning is the same, which is how the
// workspace tells that a binding's dependencies have not changed.

import type { ClassDeclaration, ConstructorDeclaration, ItemOf, Name, Path, Span } from "../syntax/tree";
import type { TypeDeclaration, TypeExpression } from "../syntax/tree";
import type { KindedType, TypeConstructor } from "../types/kinded/type";
import type { Constructor, Declaration, Scheme, Type, Variable } from "../types/type";
import type { Later } from "./dependencies";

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

/** Syntax with the scope that it is written in. OCaml's reading translates it when it is first needed. */
export interface Written<Syntax> {
  readonly node: Syntax;
  readonly scope: Scope;
}

/** A value's type in OCaml's reading. */
export interface Typing {
  type: KindedType;
  /** True when OCaml may have another type, since it refuses the value or sees what Venn cannot. */
  readonly guessed?: boolean;
  /** True when a use that OCaml accepts may still go wrong: it refuses the value, or the value is partial on tags. */
  readonly unproven?: boolean;
  /** True when later items of its file may settle a variable of the type. */
  readonly weak?: boolean;
}

/** The signature of a packed module, and the types that its `with` gives. */
export interface Unpacking {
  readonly signature: ModuleTypeEntry;
  readonly constraints: readonly { readonly path: readonly string[]; readonly entry: TypeEntry }[];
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
  /** For a binding: the value with no more than its OCaml type, as `module type of` declares it. */
  readonly widened?: ValueEntry | undefined;
  /** For a `val` or an `external`. */
  readonly source?: Written<TypeExpression>;
  /** How to translate `source`, so that its item knows what that rests on. */
  readonly later?: Later;
  kinded?: Typing;
  /** For the nameless value of `(val e)`. */
  unpacked?: Unpacking | undefined;
}

/** The declaration of a type, a class or a class type. */
export interface TypeSource extends Written<TypeDeclaration | ClassDeclaration> {
  /** The modules around it, and the module of its file. */
  readonly modules: readonly string[];
  readonly home: string;
  /** Tells which of two declarations was elaborated first. */
  readonly serial: number;
  /** What a `with` constraint or a matched module says that the type is. */
  readonly given: TypeEntry | "unseen" | undefined;
  /** The entries of its constructors or fields. */
  readonly parts: readonly Entry[];
}

export interface TypeEntry {
  readonly kind: "type";
  readonly name: string;
  definition: Definition | undefined;
  /** The name applied to `args` is `applyParameters(body, parameters, args)`. */
  readonly parameters: readonly Variable[];
  readonly body: Type;
  /** Absent for a predefined type, and for one that an expression binds. */
  source?: TypeSource;
  kinded?: TypeConstructor;
  /** The types to which its definition passes a parameter, with `undefined` for one that cannot be seen. */
  readonly passesTo?: ReadonlySet<TypeEntry | undefined>;
}

export interface ConstructorEntry {
  readonly kind: "constructor";
  readonly name: string;
  definition: Definition | undefined;
  readonly of: Constructor;
  /** Its variant type, or how it is added to an extensible one. Absent for a predefined constructor. */
  owner?: TypeEntry | Extension;
}

/** An exception, or a constructor of `extended`. */
export interface Extension extends Written<ConstructorDeclaration> {
  readonly kind: "extension";
  readonly extended: ItemOf<"extensionItem"> | undefined;
  readonly rebinds: ConstructorEntry | undefined;
  /** The fields of its inline record. */
  readonly parts: readonly Entry[];
}

export interface FieldEntry {
  readonly kind: "field";
  readonly name: string;
  definition: Definition | undefined;
  readonly declaration: Declaration;
  readonly index: number;
  /** Its record type, or the constructor of its inline record. */
  owner?: TypeEntry | ConstructorEntry;
}

/** A class or a class type. Each is also a type, whose source says the rest. */
export interface ClassEntry<Kind extends "class" | "classType" = "class" | "classType"> {
  readonly kind: Kind;
  readonly name: string;
  definition: Definition | undefined;
  readonly type: TypeEntry;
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

export type Entry =
  | ValueEntry
  | TypeEntry
  | ConstructorEntry
  | FieldEntry
  | ModuleEntry
  | ModuleTypeEntry
  | ClassEntry<"class">
  | ClassEntry<"classType">;
export type Namespace = Entry["kind"];
/** What a message calls an entry of each namespace. */
export const NOUNS: Record<Namespace, string> = {
  value: "value",
  type: "type",
  constructor: "constructor",
  field: "field",
  module: "module",
  moduleType: "module type",
  class: "class",
  classType: "class type",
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
