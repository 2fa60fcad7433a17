// `module M = ...`, `module M : ...` and `module rec`.

import type { ItemOf, ModuleBinding, ModuleType } from "../syntax/tree";
import type { Environment } from "../scopes/environment";
import type { Guide } from "./guide";
import { constraintOn, guideInto, UNGUIDED } from "./guide";
import type { Meaning } from "../scopes/module";
import { Module, unknown } from "../scopes/module";
import { asModule, checkAgainst, evaluateModule } from "./module-expression";
import { instantiate, quietly } from "./module-type";
import { SILENT } from "../scopes/scope";
import type { Setting, Steps } from "./setting";
import { finish, within } from "./setting";
import { keyed } from "./structure";

interface Bound {
  readonly binding: ModuleBinding;
  readonly module: Module;
  readonly setting: Setting;
  readonly guide: Guide;
}

function nameOf({ name }: ModuleBinding): string {
  return name?.text ?? "_";
}

function prepare(binding: ModuleBinding, outer: Setting, guide: Guide): Bound {
  const name = nameOf(binding);
  const path = [...outer.path, name];
  const own = { ...keyed(outer, name), path };
  const module = own.memo?.module(name, path) ?? new Module(name, path);
  if (binding.name) {
    const { documentation } = binding;
    module.definition = { file: outer.engine.file, name: binding.name, node: binding, documentation };
    outer.reporter.refer(binding.name, module);
  }
  return { binding, module, setting: within(own, "body"), guide: guideInto(guide, name) };
}

function* meaningOf({ binding, setting, guide }: Bound, scope: Environment): Steps<Meaning> {
  if (binding.module) return yield* evaluateModule(binding.module, scope, setting);
  if (binding.type) return yield* instantiate(binding.type, scope, setting, guide);
  return unknown("The definition of this module is unfinished, so it is treated as dynamic.");
}

function signatureOf({ type, module }: ModuleBinding): ModuleType | undefined {
  return type ?? (module?.kind === "ascription" ? module.type : undefined);
}

/**
 * The modules are unknown inside their own bodies. Their signatures are elaborated twice: first with the modules
 * unknown, which makes their types, then with those types, so that at least the values know each other's.
 */
function* bindRecursively(group: readonly Bound[], scope: Environment): Steps<void> {
  const withAll = (modules: readonly Module[]): Environment => modules.reduce((inner, one) => inner.with(one), scope);
  const standIns = (key: string, meaning: (bound: Bound, setting: Setting) => Meaning): Module[] =>
    group.map((bound) => {
      const setting = within(bound.setting, key);
      const { name, path, definition } = bound.module;
      const standIn = setting.memo?.module(name, path) ?? new Module(name, path);
      standIn.definition = definition;
      return standIn.define(meaning(bound, setting));
    });
  const unseen = ({ module }: Bound): Meaning =>
    unknown(`Inside its own definition, the recursive module ${module.name} is treated as dynamic.`);
  const blind = withAll(standIns("unseen", unseen));
  const drafts = standIns("draft", (bound, setting) => {
    const type = signatureOf(bound.binding);
    return type ? finish(instantiate(type, blind, quietly(within(setting, "type")), bound.guide)) : unseen(bound);
  });
  const sighted = withAll(drafts);
  for (const [index, { binding, module, setting, guide }] of group.entries()) {
    const type = signatureOf(binding);
    const typed = { ...guide, witness: drafts[index] };
    module.define(
      type ? yield* instantiate(type, sighted, within(setting, "type"), typed) : drafts[index],
      guide.witness,
    );
    if (!binding.module || setting.reporter === SILENT) continue;
    const body = binding.module.kind === "ascription" ? binding.module.module : binding.module;
    const inner = within(setting, "module");
    const actual = asModule(yield* evaluateModule(body, blind, inner), inner);
    if (type)
      checkAgainst(
        actual,
        { syntax: type, scope: blind, engine: setting.engine },
        setting,
        binding.name ?? binding,
        body,
      );
  }
}

/** For an item that is stepped over, so that what is cached for its modules stays theirs. */
export function keepPlaces({ bindings }: ItemOf<"moduleItem">, { memo }: Setting): void {
  for (const binding of bindings) memo?.nextKey(nameOf(binding));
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
      const viewOf = binding.module ? undefined : bound.guide.witness;
      // An alias waits even in a file that is being analysed, since the file that it names may use this one.
      const waits = setting.reporter === SILENT || (setting.records && binding.module?.kind === "moduleName");
      if (imposed) module.define(imposed.entry as Module);
      else if (waits) module.define(() => finish(meaningOf(bound, scope)), viewOf);
      else module.define(yield* meaningOf(bound, scope), viewOf);
    }
  return group.filter(({ binding }) => binding.name).map(({ module }) => module);
}
