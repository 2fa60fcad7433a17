// Tables that last from one pass to the next, and know which names have changed.

import type { ChangedNames } from "../../scopes/dependencies";
import type { Entry } from "../../scopes/entries";
import { Table } from "../../scopes/table";

const FEW_NAMES = 24;

/** The members of a module, which are never written over. */
export function membersAfter(previous: Table | undefined, entries: Entry[]): Table {
  if (previous?.entries.length !== entries.length) return new Table(entries);
  const old = previous.entries;
  for (let at = 0; at < old.length; at++)
    if (old[at] !== entries[at] && (old[at].name !== entries[at].name || old[at].kind !== entries[at].kind))
      return new Table(entries);
  return new Table(entries, previous.index);
}

/** Whether `membersAfter` has found the two to have the same names, in the same namespaces. */
export function sameNames(left: Table, right: Table): boolean {
  return left.index === right.index;
}

/** The scopes of a structure, which each pass writes over. */
export class RevisedTable extends Table {
  /** Counts the entries that were written over. */
  version = 0;
  /** The version at which the names last changed. */
  private renamedAt = 0;
  /** For each name, the version at which it last got another entry. */
  private replacedAt: Map<string, number> | undefined;
  /** The names of the latest versions. */
  private lately: string[] | undefined;

  /** Writes over what an earlier pass left. The index survives for as long as the names are the same. */
  putAll(start: number, entries: readonly Entry[]): void {
    for (let offset = 0; offset < entries.length; offset++)
      if (this.entries[start + offset] !== entries[offset]) this.put(start + offset, entries[offset]);
  }

  private put(position: number, entry: Entry): void {
    const { entries } = this;
    const { earlier, latest } = this.index;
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
  changesSince(version: number, file: string): ChangedNames | undefined {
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
}
