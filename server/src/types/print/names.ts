// Names for type variables, given in the order in which a reader meets them.

import type { Type } from "../type";
import { WEAK } from "../type";

const LETTERS = "abcdefghijklmnopqrstuvwxyz";

/** Share one between all the types of a binding or of a message, and a name means the same in each. */
export class VariableNames {
  private readonly given = new Map<Type, string>();
  private readonly taken = new Set<string>();
  private plain = 0;
  private weak = 0;

  /** Lets a variable keep the name that it was written with, if that is still free. */
  reserve(type: Type): void {
    if (type.kind !== "variable" || !type.name || this.given.has(type) || this.taken.has(type.name)) return;
    if (!/^[a-z][\w']*$/i.test(type.name) || (type.level === WEAK && !type.rigid)) return;
    this.given.set(type, type.name);
    this.taken.add(type.name);
  }

  /** The name, with its quote, of a variable or of a type that `as` binds. */
  nameOf(type: Type): string {
    let name = this.given.get(type);
    if (name === undefined) {
      const isWeak = type.kind === "variable" && type.level === WEAK && !type.rigid;
      do name = isWeak ? `_weak${++this.weak}` : plainName(this.plain++);
      while (this.taken.has(name));
      this.given.set(type, name);
      this.taken.add(name);
    }
    return `'${name}`;
  }
}

function plainName(index: number): string {
  return LETTERS[index % LETTERS.length] + (Math.floor(index / LETTERS.length) || "");
}
