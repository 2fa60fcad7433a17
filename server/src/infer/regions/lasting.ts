// A region knows the rigid variables and the locally abstract types around it by identity. They never change and
// never leave their item, so every check of a long item takes the same ones.

import type { TypeEntry } from "../../scopes/entries";
import type { Name } from "../../syntax/tree";
import { variable } from "../../types/build";
import type { Variable } from "../../types/type";

/** Typing makes no end of names. */
const MOST_VARIABLES = 1000;

const variables = new Map<string, Variable>();

/** `ordinal` tells apart those of one check. */
export function lastingRigid(level: number, name: string, ordinal: number): Variable {
  const key = `${level} ${name} ${ordinal}`;
  let found = variables.get(key);
  if (found) return found;
  if (variables.size >= MOST_VARIABLES) variables.clear();
  variables.set(key, (found = variable(level, name, true)));
  return found;
}

/** The latest two, since a name may mean one type in its annotation and another in the body. */
const entries = new WeakMap<Name, TypeEntry[]>();

export function lastingEntry(name: Name, entry: TypeEntry): TypeEntry {
  const known = entries.get(name) ?? [];
  const same = known.find(({ body }) => body === entry.body);
  if (!same) entries.set(name, [entry, ...known.slice(0, 1)]);
  return same ?? entry;
}
