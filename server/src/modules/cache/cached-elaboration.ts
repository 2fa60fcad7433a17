// A pass over a list of items that takes what it can from the pass before. Each core item has a record, which stands
// for it while its dependencies hold. The modules around them are cheap to walk again. Where even the scope is the same
// object as before, a whole segment of items is stepped over.

import { recording } from "../../scopes/dependencies";
import type { Entry } from "../../scopes/entries";
import type { Environment } from "../../scopes/environment";
import type { Unknown } from "../../scopes/module";
import { Module } from "../../scopes/module";
import type { Item, ItemOf } from "../../syntax/tree";
import type { ModuleContext, Steps } from "../context";
import type { CoreItem, ItemRules, NestingItem } from "../elaboration";
import { Elaboration, isNesting } from "../elaboration";
import type { Realisation } from "../realisation";
import { NO_REALISATION } from "../realisation";
import type { Segment } from "./cached-scope";
import { CachedScope } from "./cached-scope";
import type { Memo } from "./memo";
import { ItemRecord } from "./record";

const LONGEST_SEGMENT = 64;

export class CachedElaboration extends Elaboration {
  declare scope: CachedScope;
  private readonly memo: Memo;
  /** The segment that the last item belongs to. */
  private segment: Segment | undefined;

  constructor(base: Environment, context: ModuleContext, realisation: Realisation, rules: ItemRules) {
    const memo = context.memo as Memo;
    // Only the file's own items are walked by every pass, and only their scopes never change their meaning.
    const isLasting = context.records && realisation === NO_REALISATION;
    memo.start = isLasting ? CachedScope.resume(base, memo.start) : CachedScope.start(base, memo.start);
    super(memo.start, context, realisation, rules);
    this.memo = memo;
  }

  override *run(items: readonly Item[]): Steps<void> {
    this.memo.begin(items);
    for (let index = 0; index < items.length; index++) {
      const [item, segment] = [items[index], this.scope.segmentAt(items, index, this.context.attributes)];
      if (segment) {
        this.skip(segment);
        index += segment.items.length - 1;
      } else if (isNesting(item)) yield* this.nesting(item);
      else {
        const { scope } = this;
        const isNew = this.core(item);
        if (item.kind === "moduleTypeItem") yield* this.inspect(item, scope);
        else if (isNew && (item.kind === "letItem" || item.kind === "expressionItem")) yield item;
      }
    }
    this.memo.end();
  }

  protected override scopeBinding(entries: readonly Entry[]): Environment {
    return this.scope.binding(entries);
  }

  protected override scopeOpening(module: Module): Environment {
    return this.scope.opening(module, this.context.engine.local);
  }

  protected override scopeUnder(gap: Unknown, declared: ReadonlySet<Entry> | undefined): Environment {
    return this.scope.opening(new Module("", []).define(gap), true, gap.reason, declared);
  }

  private createRecord(item: Item, scope: Environment): ItemRecord {
    const { context } = this;
    return context.engine.createRecord?.(item, scope, context) ?? new ItemRecord(item, scope);
  }

  private stillStands(record: ItemRecord): boolean {
    const { scope, context } = this;
    if (record.scope !== scope) {
      record.recorder.parent = scope;
      record.recorder.realisation = this.realisation;
      if (!record.dependencies.hold()) return false;
      record.scope = scope;
    }
    return context.engine.reuse?.(record, context) ?? true;
  }

  /** The record from an earlier pass, if it still stands for the item. */
  private reusedRecord(item: CoreItem): ItemRecord | undefined {
    const record = this.memo.recordOf(item);
    if (!record || this.stillStands(record)) return record;
    return this.memo.revive(item, (spare) => this.stillStands(spare));
  }

  private newRecord(item: CoreItem): ItemRecord {
    const record = this.createRecord(item, this.scope);
    const { recorder, dependencies } = record;
    recorder.realisation = this.realisation;
    this.memo.retire(item);
    record.entries = recording(dependencies, () => this.rules.core(item, recorder, this.context, recorder, record));
    dependencies.settle();
    this.memo.keep(record);
    return record;
  }

  /** True when the item had to be elaborated. */
  private core(item: CoreItem): boolean {
    const { scope } = this;
    const { attributes, records } = this.context;
    const reused = this.reusedRecord(item);
    const record = reused ?? this.newRecord(item);
    const { entries } = record;
    this.addCore(item, entries);
    record.attributes = attributes;
    record.scopeAfter = this.scope;
    records?.push(record);
    if (records && record.inert && entries.length) this.extendSegment(scope, record);
    else this.segment = undefined;
    return !reused;
  }

  /** The context inside an item that holds others. Its problems go to a record of its own, made anew by each pass. */
  private enter(item: Item): { context: ModuleContext; record: ItemRecord | undefined } {
    const { context } = this;
    if (!context.records) return { context, record: undefined };
    const record = this.createRecord(item, this.scope);
    record.attributes = context.attributes;
    context.records.push(record);
    return { context: { ...context, reporter: record }, record };
  }

  private *inspect(item: ItemOf<"moduleTypeItem">, scope: Environment): Steps<void> {
    if (!item.type) return;
    const declared = this.context.records?.pop();
    const { context, record } = this.enter(item);
    if (record && declared) {
      record.scope = scope;
      record.entries = declared.entries;
      record.refer(item.name, declared.entries[0]);
    }
    yield* this.rules.inspect(item, scope, context);
  }

  private *nesting(item: NestingItem): Steps<void> {
    const { scope } = this;
    const { records, attributes, engine } = this.context;
    const [firstRecord, { weakEffects }] = [records?.length, engine];
    const { context, record } = this.enter(item);
    this.segment = undefined;
    if (scope.nesting !== item) scope.diverge();
    const steps = this.rules.nesting(item, scope, context, this.realisation);
    let step = steps.next();
    for (; !step.done; step = steps.next()) {
      scope.diverge();
      yield step.value;
    }
    scope.nesting = item;
    this.addNesting(item, step.value, context);
    if (!record || !records) return;
    record.scopeAfter = this.scope;
    if (item.kind !== "moduleItem") return;
    const entries = (record.entries = step.value as Module[]);
    if (!item.destructive && weakEffects === engine.weakEffects && this.scope !== scope)
      scope.segment = { items: [item], records: records.slice(firstRecord), entries, attributes, end: this.scope };
  }

  private extendSegment(start: CachedScope, record: ItemRecord): void {
    if (!this.segment || this.segment.items.length >= LONGEST_SEGMENT)
      start.segment = this.segment = { items: [], records: [], entries: [], attributes: record.attributes, end: start };
    const { segment } = this;
    segment.items.push(record.item);
    segment.records.push(record);
    for (const entry of record.entries) segment.entries.push(entry);
    segment.end = this.scope;
  }

  private skip({ items: [first], records, entries, end }: Segment): void {
    // The modules take their turns, so that what is cached for them stays theirs.
    if (first.kind === "moduleItem") for (const { name } of first.bindings) this.memo.nextKey(name?.text ?? "_");
    for (const record of records) this.context.records?.push(record);
    for (const entry of entries) this.exported.push(entry);
    this.scope = end;
    this.segment = undefined;
  }
}
