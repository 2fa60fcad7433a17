// Items that hold no other items. These are what is cached; the modules around them are cheap to walk again.

import { mentionsIn } from "../syntax/grammar/attributes";
import type { Item, ItemOf, Name } from "../syntax/tree";
import { DYNAMIC } from "../types/build";
import { monomorphic } from "../types/substitute";
import { declareException, declareExtension, definitionOf } from "../scopes/declarations/constructors";
import type { Reporter } from "../scopes/contracts";
import { ask, recording } from "../scopes/dependencies";
import type { Entry, ValueEntry } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import type { Guide } from "./guide";
import { constraintOn, witnessed } from "./guide";
import type { Memo } from "./cache/memo";
import type { Found, ModuleTypeDeclaration } from "../scopes/module";
import type { ItemRecord } from "./cache/record";
import { Boundary } from "./cache/record";
import { SILENT } from "../scopes/scope";
import type { Setting } from "./setting";
import type { Site } from "../scopes/declarations/site";
import { declareTypes } from "../scopes/declarations/type-declaration";
import { DeclaredValue } from "../scopes/declarations/value-declaration";

export type Leaf = Exclude<Item, { kind: "moduleItem" | "openItem" | "includeItem" }>;

/** A cached item asks its boundary, which notes the answers. */
type Steering = Guide | Boundary;

function imposed(guide: Steering, space: "type" | "moduleType", name: string): Found {
  if (guide instanceof Boundary) return ask(guide, `imposed ${space}`, name) as Found;
  return constraintOn(guide, space, name)?.entry;
}

export function siteOf(
  scope: Environment,
  { engine, path, openGroup }: Setting,
  guide: Steering,
  reporter: Reporter,
): Site {
  return {
    openGroup,
    engine,
    path,
    scope,
    reporter,
    imposed: (name) => imposed(guide, "type", name),
    witnessed: (space, name) =>
      guide instanceof Boundary ? (ask(guide, `witnessed ${space}`, name) as Found) : witnessed(guide, space, name),
  };
}

function declareModuleType(site: Site, item: ItemOf<"moduleTypeItem">, guide: Steering): Entry {
  const { scope, engine } = site;
  const name = item.name.text;
  const constraint = item.destructive ? undefined : imposed(guide, "moduleType", name);
  const given = (constraint ??
    (item.type ? undefined : site.witnessed("moduleType", name))) as ModuleTypeDeclaration["given"];
  const closure = given ? (given as ModuleTypeDeclaration).closure : item.type && { syntax: item.type, scope, engine };
  const entry: ModuleTypeDeclaration = {
    kind: "moduleType",
    name,
    definition: definitionOf(site, item),
    closure,
    given,
  };
  site.reporter.refer(item.name, entry);
  return entry;
}

function dynamicEntries(
  site: Site,
  item: Item,
  names: readonly Name[],
  kind: "type" | "value",
  message: string,
): Entry[] {
  site.reporter.report({ kind: "unsupported", at: names[0] ?? item, message });
  return names.map((name) => {
    const common = { name: name.text, definition: { file: site.engine.file, name, node: item } };
    const entry: Entry =
      kind === "type"
        ? { kind, ...common, parameters: [], body: DYNAMIC }
        : { kind, ...common, scheme: monomorphic(DYNAMIC) };
    site.reporter.refer(name, entry);
    return entry;
  });
}

function mentionedValues(scope: Environment, mentions: readonly Name[]): ValueEntry[] {
  return mentions
    .map((name) => scope.find("value", { ...name, modules: [], name }))
    .filter((found) => found.kind === "value");
}

export function elaborateLeaf(
  item: Leaf,
  scope: Environment,
  setting: Setting,
  guide: Steering,
  reporter: Reporter,
): readonly Entry[] {
  const { engine } = setting;
  if (item.kind === "letItem" || item.kind === "expressionItem")
    return engine.checkBindings(item, scope, setting, reporter);
  if (item.kind === "valueItem") {
    const entry = new DeclaredValue(item, scope, engine, reporter);
    reporter.refer(item.name, entry);
    // Inside an expression there is no later time to report in.
    if (!setting.memo && reporter !== SILENT) void entry.scheme;
    return [entry];
  }
  // These would need the definitions of the types, and no type needs them.
  if (setting.openGroup && (item.kind === "exceptionItem" || item.kind === "extensionItem")) return [];
  const site = siteOf(scope, setting, guide, reporter);
  switch (item.kind) {
    case "typeItem":
      return declareTypes(item.destructive ? { ...site, imposed: () => undefined } : site, item);
    case "exceptionItem":
      return declareException(site, item);
    case "extensionItem":
      return declareExtension(site, item);
    case "moduleTypeItem":
      return [declareModuleType(site, item, guide)];
    case "classItem":
      engine.escape(mentionedValues(scope, mentionsIn([item])), scope, reporter);
      return dynamicEntries(
        site,
        item,
        item.declarations.map(({ name }) => name),
        "type",
        "A class is treated as dynamic.",
      );
    case "extensionNodeItem":
      return dynamicEntries(site, item, item.names, "value", "What an extension node defines is treated as dynamic.");
    case "attributeItem":
    case "errorItem":
      return [];
  }
}

/** The record from an earlier pass, if it still stands for the item. */
export function reusedRecord(item: Leaf, scope: Environment, setting: Setting, guide: Guide): ItemRecord | undefined {
  const record = setting.memo?.recordOf(item);
  if (!record || stillStands(record, scope, setting, guide)) return record;
  return setting.memo?.revive(item, (spare) => stillStands(spare, scope, setting, guide));
}

function stillStands(record: ItemRecord, scope: Environment, setting: Setting, guide: Guide): boolean {
  if (record.scope !== scope) {
    record.boundary.parent = scope;
    record.boundary.guide = guide;
    if (!record.dependencies.hold(scope.driftFrom(record.scope))) return false;
    record.scope = scope;
  }
  return setting.engine.reuse(record, setting);
}

export function newRecord(item: Leaf, scope: Environment, setting: Setting, guide: Guide): ItemRecord {
  const memo = setting.memo as Memo;
  const record = setting.engine.createRecord(item, scope, setting);
  record.boundary.guide = guide;
  memo.retire(item);
  record.entries = recording(record.dependencies, () =>
    elaborateLeaf(item, record.boundary, setting, record.boundary, record),
  );
  record.dependencies.settle();
  memo.keep(record);
  return record;
}
