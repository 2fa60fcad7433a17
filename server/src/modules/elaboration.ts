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
import type { ModuleContext, Steps } from "./context";
import { refuse } from "./context";
import type { Givens, Realisation } from "./realisation";
import { afterRemovals, givensOf } from "./realisation";

export type NestingItem = ItemOf<"moduleItem" | "openItem" | "includeItem">;
export type CoreItem = Exclude<Item, NestingItem>;

/** What each kind of item means. */
export interface ItemRules {
  core(
    item: CoreItem,
    scope: Environment,
    context: ModuleContext,
    givens: Givens,
    reporter: Reporter,
  ): readonly Entry[];
  /** The modules that the item binds, or the one that it opens or includes. */
  nesting(
    item: NestingItem,
    scope: Environment,
    context: ModuleContext,
    realisation: Realisation,
  ): Steps<Module[] | Meaning>;
  /** Reports the problems inside a module type. */
  inspect(item: ItemOf<"moduleTypeItem">, scope: Environment, context: ModuleContext): Steps<void>;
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
  private readonly replaced = new Set<string>();
  /** The entries since the last `open`, and the scope under them. */
  private latest: { table: Table; base: Environment } | undefined;

  constructor(
    public scope: Environment,
    protected context: ModuleContext,
    protected readonly realisation: Realisation,
    protected readonly rules: ItemRules,
  ) {}

  *run(items: readonly Item[]): Steps<void> {
    const { rules, realisation } = this;
    for (const item of items) {
      const { scope, context } = this;
      if (isNesting(item)) this.addNesting(item, yield* rules.nesting(item, scope, context, realisation), context);
      else this.addCore(item, rules.core(item, scope, context, givensOf(realisation), context.reporter));
      if (item.kind === "moduleTypeItem") yield* rules.inspect(item, scope, context);
    }
  }

  result(): Structure {
    return { kind: "structure", members: new Table(afterRemovals(this.realisation, this.exported)), gap: this.gap };
  }

  protected addCore(item: CoreItem, entries: readonly Entry[]): void {
    const { context } = this;
    // Among types that are declared together, OCaml prefers the first one's names here and the last one's from outside.
    const inScope = item.kind === "typeItem" ? entries.toReversed() : entries;
    this.bind(entries, "destructive" in item && item.destructive, inScope);
    if (item.kind === "errorItem") this.gap ??= UNPARSED;
    if (item.kind === "extensionNodeItem" || ("derives" in item && item.derives)) this.widen(GENERATED);
    if (item.kind === "attributeItem") this.context = { ...context, attributes: [...context.attributes, item] };
  }

  protected addNesting(item: NestingItem, contents: Module[] | Meaning, context: ModuleContext): void {
    if (Array.isArray(contents)) return this.bind(contents, item.kind === "moduleItem" && item.destructive);
    if (item.kind === "openItem") this.scope = this.scopeOpening(contents as Module);
    else this.include(contents, item, context);
  }

  private bind(entries: readonly Entry[], hidden: boolean, inScope: readonly Entry[] = entries): void {
    if (!entries.length) return;
    if (!hidden) for (const entry of entries) this.exported.push(entry);
    this.scope = this.scopeBinding(inScope);
  }

  private include(meaning: Meaning, at: Span, context: ModuleContext): void {
    const shape = shapeOf(meaning);
    if (shape.kind === "functor") {
      const message = "A functor cannot be included: apply it first.";
      return context.reporter.report({ kind: "signature-mismatch", at, message });
    }
    const gap = shape.kind === "unknown" ? shape : shape.gap;
    if (gap) this.widen(gap);
    if (shape.kind !== "structure") return;
    if (shape.abstractType)
      refuse(context, at, `The module type ${shape.abstractType.name} is abstract, so it has no members to include.`);
    for (const entry of shape.members.entries) this.included.set(entry, at);
    this.bind(shape.members.entries, false);
  }

  /** From here on, the module may have members that cannot be seen. */
  private widen(gap: Unknown): void {
    if (gap === this.gap && !gap.shadows) return;
    const mayReplace = (entry: Entry): boolean => entry.kind === "value" || this.included.has(entry);
    if (gap.shadows) {
      for (const entry of this.exported) if (mayReplace(entry)) this.replaced.add(`${entry.kind} ${entry.name}`);
      for (const key of gap.replaces ?? []) this.replaced.add(key);
      this.exported = this.exported.filter((entry) => !mayReplace(entry));
    }
    this.scope = this.scopeUnder(gap, gap.shadows ? new Set(this.exported) : undefined);
    if (!this.gap?.shadows) this.gap = gap.shadows ? { ...gap, replaces: this.replaced } : gap;
  }

  protected scopeBinding(entries: readonly Entry[]): Environment {
    const { table, base } = (this.latest ??= { table: new Table(), base: this.scope });
    for (const entry of entries) table.entries.push(entry);
    return new Prefix(base, table, table.entries.length, base.viewpoint);
  }

  protected scopeOpening(module: Module): Environment {
    this.latest = undefined;
    return new Opened(this.scope, module, this.context.engine.local);
  }

  /** As in a local `open`, what cannot be seen may well bring its own operators. It cannot replace the `declared`. */
  protected scopeUnder(gap: Unknown, declared: ReadonlySet<Entry> | undefined): Environment {
    this.latest = undefined;
    return new Opened(this.scope, new Module("", []).define(gap), true, declared);
  }
}
