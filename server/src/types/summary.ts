// The two views of a binding's type.

import type { Scheme, Type, Variable } from "./type";

/** A declared type in scope. A `TypeEntry` is one. */
export interface DeclaredName {
  readonly name: string;
  readonly parameters: readonly Variable[];
  readonly body: Type;
}

/** Later names are preferred. A function is called only for a type that could use a name, so prefer to pass one. */
export type DeclaredNames = readonly DeclaredName[] | (() => readonly DeclaredName[]);

/** Print both with `printScheme` and one `VariableNames`, the summary first. */
export interface Views {
  readonly summary: Scheme;
  readonly exact: Scheme;
}

export interface Summary extends Views {
  /**
   * The views of a part of the binding, from `Facts.solved`, with the variables of the binding's own views.
   * `demanded` is for a parameter, or for what is expected of an expression.
   */
  inner(scheme: Scheme, demanded?: boolean): Views;
}

/** Runs in a session of its own and never throws `BudgetExceeded`. */
export function summarise(scheme: Scheme, _names: DeclaredNames = []): Summary {
  return { summary: scheme, exact: scheme, inner: (part) => ({ summary: part, exact: part }) };
}
