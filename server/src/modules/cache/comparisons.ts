// Whether each member of a module fits its declaration in a signature. An edit seldom changes that.

import type { Entry } from "../../scopes/entries";
import type { Table } from "../../scopes/table";
import type { ModuleContext } from "../context";

/** For a declaration, the member that was last found to fit it. */
const fitting = new WeakMap<Entry, Entry>();

/** Calls `fits` on each declaration, with the member of its name. */
export function compareMembers(
  actual: Table,
  declared: Table,
  { memo }: ModuleContext,
  fits: (declared: Entry, namesake: Entry | undefined) => boolean,
): void {
  for (const entry of declared.visible()) {
    const found = actual.find(entry.kind, entry.name);
    if (memo && found && fitting.get(entry) === found) continue;
    // The other kinds of entry can change their meaning and stay the same object.
    const lasts = fits(entry, found) && (found?.kind === "value" || found?.kind === "type");
    if (lasts && memo) fitting.set(entry, found);
  }
}
