// Entries in the order of their declaration, with an index by name. Each prefix of a table is a scope.

import type { Entry, Namespace } from "./entries";

/** It is filled on demand. Tables with the same names in the same order can share one. */
export interface NameIndex {
  readonly latest: Map<string, number>;
  /** For each indexed entry, the position of the one before it that has its name, in any namespace. */
  readonly earlier: number[];
}

export class Table {
  constructor(
    readonly entries: Entry[] = [],
    readonly index: NameIndex = { latest: new Map(), earlier: [] },
  ) {}

  private latestNamed(name: string): number {
    const { entries } = this;
    const { earlier, latest } = this.index;
    for (let position = earlier.length; position < entries.length; position++) {
      const added = entries[position].name;
      earlier.push(latest.get(added) ?? -1);
      latest.set(added, position);
    }
    return latest.get(name) ?? -1;
  }

  /** That of the last entry of that name among the first `length`, or -1. */
  positionOf(space: Namespace, name: string, length: number = this.entries.length): number {
    let position = this.latestNamed(name);
    while (position >= length || (position >= 0 && this.entries[position].kind !== space))
      position = this.index.earlier[position];
    return position;
  }

  find(space: Namespace, name: string, length: number = this.entries.length): Entry | undefined {
    const position = this.positionOf(space, name, length);
    return position < 0 ? undefined : this.entries[position];
  }

  all(space: Namespace, name: string, length: number = this.entries.length): Entry[] {
    const found: Entry[] = [];
    for (let position = this.latestNamed(name); position >= 0; position = this.index.earlier[position])
      if (position < length && this.entries[position].kind === space) found.push(this.entries[position]);
    return found;
  }

  /** The entries that no later one shadows, in order. */
  visible(): Entry[] {
    return this.entries.filter((entry) => this.find(entry.kind, entry.name) === entry);
  }
}
