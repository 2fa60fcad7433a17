// `module M = ...`, `module M : ...` and `module rec`.

import type { Environment } from "../scopes/environment";
import type { Meaning, Module } from "../scopes/module";
import { unknown } from "../scopes/module";
import { SILENT } from "../scopes/scope";
import type { ItemOf, ModuleBinding } from "../syntax/tree";
import { createModule, nextPart, within } from "./cache";
import type { ModuleContext, Steps } from "./context";
import { finish } from "./context";
import { evaluateModule } from "./module-expression";
import { instantiate } from "./module-type";
import type { Realisation } from "./realisation";
import { constraintOn, realisationInside, NO_REALISATION, witnessedBy } from "./realisation";
import { bindRecursively } from "./recursive-modules";

export interface Bound {
  readonly binding: ModuleBinding;
  readonly module: Module;
  readonly context: ModuleContext;
  readonly realisation: Realisation;
}

function prepare(binding: ModuleBinding, outer: ModuleContext, realisation: Realisation): Bound {
  const name = binding.name?.text ?? "_";
  const path = [...outer.path, name];
  const own = { ...nextPart(outer, name), path };
  const module = createModule(own, name, path);
  if (binding.name) {
    const { documentation } = binding;
    module.definition = { file: outer.engine.file, name: binding.name, node: binding, documentation };
    outer.reporter.refer(binding.name, module);
  }
  return { binding, module, context: within(own, "body"), realisation: realisationInside(realisation, name) };
}

function* meaningOf({ binding, context, realisation }: Bound, scope: Environment): Steps<Meaning> {
  if (binding.module) return yield* evaluateModule(binding.module, scope, context, realisation);
  if (binding.type) return yield* instantiate(binding.type, scope, context, realisation);
  return unknown("The definition of this module is unfinished, so it is treated as dynamic.");
}

const declaredViews = new WeakMap<Module, Module>();

function noteDeclaredView(bound: Bound, scope: Environment, given: Module): void {
  const view = createModule(within(bound.context, "declared"), bound.module.name, bound.module.path);
  view.define(() => finish(meaningOf({ ...bound, realisation: witnessedBy(given) }, scope)), given);
  declaredViews.set(bound.module, view);
}

/** A `with module N = M` inside a signature takes the members that are declared for `M`, even once `:=` replaces it. */
export function asDeclared(module: Module): Module {
  return declaredViews.get(module) ?? module;
}

export function* bindModules(
  item: ItemOf<"moduleItem">,
  scope: Environment,
  context: ModuleContext,
  realisation: Realisation,
): Steps<Module[]> {
  const group = item.bindings.map((binding) =>
    prepare(binding, context, item.destructive ? NO_REALISATION : realisation),
  );
  if (item.recursive) yield* bindRecursively(group, scope);
  else
    for (const bound of group) {
      const { module, binding } = bound;
      const imposed = item.destructive ? undefined : constraintOn(realisation, "module", module.name);
      const isAlias = binding.module?.kind === "moduleName";
      const viewOf = isAlias ? undefined : bound.realisation.witness;
      // An alias waits even in a file that is being analysed, since the file that it names may use this one.
      const waits = isAlias
        ? context.reporter === SILENT || !context.engine.local
        : context.reporter === SILENT && !context.openGroup;
      if (imposed?.destructive && binding.type) noteDeclaredView(bound, scope, imposed.entry as Module);
      else declaredViews.delete(module);
      if (imposed) module.define(imposed.entry as Module);
      else if (waits) module.define(() => finish(meaningOf(bound, scope)), viewOf);
      else module.define(yield* meaningOf(bound, scope), viewOf);
    }
  return group.filter(({ binding }) => binding.name).map(({ module }) => module);
}
