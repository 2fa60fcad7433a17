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
  reserve(type: Type, written?: string): void {
    if (type.kind !== "variable" || this.given.has(type) || (type.level === WEAK && !type.rigid)) return;
    const name = written ?? type.name;
    if (!name || this.taken.has(name) || !/^[a-z][\w']*$/i.test(name)) return;
    this.given.set(type, name);
    this.taken.add(name);
  }

  /** The name with its quote. A new one is none of those to `avoid`. */
  nameOf(type: Type, avoid?: ReadonlySet<string>): string {
    let name = this.given.get(type);
    if (name === undefined) {
      const isWeak = type.kind === "variable" && type.level === WEAK && !type.rigid;
      name = isWeak ? `_weak${++this.weak}` : this.unused(avoid);
      this.given.set(type, name);
      this.taken.add(name);
    }
    return `'${name}`;
  }

  /** The first name that no variable has. `as` binds such a name only within one type. */
  unused(avoid?: ReadonlySet<string>): string {
    while (this.taken.has(plainName(this.plain))) this.plain++;
    let index = Math.max(this.plain, avoid?.size ?? 0);
    while (this.taken.has(plainName(index)) || avoid?.has(plainName(index))) index++;
    return plainName(index);
  }
}

function plainName(index: number): string {
  return LETTERS[index % LETTERS.length] + (Math.floor(index / LETTERS.length) || "");
}
