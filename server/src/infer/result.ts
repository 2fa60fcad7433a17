// What checking one top-level item gives.

import type { Receiver, Verdict } from "../kinded/reading";
import type { Entry, Scope, ValueEntry } from "../scopes/entries";
import type { Case, Expression, ExpressionOf, Label, Name, Pattern, Span } from "../syntax/tree";
import type { Scheme, Type } from "../types/type";
import type { Problem } from "./problems";
import type { WeakEffects } from "./weak";

export type Status = "checked" | "partial" | "failed";

export interface BoundValue {
  entry: ValueEntry;
  status: Status;
  /** True when the sets failed on it, so that it has the translation of its OCaml type. */
  floor?: true;
}

export interface MatchFacts {
  node: ExpressionOf<"match" | "function" | "try">;
  scrutinee: Type;
  /** True when a caller chooses the matched value, so that the match is part of a function's domain. */
  onParameter: boolean;
  /** `accepted` is the pattern's accepted type, and `receives` what is left of the scrutinee for the case. */
  cases: { node: Case; accepted: Type; receives: Type }[];
}

/** What the editor asks about. Its types still hold the variables of the inference; `solved` removes them. */
export interface Facts {
  types: Map<Expression | Pattern, Type>;
  /** What was demanded of an expression, where anything was. */
  expected: Map<Expression, Type>;
  /** Each name that is bound or used. A narrowed variable leads to its binding through `narrows`. */
  references: Map<Name, Entry>;
  /** For a call that leaves out its labels, the label of the parameter that each argument goes to. */
  omittedLabels: Map<ExpressionOf<"apply">, Label[]>;
  receivers: Map<ExpressionOf<"send">, Receiver>;
  /** The scope inside each expression at which it changes. The innermost one around a place is that place's. */
  scopes: Map<Expression, Scope>;
  /**
   * A type of this item in the solution. The variables of the item's own schemes stay themselves, so that a name means
   * the same throughout the binding. `demanded` reads it as an upper bound, as for the types in `expected`.
   */
  solved(type: Type, demanded?: boolean): Scheme;
  /** Makes the references to one of the item's values lead to another entry. It must come before they are read. */
  replaceEntry(entry: ValueEntry, replacement: ValueEntry): void;
}

export interface ItemResult {
  values: BoundValue[];
  /** Not yet filtered by `[@warning]` or `[@venn.allow]`. */
  problems: Problem[];
  /** Kept for every item, since errors in later ones point here. Their types are only there with `facts`. */
  matches: MatchFacts[];
  /** The values from outside the item that it names, each with its first mention. */
  uses: Map<ValueEntry, Span>;
  facts: Facts | undefined;
  weak: WeakEffects;
  /** What OCaml says of the item. */
  verdict: Verdict;
  /** True when the sets failed on an item that OCaml accepts, so that OCaml's types stand. */
  isFloor: boolean;
  /** For `(val e)`. */
  unpacked: ValueEntry | undefined;
}
