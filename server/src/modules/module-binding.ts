// `module M = ...`, `module M : ...` and `module rec`.

import type { ItemOf, ModuleBinding } from "../syntax/tree";
import type { Environment } from "../scopes/environment";
import { createModule, nextPart } from "./cache";
import type { Guide } from "./guide";
import { constraintOn, guideInto, UNGUIDED } from "./guide";
import type { Meaning, Module } from "../scopes/module";
import { unknown } from "../scopes/module";
import { evaluateModule } from "./module-expression";
import { instantiate } from "./module-type";
import { bindRecursively } from "./recursive-modules";
import { SILENT } from "../scopes/scope";
import type { Setting, Steps } from "./setting";
import { finish, within } from "./setting";

export interface Bound {
  readonly binding: ModuleBinding;
  readonly module: Module;
  readonly setting: Setting;
  readonly guide: Guide;
}

function prepare(binding: ModuleBinding, outer: Setting, guide: Guide): Bound {
  const name = binding.name?.text ?? "_";
  const path = [...outer.path, name];
  const own = { ...nextPart(outer, name), path };
  const module = createModule(own, name, path);
  if (binding.name) {
    const { documentation } = binding;
    module.definition = { file: outer.engine.file, name: binding.name, node: binding, documentation };
    outer.reporter.refer(binding.name, module);
  }
  return { binding, module, setting: within(own, "body"), guide: guideInto(guide, name) };
}

function* meaningOf({ binding, setting, guide }: Bound, scope: Environment): Steps<Meaning> {
  if (binding.module) return yield* evaluateModule(binding.module, scope, setting, guide);
  if (binding.type) return yield* instantiate(binding.type, scope, setting, guide);
  return unknown("The definition of this module is unfinished, so it is treated as dynamic.");
}

export function* bindModules(
  item: ItemOf<"moduleItem">,
  scope: Environment,
  setting: Setting,
  guide: Guide,
): Steps<Module[]> {
  const group = item.bindings.map((binding) => prepare(binding, setting, item.destructive ? UNGUIDED : guide));
  if (item.recursive) yield* bindRecursively(group, scope);
  else
    for (const bound of group) {
      const { module, binding } = bound;
      const imposed = item.destructive ? undefined : constraintOn(guide, "module", module.name);
      const isAlias = binding.module?.kind === "moduleName";
      const viewOf = isAlias ? undefined : bound.guide.witness;
      // An alias waits even in a file that is being analysed, since the file that it names may use this one.
      const waits = isAlias
        ? setting.reporter === SILENT || !setting.engine.local
        : setting.reporter === SILENT && !setting.openGroup;
      if (imposed) module.define(imposed.entry as Module);
      else if (waits) module.define(() => finish(meaningOf(bound, scope)), viewOf);
      else module.define(yield* meaningOf(bound, scope), viewOf);
    }
  return group.filter(({ binding }) => binding.name).map(({ module }) => module);
}
