// The scopes of a structure, which each pass writes over.

import type { Entry } from "../../scopes/entries";
import { Table } from "../../scopes/table";

export class RevisedTable extends Table {
  /** Writes over what an earlier pass left. The index survives for as long as the names are the same. */
  putAll(start: number, added: readonly Entry[]): void {
    const { entries } = this;
    added.forEach((entry, offset) => {
      const position = start + offset;
      if (position < entries.length && entries[position].name !== entry.name) this.cutAt(position);
      entries[position] = entry;
    });
  }

  private cutAt(length: number): void {
    const { entries, earlier, latest } = this;
    while (earlier.length > length) {
      const [{ name }, before] = [entries[earlier.length - 1], earlier.pop() as number];
      if (before < 0) latest.delete(name);
      else latest.set(name, before);
    }
    entries.length = length;
  }
}
