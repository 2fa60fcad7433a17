// A file may start with dozens of `open`s, and every check asks about the same few hundred names under them.

import { isRecording } from "../../scopes/dependencies";
import type { Entry, Namespace } from "../../scopes/entries";
import type { Shared } from "../../scopes/environment";
import { Layer } from "../../scopes/environment";
import type { Found } from "../../scopes/module";

function tableOf<Value>(tables: Map<Namespace, Map<string, Value>>, space: Namespace): Map<string, Value> {
  let table = tables.get(space);
  if (!table) tables.set(space, (table = new Map()));
  return table;
}

/** Past this, names without an entry are not kept, since typing makes no end of them. */
const MOST_NAMES = 2000;

/** For a scope whose meaning changes only in the names that it is told to forget. */
export class MemoisedScope extends Layer {
  private readonly found = new Map<Namespace, Map<string, Entry>>();
  private readonly collected = new Map<Namespace, Map<string, Entry[]>>();
  private readonly listed = new Map<Namespace, Entry[]>();

  forget(names: readonly string[]): void {
    for (const table of [...this.found.values(), ...this.collected.values()])
      for (const name of names) table.delete(name);
    if (names.length) this.listed.clear();
  }

  override enumerate(space: Namespace, into: Entry[]): void {
    let entries = this.listed.get(space);
    if (!entries) {
      super.enumerate(space, (entries = []));
      this.listed.set(space, entries);
    }
    for (const entry of entries) into.push(entry);
  }

  override lookup(space: Namespace, name: string): Found {
    if (isRecording()) return super.lookup(space, name);
    const known = tableOf(this.found, space);
    let found: Found = known.get(name);
    if (found) return found;
    found = super.lookup(space, name);
    if (found && found.kind !== "unknown") known.set(name, found);
    return found;
  }

  override collect(space: Shared, name: string, into: Entry[]): void {
    if (isRecording()) return super.collect(space, name, into);
    const known = tableOf(this.collected, space);
    let entries = known.get(name);
    if (!entries) {
      super.collect(space, name, (entries = []));
      if (entries.length || known.size < MOST_NAMES) known.set(name, entries);
    }
    for (const entry of entries) into.push(entry);
  }
}
