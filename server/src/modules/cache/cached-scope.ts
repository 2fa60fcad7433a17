// The scopes of a structure, one after another. A pass that starts from the same scope as the last one and takes the
// same steps gets the same scope objects, and an item whose scope is the same object needs no other validation.

import { sameElements } from "../../scopes/dependencies";
import type { Entry } from "../../scopes/entries";
import type { Environment } from "../../scopes/environment";
import { Prefix } from "../../scopes/environment";
import type { Module } from "../../scopes/module";
import { Opened } from "../../scopes/opened";
import type { Item } from "../../syntax/tree";
import type { ItemRecord } from "./record";
import { RevisedTable } from "./revised-table";

/**
 * Bindings in a row, or one module, that touch no weak variable. While their scope and their text are the same, a pass
 * steps over them.
 */
export interface Segment {
  readonly items: Item[];
  readonly records: ItemRecord[];
  readonly entries: Entry[];
  readonly attributes: readonly Item[];
  end: CachedScope;
}

function fits(segment: Segment, items: readonly Item[], index: number, attributes: readonly Item[]): boolean {
  return (
    sameElements(segment.attributes, attributes) &&
    segment.items.every((item, offset) => item === items[index + offset])
  );
}

export class CachedScope extends Prefix {
  declare protected readonly table: RevisedTable;
  private step: readonly unknown[] | undefined;
  private next: CachedScope | undefined;
  /** The item with modules in it that the last pass finished here. */
  nesting: Item | undefined;
  segment: Segment | undefined;

  /** True when every change to what the scope means also makes it another object. */
  private isLasting = false;

  /** `previous` is the start of the last pass, whose table is written over. */
  static start(base: Environment, previous: CachedScope | undefined): CachedScope {
    return new CachedScope(base, previous?.table ?? new RevisedTable(), 0, base.viewpoint);
  }

  /** For a base whose meaning never changes. */
  static resume(base: Environment, previous: CachedScope | undefined): CachedScope {
    if (previous?.isLasting && previous.parent === base) return previous;
    const start = CachedScope.start(base, previous);
    start.isLasting = true;
    return start;
  }

  private followedBy(parent: Environment | undefined, table: RevisedTable, length: number): CachedScope {
    this.next = new CachedScope(parent, table, length, this.viewpoint);
    this.next.isLasting = this.isLasting;
    return this.next;
  }

  /** The segment that starts here, if the items from `index` on are still its own. If not, it is dropped. */
  segmentAt(items: readonly Item[], index: number, attributes: readonly Item[]): Segment | undefined {
    if (this.segment && !fits(this.segment, items, index, attributes)) this.segment = undefined;
    return this.segment;
  }

  /** The next step counts as new even if it looks the same, as when a module's contents have changed. */
  diverge(): void {
    this.step = this.next = undefined;
  }

  binding(entries: readonly Entry[]): CachedScope {
    if (sameElements(this.step, entries)) return this.next as CachedScope;
    const { parent, table, length } = this;
    table.putAll(length, entries);
    this.step = entries;
    return this.followedBy(parent, table, length + entries.length);
  }

  /** `identity` tells whether the last pass opened the same. */
  opening(module: Module, local: boolean, identity: unknown = module, declared?: ReadonlySet<Entry>): CachedScope {
    const step = ["open", identity];
    if (sameElements(this.step, step)) return this.next as CachedScope;
    const table = this.step?.[0] === "open" ? this.next?.table : undefined;
    this.step = step;
    const opened = new Opened(this, module, local, declared);
    return this.followedBy(opened, table ?? new RevisedTable(), 0);
  }
}
