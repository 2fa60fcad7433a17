// The weak variables of a file, which later items settle. Every pass starts with them as they were made, and an item
// that is reused changes them again.

import { restore } from "../types/kinded/trail";
import type { WeakChanges } from "./reading";

export class WeakHistory {
  private readonly applied: WeakChanges[] = [];
  /** For each reading that met weak variables, the last one before it that changed any. */
  private readonly follows = new WeakMap<WeakChanges, WeakChanges | undefined>();

  /** Takes back all that the last pass did. */
  rewind(): void {
    for (const changes of this.applied.splice(0).reverse()) undo(changes);
  }

  /** For a reading that has just been made. */
  note(changes: WeakChanges): void {
    this.follows.set(changes, this.applied.at(-1));
    if (changes.before.length) this.applied.push(changes);
  }

  /** Whether the variables are as that reading found them. */
  allows(changes: WeakChanges): boolean {
    return this.follows.get(changes) === this.applied.at(-1);
  }

  redo(changes: WeakChanges): void {
    changes.after.forEach(restore);
    this.note(changes);
  }
}

export function undo({ before }: WeakChanges): void {
  before.toReversed().forEach(restore);
}
