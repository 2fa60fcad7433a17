// What the items of one structure or signature add up to: its members, and the scope that each item leaves to the next.

import type { Reporter } from "../scopes/contracts";
import type { Entry } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import { Prefix } from "../scopes/environment";
import type { Meaning, Structure, Unknown } from "../scopes/module";
import { Module, shapeOf, unknown } from "../scopes/module";
import { Opened } from "../scopes/opened";
import { Table } from "../scopes/table";
import type { Item, ItemOf, Span } from "../syntax/tree";
import type { Givens, Guide } from "./guide";
import { afterRemovals, givensOf } from "./guide";
import type { Setting, Steps } from "./setting";
import { refuse } from "./setting";

export type NestingItem = ItemOf<"moduleItem" | "openItem" | "includeItem">;
export type CoreItem = Exclude<Item, NestingItem>;

/** What each kind of item means. */
export interface ItemRules {
  core(item: CoreItem, scope: Environment, setting: Setting, givens: Givens, reporter: Reporter): readonly Entry[];
  /** The modules that the item binds, or the one that it opens or includes. */
  nesting(item: NestingItem, scope: Environment, setting: Setting, guide: Guide): Steps<Module[] | Meaning>;
  /** Reports the problems inside a module type. */
  inspect(item: ItemOf<"moduleTypeItem">, scope: Environment, setting: Setting): Steps<void>;
}

export function isNesting(item: Item): item is NestingItem {
  return item.kind === "moduleItem" || item.kind === "openItem" || item.kind === "includeItem";
}

const GENERATED = unknown("A preprocessor may define this name, so it is treated as dynamic.", false);

const UNPARSED = unknown(
  "The module has a syntax error where it may define this name, so it is treated as dynamic.",
  false,
);

export class Elaboration {
  exported: Entry[] = [];
  /** What earlier `include`s brought, and where. OCaml lets a later one replace these, and any value. */
  readonly included = new Map<Entry, Span>();
  private gap: Unknown | undefined;
  /** The entries since the last `open`, and the scope under them. */
  private latest: { table: Table; base: Environment } | undefined;

  constructor(
    public scope: Environment,
    protected setting: Setting,
    protected readonly guide: Guide,
    protected readonly rules: ItemRules,
  ) {}

  *run(items: readonly Item[]): Steps<void> {
    const { rules, guide } = this;
    for (const item of items) {
      const { scope, setting } = this;
      if (isNesting(item)) this.addNesting(item, yield* rules.nesting(item, scope, setting, guide), setting);
      else this.addCore(item, rules.core(item, scope, setting, givensOf(guide), setting.reporter));
      if (item.kind === "moduleTypeItem") yield* rules.inspect(item, scope, setting);
    }
  }

  result(): Structure {
    return { kind: "structure", members: this.tableOf(afterRemovals(this.guide, this.exported)), gap: this.gap };
  }

  protected addCore(item: CoreItem, entries: readonly Entry[]): void {
    const { setting } = this;
    // Among types that are declared together, OCaml prefers the first one's names here and the last one's from outside.
    const inScope = item.kind === "typeItem" ? entries.toReversed() : entries;
    this.bind(entries, "destructive" in item && item.destructive, inScope);
    if (item.kind === "errorItem") this.gap ??= UNPARSED;
    if (item.kind === "extensionNodeItem" || ("derives" in item && item.derives && !setting.engine.local))
      this.widen(GENERATED);
    if (item.kind === "attributeItem") this.setting = { ...setting, attributes: [...setting.attributes, item] };
  }

  protected addNesting(item: NestingItem, contents: Module[] | Meaning, setting: Setting): void {
    if (Array.isArray(contents)) return this.bind(contents, item.kind === "moduleItem" && item.destructive);
    if (item.kind === "openItem") this.scope = this.scopeOpening(contents as Module);
    else this.include(contents, item, setting);
  }

  private bind(entries: readonly Entry[], hidden: boolean, inScope: readonly Entry[] = entries): void {
    if (!entries.length) return;
    if (!hidden) for (const entry of entries) this.exported.push(entry);
    this.scope = this.scopeBinding(inScope);
  }

  private include(meaning: Meaning, at: Span, setting: Setting): void {
    const shape = shapeOf(meaning);
    if (shape.kind === "functor") {
      const message = "A functor cannot be included: apply it first.";
      return setting.reporter.report({ kind: "signature-mismatch", at, message });
    }
    const gap = shape.kind === "unknown" ? shape : shape.gap;
    if (gap) this.widen(gap);
    if (shape.kind !== "structure") return;
    if (shape.abstractType)
      refuse(setting, at, `The module type ${shape.abstractType.name} is abstract, so it has no members to include.`);
    for (const entry of shape.members.entries) this.included.set(entry, at);
    this.bind(shape.members.entries, false);
  }

  /** From here on, the module may have members that cannot be seen. */
  private widen(gap: Unknown): void {
    if (gap === this.gap && !gap.shadows) return;
    if (gap.shadows)
      this.exported = this.exported.filter((entry) => entry.kind !== "value" && !this.included.has(entry));
    this.scope = this.scopeUnder(gap, gap.shadows ? new Set(this.exported) : undefined);
    if (!this.gap?.shadows) this.gap = gap;
  }

  protected tableOf(members: Entry[]): Table {
    return new Table(members);
  }

  protected scopeBinding(entries: readonly Entry[]): Environment {
    const { table, base } = (this.latest ??= { table: new Table(), base: this.scope });
    for (const entry of entries) table.entries.push(entry);
    return new Prefix(base, table, table.entries.length, base.viewpoint);
  }

  protected scopeOpening(module: Module): Environment {
    this.latest = undefined;
    return new Opened(this.scope, module, this.setting.engine.local);
  }

  /** As in a local `open`, what cannot be seen may well bring its own operators. It cannot replace the `declared`. */
  protected scopeUnder(gap: Unknown, declared: ReadonlySet<Entry> | undefined): Environment {
    this.latest = undefined;
    return new Opened(this.scope, new Module("", []).define(gap), true, declared);
  }
}
