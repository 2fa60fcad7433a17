// Entries in the order of their declaration, with an index by name. Each prefix of a table is a scope.

import type { Entry, Namespace } from "./entries";

export class Table {
  /** The index is filled on demand. */
  protected readonly latest = new Map<string, number>();
  /** For each indexed entry, the position of the one before it that has its name, in any namespace. */
  protected readonly earlier: number[] = [];

  constructor(readonly entries: Entry[] = []) {}

  private latestNamed(name: string): number {
    const { entries, earlier, latest } = this;
    for (let position = earlier.length; position < entries.length; position++) {
      const added = entries[position].name;
      earlier.push(latest.get(added) ?? -1);
      latest.set(added, position);
    }
    return latest.get(name) ?? -1;
  }

  /** The last entry of that name among the first `length`. */
  find(space: Namespace, name: string, length: number = this.entries.length): Entry | undefined {
    for (let position = this.latestNamed(name); position >= 0; position = this.earlier[position])
      if (position < length && this.entries[position].kind === space) return this.entries[position];
    return undefined;
  }

  all(space: Namespace, name: string, length: number = this.entries.length): Entry[] {
    const found: Entry[] = [];
    for (let position = this.latestNamed(name); position >= 0; position = this.earlier[position])
      if (position < length && this.entries[position].kind === space) found.push(this.entries[position]);
    return found;
  }

  /** The entries that no later one shadows, in order. */
  visible(): Entry[] {
    return this.entries.filter((entry) => this.find(entry.kind, entry.name) === entry);
  }
}
