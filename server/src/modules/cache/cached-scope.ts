// The scopes of a structure, one after another. A pass that starts from the same scope as the last one and takes the
// same steps gets the same scope objects, and an item whose scope is the same object needs no other validation.

import type { ChangedNames } from "../../scopes/dependencies";
import { Dependencies, isForeign, sameElements } from "../../scopes/dependencies";
import type { Entry } from "../../scopes/entries";
import type { Environment } from "../../scopes/environment";
import { Prefix } from "../../scopes/environment";
import type { Module } from "../../scopes/module";
import { Opened } from "../../scopes/opened";
import type { Item } from "../../syntax/tree";
import { MemoisedScope } from "./memoised-scope";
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
  /** The questions whose answers come from outside it. */
  needs?: Dependencies;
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
  private version = (this as CachedScope).table.version;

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

  private standsWhere({ parent, table, length }: CachedScope): boolean {
    return parent === this.parent && table === this.table && length === this.length;
  }

  /** How this scope differs from that of an earlier pass, if it is only in the entries of some names. */
  override changesFrom(earlier: Environment): ChangedNames | undefined {
    if (!this.isLasting || !(earlier instanceof CachedScope) || !this.standsWhere(earlier)) return undefined;
    return this.table.changesSince(earlier.version, this.viewpoint.file);
  }

  override snapshot(): Environment {
    const copy = new CachedScope(this.parent, this.table, this.length, this.viewpoint);
    copy.version = this.version;
    return copy;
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

  /**
   * Takes over the segment of an earlier pass that started at the same position, if what it asked about earlier items
   * has the same answers. Its scopes show the same part of the same table, and so stay right.
   */
  inherit(
    earlier: CachedScope,
    items: readonly Item[],
    index: number,
    attributes: readonly Item[],
  ): Segment | undefined {
    const { segment, parent, table, length } = earlier;
    if (!segment || !this.standsWhere(earlier) || !fits(segment, items, index, attributes)) return undefined;
    table.putAll(length, segment.entries);
    segment.needs ??= Dependencies.merged(
      segment.records.map(({ dependencies }) => dependencies),
      new Set(segment.entries),
    );
    if (!segment.needs.hold(this.changesFrom(earlier))) return undefined;
    segment.end = this.followedBy(parent, table, length + segment.entries.length);
    const [first, last] = [segment.records[0], segment.records.at(-1) as ItemRecord];
    first.scope = first.recorder.parent = this;
    last.scopeAfter = segment.end;
    // The scopes inside the segment must not lead on to all those of the earlier pass.
    (last.scope as CachedScope).diverge();
    this.diverge();
    return (this.segment = segment);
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
    return this.followedBy(this.isLasting ? new MemoisedScope(opened) : opened, table ?? new RevisedTable(), 0);
  }

  /**
   * The scope after the `open` of another file's module, made from the one that an earlier pass had there. Nothing if
   * more differs before it than the entries of some names.
   */
  reopening(module: Module, earlier: CachedScope): CachedScope | undefined {
    const { parent: memoised, table } = earlier;
    if (earlier === this.next || !(memoised instanceof MemoisedScope)) return undefined;
    const opened = memoised.parent as Opened;
    const outer = opened.parent as CachedScope;
    if (opened.module !== module || !isForeign(module, this.viewpoint.file) || !this.changesFrom(outer))
      return undefined;
    const names = this.table.replacedSince(outer.version);
    memoised.forget(names);
    for (const name of names) table.noteReplaced(name);
    opened.parent = this;
    this.step = ["open", module];
    return this.followedBy(memoised, table, 0);
  }
}
