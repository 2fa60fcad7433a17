// Lowering the items of a structure. Modules leave nothing behind but the definitions of their values, in order.

import type * as Tree from "../../syntax/tree";
import { capture, unsupported, WILDCARD } from "./build";
import type { Environment, Functor, Module, Names, Output } from "./environment";
import { lowerExpression } from "./expressions";
import { lowerBindings } from "./functions";
import { restrict, shapeOf } from "./signatures";
import type { Constructor, Definition } from "./term";
import { EXCEPTIONS } from "./term";

type Family = Constructor["family"];

function recordOf(name: string, fields: readonly Tree.FieldDeclaration[]): Constructor {
  const fieldNames = fields.map((field) => field.name);
  return { name, family: { name }, index: 0, fields: fieldNames.map(({ text }) => text), fieldNames };
}

function constructorOf(
  { name, fields, result }: Tree.ConstructorDeclaration,
  family: Family,
  index: number,
  environment: Environment,
): Constructor {
  const inlineRecord = fields && recordOf(name.text, fields);
  return { name: name.text, family, index, declared: environment.place(name), inlineRecord, generalised: !!result };
}

function declareType(declaration: Tree.TypeDeclaration, environment: Environment): void {
  const { name, manifest, constructors, fields } = declaration;
  let members =
    environment.types.get(declaration) ??
    (manifest?.kind === "typeName" ? environment.find("type", manifest.path) : undefined);
  if (!members?.length) {
    const family = { name: name.text };
    members = fields
      ? [recordOf(name.text, fields)]
      : (constructors ?? []).map((one, index) => constructorOf(one, family, index, environment));
    if (!manifest) environment.types.set(declaration, members);
  }
  environment.add("type", name.text, members);
  if (constructors) for (const member of members) environment.add("constructor", member.name, member);
  for (const field of fields ?? []) environment.add("field", field.name.text, members[0]);
}

/** Constructors of every extensible type share one family, in which they are ordered as they are written. */
function declareExtension(declaration: Tree.ConstructorDeclaration, environment: Environment, output: Output): void {
  const { name, rebinds } = declaration;
  const original = rebinds && environment.find("constructor", rebinds);
  const of = original ?? {
    ...constructorOf(declaration, EXCEPTIONS, name.start, environment),
    instance: output.local ? { name: name.text } : undefined,
  };
  environment.add("constructor", name.text, of);
  if (original || !of.instance) return;
  const at = environment.place(declaration);
  output.definitions.push({ kind: "let", at, pattern: capture(of.instance), value: { kind: "newException", at, of } });
}

function cannotRun(construct: string, at: Tree.Span, output: Output): void {
  output.definitions.push({ kind: "let", at, pattern: WILDCARD, value: unsupported(construct, at) });
}

function lowerFunctor(
  { parameter, body }: Extract<Tree.ModuleExpression, { kind: "functor" }>,
  enclosing: Environment,
): Functor {
  const environment = enclosing.frozen();
  const instances = new Map<Module, Environment["types"]>();
  const shape = parameter.type && shapeOf(parameter.type, environment);
  return (argument, output) => {
    const types = instances.get(argument) ?? new Map();
    if (argument) instances.set(argument, types);
    const inner = environment.nested(types);
    if (parameter.name) inner.add("module", parameter.name.text, restrict(argument, shape));
    return lowerModule(body, inner, output);
  };
}

function lowerStructure(items: readonly Tree.Item[], enclosing: Environment, output: Output): Names {
  const [visible, exported] = [enclosing.nested(), enclosing.nested()];
  for (const item of items) {
    const added = visible.nested();
    lowerItem(item, added, output);
    visible.include(added.names);
    if (item.kind !== "openItem") exported.include(added.names);
  }
  return exported.names;
}

export function lowerModule(node: Tree.ModuleExpression, environment: Environment, output: Output): Module {
  switch (node.kind) {
    case "moduleName":
      return environment.find("module", node.path);
    case "structure":
      return lowerStructure(node.items, environment, output);
    case "functor":
      return lowerFunctor(node, environment);
    case "functorApplication": {
      const functor = lowerModule(node.functor, environment, output);
      const argument = node.argument && lowerModule(node.argument, environment, output);
      return typeof functor === "function" ? functor(argument, output) : undefined;
    }
    case "ascription":
      return restrict(lowerModule(node.module, environment, output), shapeOf(node.type, environment));
    case "unpack":
      return void cannotRun("a first-class module", node, output);
    case "unsupportedModule":
      return void cannotRun(node.construct, node, output);
  }
}

/** Adds the item's names to the environment and its definitions to the output. */
export function lowerItem(item: Tree.Item, environment: Environment, output: Output): void {
  switch (item.kind) {
    case "letItem":
      return void output.definitions.push(...lowerBindings(item, environment));
    case "expressionItem": {
      const value = lowerExpression(item.expression, environment);
      return void output.definitions.push({ kind: "let", at: environment.place(item), pattern: WILDCARD, value });
    }
    case "valueItem":
      return environment.add("value", item.name.text, undefined);
    case "typeItem":
      return item.declarations.forEach((declaration) => declareType(declaration, environment));
    case "extensionItem":
      return item.constructors.forEach((declaration) => declareExtension(declaration, environment, output));
    case "exceptionItem":
      return declareExtension(item.declaration, environment, output);
    case "moduleItem":
      if (item.recursive) return cannotRun("a recursive module", item, output);
      for (const { name, module } of item.bindings) {
        const lowered = module && lowerModule(module, environment, output);
        if (name) environment.add("module", name.text, lowered);
      }
      return;
    case "moduleTypeItem":
      return environment.add("moduleType", item.name.text, item.type && shapeOf(item.type, environment));
    case "openItem":
    case "includeItem": {
      const module = item.module && lowerModule(item.module, environment, output);
      // Any later name might be one of this module's, so nothing after it has a known meaning.
      if (!module) return cannotRun("a module from outside this file", item, output);
      return environment.include(module);
    }
    case "extensionNodeItem":
      return cannotRun("an extension node", item, output);
    case "errorItem":
      return cannotRun("an item with a syntax error", item, output);
    case "classItem":
    case "attributeItem":
      return;
  }
}

/** The program that the items make. Their names stay in the environment. */
export function lowerItems(items: readonly Tree.Item[], environment: Environment): Definition[] {
  const output: Output = { definitions: [], local: false };
  for (const item of items) lowerItem(item, environment, output);
  return output.definitions;
}
