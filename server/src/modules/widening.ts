// A module that serves as a signature, in `module type of M` or `with module N = M`, promises only OCaml's types. Its
// `let x = 1` declares an `int`, and not the constant.

import type { Entry } from "../scopes/entries";
import type { Meaning, Shape } from "../scopes/module";
import { Module, shapeOf, structureOf } from "../scopes/module";
import type { ModuleBinding } from "../syntax/tree";

class WidenedModule extends Module {
  constructor(private readonly original: Module) {
    super(original.name, original.path);
    this.define(original, original);
  }

  protected override meaning(): Meaning {
    return widenShape(this.original.shape());
  }
}

const modules = new WeakMap<Module, Module>();
const shapes = new WeakMap<Shape, Shape>();

export function widenModule(original: Module): Module {
  const module = modules.get(original) ?? new WidenedModule(original);
  modules.set(original, module);
  module.definition = original.definition;
  return module;
}

function widenEntry(entry: Entry): Entry {
  if (entry.kind === "value") return entry.widened ?? entry;
  if (entry.kind !== "module") return entry;
  const isAlias = (entry.definition?.node as ModuleBinding | undefined)?.module?.kind === "moduleName";
  return isAlias ? entry : widenModule(entry as Module);
}

function widenShape(shape: Shape): Shape {
  if (shape.kind !== "structure") return shape;
  let widened = shapes.get(shape);
  if (!widened) {
    const { entries } = shape.members;
    const members = entries.map(widenEntry);
    const isSame = members.every((member, index) => member === entries[index]);
    shapes.set(shape, (widened = isSame ? shape : { ...shape, ...structureOf(members, shape.gap) }));
  }
  return widened;
}

export function widen(meaning: Meaning): Shape {
  const shape = shapeOf(meaning);
  return shape.kind === "functor" ? { ...shape, widensResult: true } : widenShape(shape);
}
