// The scopes of a structure, one after another. A pass that starts from the same scope as the last one and takes the
// same steps gets the same scope objects, and an item whose scope is the same object needs no other validation.

import type { Item } from "../../syntax/tree";
import type { Drift } from "../../scopes/dependencies";
import { Dependencies, isForeign, sameElements } from "../../scopes/dependencies";
import type { Entry } from "../../scopes/entries";
import type { Environment } from "../../scopes/environment";
import { Prefix } from "../../scopes/environment";
import type { Module } from "../../scopes/module";
import { Opened } from "../../scopes/opened";
import type { ItemRecord } from "./record";
import { Remembered } from "./remembered";
import { Table } from "../../scopes/table";

/**
 * Bindings in a row, or one module, that touch no weak variable. While their scope and their text are the same, a pass
 * steps over them.
 */
export interface Stretch {
  readonly items: Item[];
  readonly records: ItemRecord[];
  readonly entries: Entry[];
  readonly attributes: readonly Item[];
  end: Trail;
  /** The questions whose answers come from outside it. */
  needs?: Dependencies;
}

function fits(stretch: Stretch, items: readonly Item[], index: number, attributes: readonly Item[]): boolean {
  return (
    sameElements(stretch.attributes, attributes) &&
    stretch.items.every((item, offset) => item === items[index + offset])
  );
}

export class Trail extends Prefix {
  private step: readonly unknown[] | undefined;
  private next: Trail | undefined;
  /** The item with modules in it that the last pass finished here. */
  branch: Item | undefined;
  stretch: Stretch | undefined;

  /** True when every change to what the scope means also makes it another object. */
  private isLasting = false;
  private version = this.table.version;

  /** `previous` is the start of the last pass, whose table is written over. */
  static start(base: Environment, previous: Trail | undefined): Trail {
    return new Trail(base, previous?.table ?? new Table(), 0, base.viewpoint);
  }

  /** For a base whose meaning never changes. */
  static resume(base: Environment, previous: Trail | undefined): Trail {
    if (previous?.isLasting && previous.parent === base) return previous;
    const start = Trail.start(base, previous);
    start.isLasting = true;
    return start;
  }

  private standsWhere({ parent, table, length }: Trail): boolean {
    return parent === this.parent && table === this.table && length === this.length;
  }

  /** How this scope differs from that of an earlier pass, if it is only in the entries of some names. */
  override driftFrom(earlier: Environment): Drift | undefined {
    if (!this.isLasting || !(earlier instanceof Trail) || !this.standsWhere(earlier)) return undefined;
    return this.table.driftSince(earlier.version, this.viewpoint.file);
  }

  override landmark(): Environment {
    const copy = new Trail(this.parent, this.table, this.length, this.viewpoint);
    copy.version = this.version;
    return copy;
  }

  private followedBy(parent: Environment | undefined, table: Table, length: number): Trail {
    this.next = new Trail(parent, table, length, this.viewpoint);
    this.next.isLasting = this.isLasting;
    return this.next;
  }

  /** The stretch that starts here, if the items from `index` on are still its own. If not, it is dropped. */
  stretchAt(items: readonly Item[], index: number, attributes: readonly Item[]): Stretch | undefined {
    if (this.stretch && !fits(this.stretch, items, index, attributes)) this.stretch = undefined;
    return this.stretch;
  }

  /**
   * Takes over the stretch of an earlier pass that started at the same position, if what it asked about earlier items
   * has the same answers. Its scopes show the same part of the same table, and so stay right.
   */
  inherit(earlier: Trail, items: readonly Item[], index: number, attributes: readonly Item[]): Stretch | undefined {
    const { stretch, parent, table, length } = earlier;
    if (!stretch || !this.standsWhere(earlier) || !fits(stretch, items, index, attributes)) return undefined;
    table.putAll(length, stretch.entries);
    stretch.needs ??= Dependencies.merged(
      stretch.records.map(({ dependencies }) => dependencies),
      new Set(stretch.entries),
    );
    if (!stretch.needs.hold(this.driftFrom(earlier))) return undefined;
    stretch.end = this.followedBy(parent, table, length + stretch.entries.length);
    const [first, last] = [stretch.records[0], stretch.records.at(-1) as ItemRecord];
    first.scope = first.boundary.parent = this;
    last.scopeAfter = stretch.end;
    // The scopes inside the stretch must not lead on to all those of the earlier pass.
    (last.scope as Trail).diverge();
    this.diverge();
    return (this.stretch = stretch);
  }

  /** The next step counts as new even if it looks the same, as when a module's contents have changed. */
  diverge(): void {
    this.step = this.next = undefined;
  }

  binding(entries: readonly Entry[]): Trail {
    if (sameElements(this.step, entries)) return this.next as Trail;
    const { parent, table, length } = this;
    table.putAll(length, entries);
    this.step = entries;
    return this.followedBy(parent, table, length + entries.length);
  }

  /** `identity` tells whether the last pass opened the same. */
  opening(module: Module, local: boolean, identity: unknown = module, declared?: ReadonlySet<Entry>): Trail {
    const step = ["open", identity];
    if (sameElements(this.step, step)) return this.next as Trail;
    const table = this.step?.[0] === "open" ? this.next?.table : undefined;
    this.step = step;
    const opened = new Opened(this, module, local, declared);
    return this.followedBy(this.isLasting ? new Remembered(opened) : opened, table ?? new Table(), 0);
  }

  /**
   * The scope after the `open` of another file's module, made from the one that an earlier pass had there. Nothing if
   * more differs before it than the entries of some names.
   */
  reopening(module: Module, earlier: Trail): Trail | undefined {
    const { parent: remembered, table } = earlier;
    if (earlier === this.next || !(remembered instanceof Remembered)) return undefined;
    const opened = remembered.parent as Opened;
    const outer = opened.parent as Trail;
    if (opened.module !== module || !isForeign(module, this.viewpoint.file) || !this.driftFrom(outer)) return undefined;
    const names = this.table.replacedSince(outer.version);
    remembered.forget(names);
    for (const name of names) table.noteReplaced(name);
    opened.parent = this;
    this.step = ["open", module];
    return this.followedBy(remembered, table, 0);
  }
}
