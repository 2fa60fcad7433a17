// Structures and signatures: a list of items, each in the scope that those before it leave.

import type { Item, ItemOf, ModuleExpression, Span } from "../syntax/tree";
import type { Reporter, ValueChecker } from "../scopes/contracts";
import type { Entry, Scope, ValueEntry } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import type { Constraint, Guide } from "./guide";
import { afterRemovals, isGuiding, keepingRemoved, UNGUIDED } from "./guide";
import type { Leaf } from "./leaves";
import { elaborateLeaf, newRecord, reusedRecord } from "./leaves";
import type { Closure, Meaning, Structure, Unknown } from "../scopes/module";
import { Module, shapeOf, unknown } from "../scopes/module";
import { bindModules, keepPlaces } from "./module-binding";
import { asModule, evaluateModule } from "./module-expression";
import { instantiate } from "./module-type";
import { ItemRecord } from "./cache/record";
import { SILENT } from "../scopes/scope";
import type { Engine, Setting, Steps } from "./setting";
import { finish, refuse, within } from "./setting";
import { refuseRepeatedNames } from "./repeated-names";
import { Table } from "../scopes/table";
import type { Stretch } from "./cache/trail";
import { Trail } from "./cache/trail";
import { DeclaredValue } from "../scopes/declarations/value-declaration";

const GENERATED = unknown("A preprocessor may define this name, so it is treated as dynamic.", false);

const UNPARSED = unknown(
  "The module has a syntax error where it may define this name, so it is treated as dynamic.",
  false,
);

const LONGEST_STRETCH = 64;

type Branch = ItemOf<"moduleItem" | "openItem" | "includeItem">;

/** A structure that remembers what it was made from, so that it can be made again with other types. */
export interface Elaborated extends Structure {
  readonly source?: Closure<readonly Item[]> & { readonly constraints: readonly Constraint[] };
}

class Elaboration {
  private exported: Entry[] = [];
  /** What earlier `include`s brought. OCaml lets a later one replace these, and any value. */
  private readonly included = new Map<Entry, Span>();
  private gap: Unknown | undefined;
  /** The stretch that the last item belongs to. */
  private stretch: Stretch | undefined;
  scope: Trail;

  constructor(
    base: Environment,
    private setting: Setting,
    private readonly guide: Guide,
  ) {
    // Only the file's own items are walked by every pass, and only their scopes never change their meaning.
    const { memo, records } = setting;
    this.scope =
      memo && records && guide === UNGUIDED ? Trail.resume(base, memo.start) : Trail.start(base, memo?.start);
    if (memo) memo.start = this.scope;
  }

  result(): Structure {
    const { memo } = this.setting;
    const members = Table.after(memo?.members, afterRemovals(this.guide, this.exported));
    if (memo) memo.members = members;
    return { kind: "structure", members, gap: this.gap };
  }

  private bind(entries: readonly Entry[], hidden: boolean, inScope: readonly Entry[] = entries): void {
    if (!entries.length) return;
    if (!hidden) for (const entry of entries) this.exported.push(entry);
    this.scope = this.scope.binding(inScope);
  }

  /** From here on, the module may have members that cannot be seen. */
  private widen(gap: Unknown): void {
    if (gap === this.gap && !gap.shadows) return;
    if (gap.shadows)
      this.exported = this.exported.filter((entry) => entry.kind !== "value" && !this.included.has(entry));
    const declared = gap.shadows ? new Set(this.exported) : undefined;
    // As in a local `open`, the module may well bring its own operators.
    this.scope = this.scope.opening(new Module("", []).define(gap), true, gap.reason, declared);
    if (!this.gap?.shadows) this.gap = gap;
  }

  private include(meaning: Meaning, at: Span, reporter: Reporter): void {
    const shape = shapeOf(meaning);
    if (shape.kind === "functor")
      return reporter.report({
        kind: "signature-mismatch",
        at,
        message: "A functor cannot be included: apply it first.",
      });
    const gap = shape.kind === "unknown" ? shape : shape.gap;
    if (gap) this.widen(gap);
    if (shape.kind !== "structure") return;
    if (shape.abstractType) {
      const message = `The module type ${shape.abstractType.name} is abstract, so it has no members to include.`;
      return refuse(this.setting, at, message);
    }
    for (const entry of shape.members.entries) this.included.set(entry, at);
    this.bind(shape.members.entries, false);
  }

  /** True when the item had to be elaborated. */
  private leaf(item: Leaf): boolean {
    const { scope, setting, guide } = this;
    const reused = reusedRecord(item, scope, setting, guide);
    const record = reused ?? (setting.memo && newRecord(item, scope, setting, guide));
    const entries = record?.entries ?? elaborateLeaf(item, scope, setting, guide, setting.reporter);
    // Among types that are declared together, OCaml prefers the first one's names here and the last one's from outside.
    const inScope = item.kind === "typeItem" ? entries.toReversed() : entries;
    this.bind(entries, "destructive" in item && item.destructive, inScope);
    if (item.kind === "errorItem") this.gap ??= UNPARSED;
    if (item.kind === "extensionNodeItem" || ("derives" in item && item.derives && !setting.engine.local))
      this.widen(GENERATED);
    if (record) {
      record.attributes = setting.attributes;
      record.scopeAfter = this.scope;
      setting.records?.push(record);
    }
    // A declared value may ask more questions until its type has been read.
    const isInert = setting.records ? record?.inert : entries[0] instanceof DeclaredValue && entries[0].isTranslated;
    if (record && isInert && entries.length) this.extendStretch(scope, record);
    else this.stretch = undefined;
    if (item.kind === "attributeItem") this.setting = { ...setting, attributes: [...setting.attributes, item] };
    return !reused;
  }

  private extendStretch(start: Trail, record: ItemRecord): void {
    if (!this.stretch || this.stretch.items.length >= LONGEST_STRETCH)
      start.stretch = this.stretch = { items: [], records: [], entries: [], attributes: record.attributes, end: start };
    const { stretch } = this;
    stretch.items.push(record.item);
    stretch.records.push(record);
    for (const entry of record.entries) stretch.entries.push(entry);
    stretch.end = this.scope;
    stretch.needs = undefined;
  }

  private stretchAt(items: readonly Item[], index: number): Stretch | undefined {
    const { scope, setting } = this;
    const own = scope.stretchAt(items, index, setting.attributes);
    const earlier = own ? undefined : setting.memo?.recordOf(items[index])?.scope;
    return earlier instanceof Trail && earlier !== scope
      ? scope.inherit(earlier, items, index, setting.attributes)
      : own;
  }

  private skip({ items, records, entries, end }: Stretch): void {
    if (items[0].kind === "moduleItem") keepPlaces(items[0], this.setting);
    for (const record of records) this.setting.records?.push(record);
    for (const entry of entries) this.exported.push(entry);
    this.scope = end;
    this.stretch = undefined;
  }

  /** The setting inside an item that holds others. Its problems go to a record of its own, made anew by each pass. */
  private enter(item: Item): { setting: Setting; record: ItemRecord | undefined } {
    const { setting } = this;
    if (!setting.records) return { setting, record: undefined };
    const record = setting.engine.createRecord(item, this.scope, setting);
    record.attributes = setting.attributes;
    setting.records.push(record);
    return { setting: { ...setting, reporter: record }, record };
  }

  /** A module type is only a closure, so its problems come from one instance that is made for them alone. */
  private *inspect(item: ItemOf<"moduleTypeItem">, scope: Environment): Steps<void> {
    const { setting } = this;
    if (!item.type || setting.reporter === SILENT) return;
    const declared = setting.records?.pop();
    const inner = this.enter(item);
    if (inner.record && declared) {
      inner.record.scope = scope;
      inner.record.entries = declared.entries;
      inner.record.refer(item.name, declared.entries[0]);
    }
    const path = [...setting.path, item.name.text];
    yield* instantiate(item.type, scope, { ...keyed(inner.setting, `type ${item.name.text}`), path }, UNGUIDED);
  }

  private *contents(item: Branch, setting: Setting): Steps<Module[] | Meaning> {
    const { scope, guide } = this;
    if (item.kind === "moduleItem") return yield* bindModules(item, scope, setting, guide);
    const inner = keyed(setting, item.kind);
    if (item.kind === "includeItem" && item.type)
      return yield* instantiate(item.type, scope, inner, keepingRemoved(guide));
    const isGuided = item.kind === "includeItem" && isGuiding(guide);
    const meaning = yield* evaluateModule(
      item.module as ModuleExpression,
      scope,
      inner,
      isGuided ? keepingRemoved(guide) : UNGUIDED,
    );
    return item.kind === "openItem" ? asModule(meaning, inner) : meaning;
  }

  private open(module: Module): void {
    const { scope, setting } = this;
    const place = setting.records && keyed(setting, "opened").memo;
    this.scope =
      (place?.opened && scope.reopening(module, place.opened)) ?? scope.opening(module, setting.engine.local);
    if (place) place.opened = this.scope;
  }

  private *branch(item: Branch): Steps<void> {
    const { scope } = this;
    const { records, attributes, engine } = this.setting;
    const [firstRecord, { weakEffects }] = [records?.length, engine];
    const { setting, record } = this.enter(item);
    if (scope.branch !== item) scope.diverge();
    const steps = this.contents(item, setting);
    let step = steps.next();
    for (; !step.done; step = steps.next()) {
      scope.diverge();
      yield step.value;
    }
    scope.branch = item;
    if (Array.isArray(step.value)) {
      this.bind(step.value, item.kind === "moduleItem" && item.destructive);
      if (record) record.entries = step.value;
      const isInert = item.kind === "moduleItem" && !item.destructive && weakEffects === engine.weakEffects;
      if (records && isInert && this.scope !== scope) {
        const own = records.slice(firstRecord);
        scope.stretch = { items: [item], records: own, entries: step.value, attributes, end: this.scope };
      }
    } else if (item.kind === "openItem") this.open(step.value as Module);
    else this.include(step.value, item, setting.reporter);
    if (record) record.scopeAfter = this.scope;
  }

  *run(items: readonly Item[]): Steps<void> {
    this.setting.memo?.begin(items);
    for (let index = 0; index < items.length; index++) {
      const stretch = this.stretchAt(items, index);
      if (stretch) {
        this.skip(stretch);
        index += stretch.items.length - 1;
        continue;
      }
      const item = items[index];
      if (item.kind === "moduleItem" || item.kind === "openItem" || item.kind === "includeItem") {
        this.stretch = undefined;
        yield* this.branch(item);
        continue;
      }
      const { scope } = this;
      const isNew = this.leaf(item);
      if (item.kind === "moduleTypeItem") yield* this.inspect(item, scope);
      else if (isNew && (item.kind === "letItem" || item.kind === "expressionItem")) yield item;
    }
    this.setting.memo?.end();
    if (this.setting.reporter !== SILENT && this.gap !== UNPARSED)
      refuseRepeatedNames(items, this.exported, this.included, this.setting);
  }
}

/** The setting for the next item of this name in the list. */
export function keyed(setting: Setting, name: string): Setting {
  return setting.memo ? within(setting, setting.memo.nextKey(name)) : setting;
}

export function* elaborateItems(
  items: readonly Item[],
  scope: Environment,
  setting: Setting,
  guide: Guide,
): Steps<Elaborated> {
  const elaboration = new Elaboration(scope, setting, guide);
  yield* elaboration.run(items);
  const source = { syntax: items, scope, engine: setting.engine, constraints: guide.constraints };
  return { ...elaboration.result(), source };
}

function localEngine(checker: ValueChecker): Engine {
  return {
    file: checker.file,
    dialect: checker.dialect,
    name: "",
    standard: false,
    local: true,
    createRecord: (item, scope) => new ItemRecord(item, scope),
    checkBindings: (item, scope, { attributes, reporter }) =>
      reporter === SILENT ? checker.replayItem(item, scope) : checker.checkItem(item, scope, [...attributes]),
    reuse: () => true,
    checkValue: (actual, declared, at) => {
      checker.checkValue(actual, declared, at);
      return false;
    },
    escape: (values: ValueEntry[]) => checker.escape(values),
  };
}

/** The scope after `let open`, `let module` or `let exception`. */
export function elaborateLocalItem(item: Item, scope: Scope, checker: ValueChecker): Scope {
  const engine = localEngine(checker);
  const setting: Setting = { engine, path: [], attributes: [], memo: undefined, reporter: checker, records: undefined };
  const elaboration = new Elaboration(scope as Environment, setting, UNGUIDED);
  finish(elaboration.run([item]));
  if (item.kind === "openItem") return elaboration.scope;
  return elaboration.result().members.entries.reduce((extended, entry) => extended.with(entry), scope);
}
