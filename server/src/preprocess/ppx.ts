// What Venn knows of one ppx. It is never run: each file under ppx/ says what its syntax means, as far as types go.

import type { Expression, ExpressionOf, Item, ItemOf } from "../syntax/tree";
import type { Subject } from "./subject";

/** `[%name ...]`, or a keyword with `%name` after it. */
export type Extension = ExpressionOf<"unsupported">;

export interface Deriver {
  /** The items that it adds to a signature, as text. Nothing for a type of which it cannot tell. */
  declare(subject: Subject): readonly string[] | undefined;
  /** With any other option it may declare more. */
  readonly options?: readonly string[];
}

/** A rule gives nothing for a node that is not its own, and then leaves that node as it was. */
export interface Ppx {
  readonly derivers?: Readonly<Record<string, Deriver>>;
  extension?(node: Extension): Expression | undefined;
  /** For syntax that OCaml reads as a call, such as `o##m x`. */
  application?(node: ExpressionOf<"apply">): Expression | undefined;
  item?(node: ItemOf<"extensionNodeItem">): Item | undefined;
}
