// What an expression may use, and what a `let` adds to that.

import type { Model } from "./model";

/** A variable, or a call that is known to end. */
export interface Value {
  readonly text: string;
  readonly type: Model;
  /** True for a strict part of a matched value. */
  readonly isPart?: boolean;
}

/** A function that has no one type in the model: it is polymorphic, or has labels. */
export interface Callee {
  readonly text: string;
  readonly type?: undefined;
  readonly result?: Model;
  argumentsFor(wanted: Model): readonly Model[] | undefined;
  /** The call, where it is not the arguments in a row. */
  readonly write?: (callee: string, args: readonly string[]) => string;
}

export type Entry = Value | Callee;
export type Scope = readonly Entry[];

export interface Definition {
  readonly pattern: string;
  readonly value: string;
  readonly bound: Scope;
  /** Its `val` items, where they are not just the types of what it binds. */
  readonly signature?: readonly string[];
}

export function valuesIn(scope: Scope): Value[] {
  return scope.filter((entry) => entry.type !== undefined);
}

export function narrowed(scope: Scope, text: string, type: Model): Scope {
  return scope.map((entry) => (entry.text === text ? { text, type } : entry));
}
