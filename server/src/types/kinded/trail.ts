// Changes to variables, which can be undone.

import { WEAK } from "../type";
import type { TypeVariable } from "./type";

type State = Pick<TypeVariable, "level" | "link" | "kind" | "name" | "veiled">;

/** A variable with a state that it had. */
export interface Saved extends State {
  readonly variable: TypeVariable;
}

export function save(variable: TypeVariable): Saved {
  const { level, link, kind, name, veiled } = variable;
  return { variable, level, link, kind, name, veiled };
}

export function restore({ variable, ...state }: Saved): void {
  Object.assign(variable, state);
}

export class Trail {
  private readonly saved: Saved[] = [];

  /** Must come before the variable is changed. */
  changing(variable: TypeVariable): TypeVariable {
    this.saved.push(save(variable));
    return variable;
  }

  get length(): number {
    return this.saved.length;
  }

  undoTo(length: number): void {
    while (this.saved.length > length) restore(this.saved.pop() as Saved);
  }

  /** The earlier states of the weak variables that were changed, the oldest first. */
  weakChanges(): Saved[] {
    return this.saved.filter(({ level }) => level === WEAK);
  }
}
