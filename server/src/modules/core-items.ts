// Items of the core language, which hold no other items: values, types, exceptions, classes and module types.

import type { Reporter } from "../scopes/contracts";
import { declareClasses } from "../scopes/declarations/class-declaration";
import { declareException, declareExtension, definitionOf } from "../scopes/declarations/constructors";
import type { Site } from "../scopes/declarations/site";
import { declareTypes } from "../scopes/declarations/type-group";
import { DeclaredValue } from "../scopes/declarations/value-declaration";
import type { Entry } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import type { ModuleTypeDeclaration } from "../scopes/module";
import { SILENT } from "../scopes/scope";
import type { ItemOf } from "../syntax/tree";
import { DYNAMIC } from "../types/build";
import { monomorphic } from "../types/substitute";
import type { ModuleContext } from "./context";
import type { CoreItem } from "./elaboration";
import type { Givens } from "./realisation";

export function siteOf(scope: Environment, context: ModuleContext, givens: Givens, reporter: Reporter): Site {
  const { engine, path, openGroup } = context;
  return {
    engine,
    path,
    scope,
    reporter,
    isSilent: context.reporter === SILENT,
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
    modules: site.path,
    given,
  };
  site.reporter.refer(item.name, entry);
  return entry;
}

function unseenValues(site: Site, item: ItemOf<"extensionNodeItem">): Entry[] {
  const { names } = item;
  const message = "What an extension node defines is treated as dynamic.";
  site.reporter.report({ kind: "unsupported", at: names[0] ?? item, message });
  return names.map((name) => {
    const definition = { file: site.engine.file, name, node: item };
    const entry: Entry = { kind: "value", name: name.text, definition, scheme: monomorphic(DYNAMIC) };
    site.reporter.refer(name, entry);
    return entry;
  });
}

export function elaborateCoreItem(
  item: CoreItem,
  scope: Environment,
  context: ModuleContext,
  givens: Givens,
  reporter: Reporter,
): readonly Entry[] {
  const { engine } = context;
  if (item.kind === "letItem" || item.kind === "expressionItem")
    return engine.checkBindings(item, scope, context, reporter);
  if (item.kind === "valueItem") {
    const entry = new DeclaredValue(item, scope, engine, reporter);
    reporter.refer(item.name, entry);
    // Inside an expression there is no later time to report in.
    if (engine.local && reporter !== SILENT) void entry.scheme;
    return [entry];
  }
  // These would need the definitions of the types, and no type needs them.
  if (context.openGroup && (item.kind === "exceptionItem" || item.kind === "extensionItem")) return [];
  const site = siteOf(scope, context, givens, reporter);
  switch (item.kind) {
    case "typeItem": {
      const entries = declareTypes(item.destructive ? { ...site, imposed: () => undefined } : site, item);
      for (const entry of context.reporter !== SILENT && !engine.local && !context.openGroup ? entries : [])
        if (entry.kind === "type") engine.checkType?.(entry, reporter);
      return entries;
    }
    case "exceptionItem":
      return declareException(site, item);
    case "extensionItem":
      return declareExtension(site, item);
    case "moduleTypeItem":
      return [declareModuleType(site, item, givens)];
    case "classItem": {
      const { entries, scope: own } = declareClasses(site, item);
      if (item.declarations.some(({ body }) => body) && !context.openGroup)
        engine.checkBindings(item, own, context, reporter);
      return entries;
    }
    case "extensionNodeItem":
      return unseenValues(site, item);
    case "attributeItem":
    case "errorItem":
      return [];
  }
}
