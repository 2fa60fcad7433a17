// The variables of a piece of work that must leave all others as they are.

import { nextId } from "../build";
import type { Variable } from "../type";

export class ForeignVariable extends Error {}

/** Those that are made from now on, and those that it adopts. */
export class Ownership {
  private readonly firstId = nextId();
  private adopted: Set<Variable> | undefined;

  adopt(variables: readonly Variable[]): void {
    for (const variable of variables) if (variable.id < this.firstId) (this.adopted ??= new Set()).add(variable);
  }

  includes(variable: Variable): boolean {
    return variable.id >= this.firstId || !!this.adopted?.has(variable);
  }
}
