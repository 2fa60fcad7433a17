// What one pass over a file leaves for the next. Memos form a tree that follows the modules; a place in it is only a
// guess at which old results are worth trying, and each is checked against its dependencies before it is used.

import type { Item } from "../syntax/tree";
import { sameScheme } from "../types/same-scheme";
import type { Entry, TypeEntry, ValueEntry } from "./entries";
import { Module } from "./module";
import type { ItemRecord } from "./record";
import type { Trail } from "./trail";

/** A refinement that no use has asked for can be replaced unseen. */
function sameRefinement({ refinement: old }: ValueEntry, { refinement: fresh }: ValueEntry): boolean {
  if (old?.depth !== fresh?.depth) return false;
  if (!old?.isKnown || !fresh) return true;
  return old.scheme && fresh.scheme ? sameScheme(old.scheme, fresh.scheme) : old.scheme === fresh.scheme;
}

export class Memo {
  private readonly children = new Map<string, Memo>();
  private readonly records = new Map<Item, ItemRecord>();
  private items: readonly Item[] = [];
  /** The values of items that an edit removed or made stale, for their successors to take over. */
  private readonly orphans = new Map<string, ValueEntry[]>();
  private readonly uses = new Map<string, number>();
  /** The first scope of the last pass over the items. */
  start: Trail | undefined;
  private owned: Module | undefined;
  private type: TypeEntry | undefined;

  child(key: string): Memo {
    let child = this.children.get(key);
    if (!child) this.children.set(key, (child = new Memo()));
    return child;
  }

  /** The key for the next item of this name in the list. */
  nextKey(name: string): string {
    const count = this.uses.get(name) ?? 0;
    this.uses.set(name, count + 1);
    return `${name} ${count}`;
  }

  /** The module that stands at this place in every pass. */
  module(name: string, path: readonly string[]): Module {
    if (this.owned?.name !== name) this.owned = new Module(name, path);
    return this.owned;
  }

  /** The entry that stood at this place before, if it means the same. */
  stableType(entry: TypeEntry): TypeEntry {
    const schemeOf = ({ parameters, body }: TypeEntry): Parameters<typeof sameScheme>[0] => ({
      variables: parameters,
      body,
    });
    if (this.type?.name !== entry.name || !sameScheme(schemeOf(this.type), schemeOf(entry))) return (this.type = entry);
    this.type.definition = entry.definition;
    return this.type;
  }

  /** Starts a pass over a list of items. */
  begin(items: readonly Item[]): void {
    this.uses.clear();
    const old = this.items;
    let [start, oldEnd, end] = [0, old.length, items.length];
    while (start < oldEnd && start < end && old[start] === items[start]) start++;
    while (oldEnd > start && end > start && old[oldEnd - 1] === items[end - 1]) [oldEnd, end] = [oldEnd - 1, end - 1];
    if (start === oldEnd && start === end) return;
    const kept = new Set(items.slice(start, end));
    for (const item of old.slice(start, oldEnd)) if (!kept.has(item)) this.discard(item);
    this.items = [...items];
  }

  /** Ends the pass, and drops what it had no use for. */
  end(): void {
    this.orphans.clear();
    for (const key of this.children.keys()) {
      const space = key.lastIndexOf(" ");
      if (space < 0) continue;
      if (Number(key.slice(space + 1)) >= (this.uses.get(key.slice(0, space)) ?? 0)) this.children.delete(key);
    }
  }

  recordOf(item: Item): ItemRecord | undefined {
    return this.records.get(item);
  }

  keep(record: ItemRecord): void {
    this.records.set(record.item, record);
  }

  discard(item: Item): void {
    const entries: readonly Entry[] = item.kind === "letItem" ? (this.records.get(item)?.entries ?? []) : [];
    for (const entry of entries as ValueEntry[])
      this.orphans.set(entry.name, [...(this.orphans.get(entry.name) ?? []), entry]);
    this.records.delete(item);
  }

  /** An old entry with the same scheme, brought up to date, so that the bindings that use it need no new check. */
  adopt(entry: ValueEntry): ValueEntry {
    const candidates = this.orphans.get(entry.name) ?? [];
    const index = candidates.findIndex(
      (old) => old.primitive === entry.primitive && sameScheme(old.scheme, entry.scheme) && sameRefinement(old, entry),
    );
    if (index < 0) return entry;
    const { definition, scheme, refinement } = entry;
    return Object.assign(candidates.splice(index, 1)[0], { definition, scheme }, refinement && { refinement });
  }
}
