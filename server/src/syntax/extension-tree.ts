// The part of the syntax tree that is meant for a preprocessor.

import type { Expression, Item, Name, TypeExpression } from "./tree";

/** In an expansion, the type `%int` is the predefined `int`, whatever the program calls `int`. */
export const PREDEFINED_MARK = "%";

/** `[%name ...]`, or an expression with `%name` after its keyword. */
export interface ExtensionExpression {
  construct: string;
  name: Name;
  /** The payload, if that is one expression. */
  parts: Expression[];
  /** The payload of `[%name: t]`. */
  type?: TypeExpression;
  /** The unqualified value names in any other payload. */
  mentions: Name[];
}

/** `[%%name ...]`, or an item with `%name` after its keyword. */
export interface ExtensionItem {
  name: Name;
  items: Item[];
  /** The values that it appears to bind. */
  names: Name[];
  /** Declarations of the other things that it appears to define, of which nothing is known. */
  derived?: Item[];
}

export interface Deriving {
  /** True when an attribute asks a preprocessor for more than is in `derived`. */
  derives: boolean;
  /** What known derivers declare after the item. These are no children of it: they have empty spans, at its end. */
  derived?: Item[];
}
