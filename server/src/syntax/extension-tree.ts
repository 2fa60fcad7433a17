// The part of the syntax tree that is meant for a preprocessor.

import type { Expression, Name } from "./tree";

export interface ExtensionExpression {
  construct: string;
  parts: Expression[];
  mentions: Name[];
}

export interface ExtensionItem {
  names: Name[];
}

export interface Deriving {
  derives: boolean;
}
