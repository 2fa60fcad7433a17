// The scopes of a structure, one after another. A pass that starts from the same scope as the last one and takes the
// same steps gets the same scope objects, and an item whose scope is the same object needs no other validation.

import type { Item } from "../syntax/tree";
import type { Entry } from "./entries";
import type { Environment } from "./environment";
import { Prefix } from "./environment";
import type { Module } from "./module";
import { Opened } from "./opened";
import type { ItemRecord } from "./record";
import { Table } from "./table";

/** Bindings in a row that touch no weak variable. While their scope and their text are the same, a pass steps over them. */
export interface Stretch {
  readonly items: Item[];
  readonly records: ItemRecord[];
  readonly entries: Entry[];
  readonly attributes: readonly Item[];
  end: Trail;
}

function sameSteps(left: readonly unknown[] | undefined, right: readonly unknown[]): boolean {
  return left === right || (left?.length === right.length && left.every((one, index) => one === right[index]));
}

export class Trail extends Prefix {
  private step: readonly unknown[] | undefined;
  private next: Trail | undefined;
  /** The item with modules in it that the last pass finished here. */
  branch: Item | undefined;
  stretch: Stretch | undefined;

  /** `previous` is the start of the last pass, if every change to what `base` means also makes it another object. */
  static start(base: Environment, previous: Trail | undefined): Trail {
    if (previous?.parent === base) return previous;
    return new Trail(base, previous?.table ?? new Table(), 0, base.viewpoint);
  }

  /** The stretch that starts here, if the items from `index` on are still its own. If not, it is dropped. */
  stretchAt(items: readonly Item[], index: number, attributes: readonly Item[]): Stretch | undefined {
    const { stretch } = this;
    if (!stretch) return undefined;
    const holds =
      sameSteps(stretch.attributes, attributes) &&
      stretch.items.every((item, offset) => item === items[index + offset]);
    return (this.stretch = holds ? stretch : undefined);
  }

  /** The next step counts as new even if it looks the same, as when a module's contents have changed. */
  diverge(): void {
    this.step = this.next = undefined;
  }

  binding(entries: readonly Entry[]): Trail {
    if (sameSteps(this.step, entries)) return this.next as Trail;
    const { parent, table, length, viewpoint } = this;
    entries.forEach((entry, index) => table.put(length + index, entry));
    this.step = entries;
    return (this.next = new Trail(parent, table, length + entries.length, viewpoint));
  }

  /** `identity` tells whether the last pass opened the same. */
  opening(module: Module, local: boolean, identity: unknown = module, declared?: ReadonlySet<Entry>): Trail {
    const step = ["open", identity];
    if (sameSteps(this.step, step)) return this.next as Trail;
    const table = this.step?.[0] === "open" ? this.next?.table : undefined;
    this.step = step;
    return (this.next = new Trail(new Opened(this, module, local, declared), table ?? new Table(), 0, this.viewpoint));
  }
}
