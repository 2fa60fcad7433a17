// Signatures matter to a run only in that they hide names, which decides what `open` and `include` shadow.

import type * as Tree from "../../syntax/tree";
import type { Environment, Module, Names, Shape, Space } from "./environment";
import { keyOf } from "./environment";
import { lowerModule } from "./items";

export function restrict(module: Module, shape: Shape): Module {
  if (!module || !shape) return module;
  if (typeof module === "function")
    return "result" in shape ? (argument, output) => restrict(module(argument, output), shape.result) : module;
  if (!("keys" in shape)) return module;
  const kept: Names = new Map();
  for (const [key, inner] of shape.keys) {
    const meanings = module.get(key);
    if (meanings) kept.set(key, inner ? [restrict(meanings.at(-1) as Module, inner)] : meanings);
  }
  return kept;
}

function shapeOfModule(module: Module): Shape {
  if (!(module instanceof Map)) return undefined;
  return { keys: new Map([...module].map(([key, meanings]) => [key, shapeOfModule(meanings.at(-1) as Module)])) };
}

function shapeOfSignature(items: readonly Tree.Item[], enclosing: Environment): Shape {
  const environment = enclosing.nested();
  const keys = new Map<string, Shape>();
  const keep = (space: Space, declared: readonly { name: Tree.Name }[] = []): void => {
    for (const { name } of declared) keys.set(keyOf(space, name.text), undefined);
  };
  for (const item of items) {
    if (item.kind === "valueItem") keep("value", [item]);
    else if (item.kind === "exceptionItem") keep("constructor", [item.declaration]);
    else if (item.kind === "extensionItem") keep("constructor", item.constructors);
    else if (item.kind === "typeItem" && !item.destructive) {
      keep("type", item.declarations);
      for (const { constructors, fields } of item.declarations) {
        keep("constructor", constructors);
        keep("field", fields);
      }
    } else if (item.kind === "moduleItem" && !item.destructive) {
      for (const { name, type } of item.bindings)
        if (name) keys.set(keyOf("module", name.text), type && shapeOf(type, environment));
    } else if (item.kind === "moduleTypeItem") {
      keep("moduleType", [item]);
      environment.add("moduleType", item.name.text, item.type && shapeOf(item.type, environment));
    } else if (item.kind === "openItem" && item.module.kind === "moduleName") {
      environment.include(environment.find("module", item.module.path));
    } else if (item.kind === "includeItem") {
      const included = item.type && shapeOf(item.type, environment);
      if (!included || !("keys" in included)) return undefined;
      for (const [key, inner] of included.keys) keys.set(key, inner);
    }
  }
  return { keys };
}

/** `with module M = N` gives `M` all the names of `N`, and `:=` takes `M` away. */
function constrain(shape: Shape, constraint: Tree.WithConstraint): Shape {
  if (!shape || !("keys" in shape) || constraint.kind !== "withModule") return shape;
  const { modules, name } = constraint.path;
  const keys = new Map(shape.keys);
  const key = keyOf("module", (modules[0] ?? name).text);
  if (constraint.destructive && !modules.length) keys.delete(key);
  else keys.set(key, undefined);
  return { keys };
}

export function shapeOf(type: Tree.ModuleType, environment: Environment): Shape {
  switch (type.kind) {
    case "moduleTypeName":
      return environment.find("moduleType", type.path);
    case "signature":
      return shapeOfSignature(type.items, environment);
    case "functorType":
      return { result: shapeOf(type.result, environment) };
    case "constrainedType":
      return type.constraints.reduce(constrain, shapeOf(type.type, environment));
    case "typeOfModule":
      return shapeOfModule(lowerModule(type.module, environment, { definitions: [], local: false }));
    case "unsupportedModuleType":
      return undefined;
  }
}
