// The state that the type expressions of one declaration, or of one item, share.

import type { Span } from "../syntax/tree";
import { printKinded } from "../types/kinded/print";
import type { KindedType } from "../types/kinded/type";
import { fresh, UNSEEN } from "../types/kinded/type";
import { Unifier } from "../types/kinded/unify";

export class TypeContext {
  /** What `'a` means. */
  named = new Map<string, KindedType>();
  /** The level of named variables. */
  namedLevel: number;
  /** The first reason for which OCaml refuses the types that have been read. */
  fault: string | undefined;

  constructor(
    public level: number,
    readonly unifier: Unifier = new Unifier(),
  ) {
    this.namedLevel = level;
  }

  variable(name: string): KindedType {
    let found = this.named.get(name);
    if (!found) this.named.set(name, (found = fresh(this.namedLevel, undefined, name)));
    return found;
  }

  /** The type of what cannot be seen. */
  unseen(): KindedType {
    this.unifier.unseen++;
    return UNSEEN;
  }

  equate(at: Span, actual: KindedType, expected: KindedType): void {
    if (!this.unifier.unify(actual, expected)) return;
    const [has, needs] = printKinded([actual, expected]);
    this.refuse(at, `The type ${has} stands where ${needs} is needed.`);
  }

  refuse(_at: Span, message: string): void {
    this.fault ??= message;
  }
}
