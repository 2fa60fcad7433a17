// What a name in the source stands for.

import type { Entry, Scope, ValueEntry } from "../../scopes/entries";
import type { Expression, Name, Span } from "../../syntax/tree";
import { ancestorsAt, contains } from "../../syntax/walk";
import type { Analysis, Unit, Workspace } from "../../workspace/analysis";
import { is } from "../nodes";
import { point, unitsIn } from "../site";
import type { Mention, Space } from "./mentions";

/** Tells one binding of a name from every other in the workspace. */
export type Key = string;

export function keyOf(space: Space, file: string, name: Name): Key {
  return `${space} ${name.start} ${file}`;
}

export function keyOfEntry({ kind, name, definition }: Entry): Key {
  // A class, its class type and its type are declared by one name.
  const space = kind.startsWith("class") ? "type" : kind;
  return definition?.file ? keyOf(space, definition.file, definition.name) : `${kind} ${name}`;
}

export function analysisOf(workspace: Workspace, file: string): Analysis | undefined {
  const analysis = workspace.analyse(file, true);
  return "error" in analysis ? undefined : analysis;
}

/** The innermost unit around the span. */
export function unitAround(analysis: Analysis, span: Span): Unit | undefined {
  return unitsIn(analysis, span).findLast(({ item }) => contains(item, span));
}

/** The names in force at the offset, which may lie between items. */
export function scopeAt(analysis: Analysis, offset: number): Scope | undefined {
  // A sequence may end with a semicolon, which is then outside it.
  if (/[^;];$/.test(analysis.tree.text.slice(Math.max(0, offset - 2), offset))) offset--;
  const around = unitAround(analysis, point(offset));
  for (const node of ancestorsAt(analysis.tree, offset).reverse()) {
    const inner = around?.facts?.scopes.get(node as Expression);
    if (inner) return inner;
  }
  if (around && is(around.item, "typeItem")) return around.scopeAfter;
  if (around && !is(around.item, "moduleItem", "moduleTypeItem", "includeItem")) return around.scope;
  let before: Unit | undefined;
  for (const unit of analysis.units)
    if (unit.item.end < offset && unit.item.end > (before?.item.end ?? around?.item.start ?? -1)) before = unit;
  return before?.scopeAfter ?? (around ?? analysis.units[0])?.scope;
}

const tables = new WeakMap<Analysis, Map<Name, Entry>>();

function referencesOf(analysis: Analysis): Map<Name, Entry> {
  let table = tables.get(analysis);
  if (table) return table;
  tables.set(analysis, (table = new Map()));
  for (const unit of analysis.units) for (const [name, entry] of unit.references) table.set(name, entry);
  return table;
}

/** The entry as it was bound, before any narrowing. */
export function entryOfName(analysis: Analysis, name: Name): Entry | undefined {
  const entry = referencesOf(analysis).get(name);
  return entry?.kind === "value" ? asBound(entry) : entry;
}

/** The value as it was bound, before any match narrowed it. */
export function asBound(entry: ValueEntry): ValueEntry {
  return entry.narrows ? asBound(entry.narrows) : entry;
}

export function entryOf(analysis: Analysis, { name, space, binds, modules }: Mention): Entry | undefined {
  if (space === "tag" || space === "method" || space === "typeVariable") return undefined;
  const known = entryOfName(analysis, name);
  if (known || binds || space === "value" || space === "field") return known;
  // The names in a type that an attribute states are no nodes of the tree.
  const found = scopeAt(analysis, name.start)?.find(space, { start: name.start, end: name.end, modules, name });
  return found && "name" in found ? found : undefined;
}

/** Nothing for a name that is unbound or cannot be seen. */
export function keyOfMention(analysis: Analysis, mention: Mention): Key | undefined {
  if (mention.binds) return keyOf(mention.space, analysis.file, mention.name);
  const entry = entryOf(analysis, mention);
  return entry && keyOfEntry(entry);
}
