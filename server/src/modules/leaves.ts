// Items of the core language, which hold no other items: values, types, exceptions, classes and module types.

import { mentionsIn } from "../syntax/grammar/attributes";
import type { Item, ItemOf, Name } from "../syntax/tree";
import { DYNAMIC } from "../types/build";
import { monomorphic } from "../types/substitute";
import { declareException, declareExtension, definitionOf } from "../scopes/declarations/constructors";
import type { Reporter } from "../scopes/contracts";
import type { Entry, ValueEntry } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import type { CoreItem } from "./elaboration";
import type { Givens } from "./guide";
import type { ModuleTypeDeclaration } from "../scopes/module";
import { SILENT } from "../scopes/scope";
import type { Setting } from "./setting";
import type { Site } from "../scopes/declarations/site";
import { declareTypes } from "../scopes/declarations/type-declaration";
import { DeclaredValue } from "../scopes/declarations/value-declaration";

export function siteOf(
  scope: Environment,
  { engine, path, openGroup }: Setting,
  givens: Givens,
  reporter: Reporter,
): Site {
  return {
    engine,
    path,
    scope,
    reporter,
    openGroup,
    imposed: (name) => givens.imposed("type", name),
    witnessed: (space, name) => givens.witnessed(space, name),
  };
}

function declareModuleType(site: Site, item: ItemOf<"moduleTypeItem">, givens: Givens): Entry {
  const { scope, engine } = site;
  const name = item.name.text;
  const constraint = item.destructive ? undefined : givens.imposed("moduleType", name);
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
  item: CoreItem,
  scope: Environment,
  setting: Setting,
  givens: Givens,
  reporter: Reporter,
): readonly Entry[] {
  const { engine } = setting;
  if (item.kind === "letItem" || item.kind === "expressionItem")
    return engine.checkBindings(item, scope, setting, reporter);
  if (item.kind === "valueItem") {
    const entry = new DeclaredValue(item, scope, engine, reporter);
    reporter.refer(item.name, entry);
    // Inside an expression there is no later time to report in.
    if (engine.local && reporter !== SILENT) void entry.scheme;
    return [entry];
  }
  // These would need the definitions of the types, and no type needs them.
  if (setting.openGroup && (item.kind === "exceptionItem" || item.kind === "extensionItem")) return [];
  const site = siteOf(scope, setting, givens, reporter);
  switch (item.kind) {
    case "typeItem":
      return declareTypes(item.destructive ? { ...site, imposed: () => undefined } : site, item);
    case "exceptionItem":
      return declareException(site, item);
    case "extensionItem":
      return declareExtension(site, item);
    case "moduleTypeItem":
      return [declareModuleType(site, item, givens)];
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
