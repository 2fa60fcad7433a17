// Entries in the order of their declaration, with an index by name. Each prefix of a table is a scope.

import type { Drift } from "./dependencies";
import type { Entry, Namespace } from "./entries";

const FEW_NAMES = 24;

export class Table {
  private latest = new Map<string, number>();
  /** For each indexed entry, the position of the one before it that has its name, in any namespace. */
  private earlier: number[] = [];

  /** Counts the entries that were written over. */
  version = 0;
  /** The version at which the names last changed. */
  private renamedAt = 0;
  /** For each name, the version at which it last got another entry. */
  private replacedAt: Map<string, number> | undefined;

  /** The names of the latest versions. */
  private lately: string[] | undefined;

  constructor(readonly entries: Entry[] = []) {}

  /** For members, which are never written over. It shares the index of the last pass's table if the names are the same. */
  static after(previous: Table | undefined, entries: Entry[]): Table {
    const table = new Table(entries);
    if (previous?.entries.length !== entries.length) return table;
    const old = previous.entries;
    for (let at = 0; at < old.length; at++)
      if (old[at] !== entries[at] && (old[at].name !== entries[at].name || old[at].kind !== entries[at].kind))
        return table;
    table.latest = previous.latest;
    table.earlier = previous.earlier;
    return table;
  }

  /** Whether `after` has found the two to have the same names, in the same namespaces. */
  hasNamesOf(other: Table): boolean {
    return this.latest === other.latest;
  }

  private latestNamed(name: string): number {
    const { entries, earlier, latest } = this;
    for (let position = earlier.length; position < entries.length; position++) {
      const added = entries[position].name;
      earlier.push(latest.get(added) ?? -1);
      latest.set(added, position);
    }
    return latest.get(name) ?? -1;
  }

  /** Writes over what an earlier pass left. The index survives for as long as the names are the same. */
  putAll(start: number, entries: readonly Entry[]): void {
    for (let offset = 0; offset < entries.length; offset++)
      if (this.entries[start + offset] !== entries[offset]) this.put(start + offset, entries[offset]);
  }

  private put(position: number, entry: Entry): void {
    const { entries, earlier, latest } = this;
    if (position < entries.length && entries[position].name !== entry.name) {
      while (earlier.length > position) {
        const [{ name }, before] = [entries[earlier.length - 1], earlier.pop() as number];
        if (before < 0) latest.delete(name);
        else latest.set(name, before);
      }
      entries.length = position;
      this.renamedAt = ++this.version;
      this.replacedAt = undefined;
    } else if (position < entries.length) this.noteReplaced(entry.name);
    entries[position] = entry;
  }

  /** Nothing if more has happened since that version than that entries gave way to others of their names. */
  driftSince(version: number, file: string): Drift | undefined {
    if (version < this.renamedAt) return undefined;
    const count = this.version - version;
    const few = count > FEW_NAMES ? undefined : count ? this.lately?.slice(-count) : [];
    return { file, few, has: (name) => (this.replacedAt?.get(name) ?? 0) > version };
  }

  replacedSince(version: number): string[] {
    const names: string[] = [];
    this.replacedAt?.forEach((at, name) => void (at > version && names.push(name)));
    return names;
  }

  /** The name has another meaning, here or in the scope around the table. */
  noteReplaced(name: string): void {
    (this.replacedAt ??= new Map()).set(name, ++this.version);
    if ((this.lately ??= []).push(name) > 2 * FEW_NAMES) this.lately = this.lately.slice(-FEW_NAMES);
  }

  /** That of the last entry of that name among the first `length`, or -1. */
  positionOf(space: Namespace, name: string, length: number = this.entries.length): number {
    let position = this.latestNamed(name);
    while (position >= length || (position >= 0 && this.entries[position].kind !== space))
      position = this.earlier[position];
    return position;
  }

  find(space: Namespace, name: string, length: number = this.entries.length): Entry | undefined {
    const position = this.positionOf(space, name, length);
    return position < 0 ? undefined : this.entries[position];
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
