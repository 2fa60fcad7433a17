// What one pass over a file leaves for the next. Memos form a tree that follows the modules; a place in it is only a
// guess at which old results are worth trying, and each is checked against its dependencies before it is used.

import type { DeclaredType } from "../../scopes/declarations/type-declaration";
import type { TypeEntry, ValueEntry } from "../../scopes/entries";
import { emptyScope } from "../../scopes/environment";
import { Module } from "../../scopes/module";
import type { Item, TypeDeclaration } from "../../syntax/tree";
import { isSameScheme } from "../../types/kinded/same";
import { sameScheme } from "../../types/same-scheme";
import type { CachedApproximation } from "./approximation";
import type { CachedScope } from "./cached-scope";
import type { ItemRecord } from "./record";

/** A refinement that no use has asked for can be replaced unseen. */
function sameRefinement({ refinement: old }: ValueEntry, { refinement: fresh }: ValueEntry): boolean {
  if (old?.depth !== fresh?.depth) return false;
  if (!old?.isKnown || !fresh) return true;
  return old.scheme && fresh.scheme ? sameScheme(old.scheme, fresh.scheme) : old.scheme === fresh.scheme;
}

function sameTyping({ kinded: old }: ValueEntry, { kinded: fresh }: ValueEntry): boolean {
  if (!old || !fresh) return old === fresh;
  const isAlike = old.guessed === fresh.guessed && old.unproven === fresh.unproven && old.weak === fresh.weak;
  return isAlike && isSameScheme(old.type, fresh.type);
}

function hasPlainManifest({ definition }: TypeEntry): boolean {
  return (definition?.node as TypeDeclaration | undefined)?.manifest?.kind === "typeName";
}

const MOST_SPARES = 256;
const MOST_FORMER_VALUES = 32;

interface Spare {
  readonly record: ItemRecord;
  /** What its entries said, since a successor may have taken them over. */
  readonly values: Pick<ValueEntry, "definition" | "scheme" | "kinded">[];
}

function valuesOf(record: ItemRecord | undefined): readonly ValueEntry[] {
  return record?.item.kind === "letItem" ? (record.entries as readonly ValueEntry[]) : [];
}

export class Memo {
  // A project has memos by the hundred thousand, and most use one of their tables, so each is made on demand.
  private children: Map<string, Memo> | undefined;
  private records: Map<Item, ItemRecord> | undefined;
  private items: readonly Item[] = [];
  /** The values of items that an edit removed or made stale, for their successors to take over. */
  private orphans: Map<string, ValueEntry[]> | undefined;
  /** Records that a change around their item made stale, the oldest first. The next keystroke often takes it back. */
  private spares: Map<Item, Spare> | undefined;
  /** The values that the items of the latest edits had before them. */
  private former: ValueEntry[] = [];
  private uses: Map<string, number> | undefined;
  /** The first scope of the last pass over the items. */
  start: CachedScope | undefined;
  /** That of the recursive modules whose first is at this place. */
  approximation: CachedApproximation | undefined;
  private owned: Module | undefined;
  private type: DeclaredType | undefined;

  child(key: string): Memo {
    let child = this.children?.get(key);
    if (!child) (this.children ??= new Map()).set(key, (child = new Memo()));
    return child;
  }

  /** The key for the next item of this name in the list. */
  nextKey(name: string): string {
    const count = this.uses?.get(name) ?? 0;
    (this.uses ??= new Map()).set(name, count + 1);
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
    // The sets do not tell two object types apart.
    const isSame = this.type?.name === entry.name && this.type.definition?.node === entry.definition?.node;
    if (
      !this.type ||
      this.type.isPending ||
      !(isSame || hasPlainManifest(entry)) ||
      this.type.name !== entry.name ||
      !sameScheme(schemeOf(this.type), schemeOf(entry))
    )
      return (this.type = entry);
    this.type.definition = entry.definition;
    this.type.source = entry.source;
    return this.type;
  }

  /** Starts a pass over a list of items. */
  begin(items: readonly Item[]): void {
    this.uses = undefined;
    const old = this.items;
    let [start, oldEnd, end] = [0, old.length, items.length];
    while (start < oldEnd && start < end && old[start] === items[start]) start++;
    while (oldEnd > start && end > start && old[oldEnd - 1] === items[end - 1]) [oldEnd, end] = [oldEnd - 1, end - 1];
    if (start === oldEnd && start === end) return;
    const kept = new Set(items.slice(start, end));
    for (const item of old.slice(start, oldEnd)) {
      if (kept.has(item)) continue;
      for (const entry of valuesOf(this.records?.get(item)).slice(0, MOST_FORMER_VALUES)) this.former.push(entry);
      this.spares?.delete(item);
      this.discard(item);
    }
    this.former = this.former.slice(-MOST_FORMER_VALUES);
    this.items = [...items];
  }

  /** Ends the pass, and drops what it had no use for. */
  end(): void {
    this.orphans = undefined;
    for (const key of this.children?.keys() ?? []) {
      const space = key.lastIndexOf(" ");
      if (space < 0) continue;
      if (Number(key.slice(space + 1)) >= (this.uses?.get(key.slice(0, space)) ?? 0)) this.children?.delete(key);
    }
  }

  recordOf(item: Item): ItemRecord | undefined {
    return this.records?.get(item);
  }

  keep(record: ItemRecord): void {
    (this.records ??= new Map()).set(record.item, record);
  }

  private discard(item: Item): void {
    for (const entry of valuesOf(this.records?.get(item)))
      (this.orphans ??= new Map()).set(entry.name, [...(this.orphans?.get(entry.name) ?? []), entry]);
    this.records?.delete(item);
  }

  /** Makes way for another record of the item. */
  retire(item: Item): void {
    const record = this.records?.get(item);
    this.spares?.delete(item);
    if (record?.mayReturn) {
      const values = valuesOf(record).map(({ definition, scheme, kinded }) => ({ definition, scheme, kinded }));
      (this.spares ??= new Map()).set(item, { record, values });
      record.scope = record.scopeAfter = record.recorder.parent = emptyScope(record.scope.viewpoint);
    }
    if (this.spares && this.spares.size > MOST_SPARES) this.spares?.delete(this.spares.keys().next().value as Item);
    this.discard(item);
  }

  /** Brings back the item's earlier record if it `holds`, and no other item has taken its entries. */
  revive(item: Item, holds: (record: ItemRecord) => boolean): ItemRecord | undefined {
    const spare = this.spares?.get(item);
    if (!spare) return undefined;
    const { record, values } = spare;
    const entries = valuesOf(record);
    if (entries.some(({ definition }, index) => definition?.node !== values[index].definition?.node) || !holds(record))
      return undefined;
    this.retire(item);
    for (const [index, entry] of entries.entries()) this.claim(Object.assign(entry, values[index]));
    this.keep(record);
    return record;
  }

  private claim(entry: ValueEntry): ValueEntry {
    const orphans = this.orphans?.get(entry.name);
    if (orphans)
      (this.orphans ??= new Map()).set(
        entry.name,
        orphans.filter((one) => one !== entry),
      );
    if (this.former.includes(entry)) this.former = this.former.filter((one) => one !== entry);
    return entry;
  }

  /** An old entry with the same scheme, brought up to date, so that the bindings that use it need no new check. */
  adopt(entry: ValueEntry): ValueEntry {
    const saysTheSame = (old: ValueEntry): boolean =>
      old.name === entry.name &&
      old.primitive === entry.primitive &&
      sameScheme(old.scheme, entry.scheme) &&
      sameTyping(old, entry) &&
      sameRefinement(old, entry);
    const old = this.orphans?.get(entry.name)?.find(saysTheSame) ?? this.former.findLast(saysTheSame);
    if (!old) return entry;
    const { definition, scheme, kinded, refinement } = entry;
    return Object.assign(this.claim(old), { definition, scheme, kinded }, refinement && { refinement });
  }
}
