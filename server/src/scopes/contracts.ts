// What elaborating declarations and checking expressions need from each other.

import type { Dialect, ItemOf, Name, Span } from "../syntax/tree";
import type { Type, Variable } from "../types/type";
import type { Entry, Scope, TypeEntry, ValueEntry } from "./entries";
import type { DeclarationProblem } from "./problems";

export interface Reporter {
  report(problem: DeclarationProblem): void;
  /** Notes that a name in the source stands for an entry. */
  refer(name: Name, entry: Entry): void;
}

/** The setting of a type expression in an annotation or a declaration. */
export interface TypeContext extends Reporter {
  readonly scope: Scope;
  /** The meaning of `'name` where no `as` or `'a.` of the expression itself binds it. */
  named(name: Name): Type;
  /** Makes `'name` stand for the type from here on, as `t as 'name` does outside a recursive type. */
  bind(name: Name, type: Type): void;
  /** A new flexible variable, for `_` or for a row; the translation gives a row's variable its bounds. */
  fresh(): Variable;
  /** Hears of each type with arguments. `entry` is absent if the type cannot be seen. */
  applies?(entry: TypeEntry | undefined, args: readonly Type[]): void;
}

/** An item that holds expressions. The scope of a class has the class itself. */
export type CheckedItem = ItemOf<"letItem" | "expressionItem" | "classItem">;

/** While recursive modules are matched against their signatures: for each type of a signature, that of the body. */
export type TypeEquations = ReadonlyMap<TypeEntry, TypeEntry>;

/** What OCaml says of a declaration against its signature's. `difference` ends a sentence that starts with its name. */
export type Inclusion =
  | { readonly verdict: "fits" | "unsure" }
  | { readonly verdict: "differs"; readonly difference: string; readonly decisive: boolean };

/** Checks the expressions of a structure. At the top of a file it is cached; inside an expression it is not. */
export interface ValueChecker extends Reporter {
  readonly file: string;
  readonly dialect: Dialect;
  /** The values that the item binds. `attributes` are the floating ones in force, outermost first. */
  checkItem(item: CheckedItem, scope: Scope, attributes: ItemOf<"attributeItem">[]): ValueEntry[];
  /** The same for an item that is met again, in the result of a functor. It reports and records nothing. */
  replayItem(item: CheckedItem, scope: Scope): ValueEntry[];
  /** Reports a mismatch at `at` unless `actual` is at least as general as `declared`. */
  checkValue(actual: ValueEntry, declared: ValueEntry, at: Span, equations: TypeEquations | undefined): void;
  compareDeclarations(actual: Entry, declared: Entry, equations: TypeEquations | undefined): Inclusion;
}
