// Structures and signatures: a list of items, each in the scope that those before it leave.

import type { ValueChecker } from "../scopes/contracts";
import type { Scope } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import type { Closure, Meaning, Module, Structure } from "../scopes/module";
import { SILENT } from "../scopes/scope";
import type { Item, ItemOf, ModuleExpression } from "../syntax/tree";
import { nextPart, startElaboration } from "./cache";
import type { ItemRules, NestingItem } from "./elaboration";
import type { Constraint, Guide } from "./guide";
import { isGuiding, keepingRemoved, UNGUIDED } from "./guide";
import { elaborateLeaf } from "./leaves";
import { bindModules } from "./module-binding";
import { asModule, evaluateModule } from "./module-expression";
import { instantiate } from "./module-type";
import { refuseRepeatedNames } from "./repeated-names";
import type { Engine, Setting, Steps } from "./setting";
import { finish, plainSetting, refuse } from "./setting";

/** A structure that remembers what it was made from, so that it can be made again with other types. */
export interface Elaborated extends Structure {
  readonly source?: Closure<readonly Item[]> & { readonly constraints: readonly Constraint[] };
}

function* opened(item: ItemOf<"openItem">, scope: Environment, setting: Setting): Steps<Module> {
  const module = asModule(yield* evaluateModule(item.module, scope, setting), setting);
  // A binding that looked at the whole of a module would be checked again after each edit to it.
  const shape = setting.reporter === SILENT || setting.engine.local ? undefined : module.shape();
  if (shape?.kind === "functor" || (shape?.kind === "structure" && shape.abstractType))
    refuse(setting, item.module, "This module is not a structure, so it cannot be opened.");
  return module;
}

function* nesting(item: NestingItem, scope: Environment, outer: Setting, guide: Guide): Steps<Module[] | Meaning> {
  if (item.kind === "moduleItem") return yield* bindModules(item, scope, outer, guide);
  const setting = nextPart(outer, item.kind);
  if (item.kind === "openItem") return yield* opened(item, scope, setting);
  if (item.type) return yield* instantiate(item.type, scope, setting, keepingRemoved(guide));
  const inner = isGuiding(guide) ? keepingRemoved(guide) : UNGUIDED;
  return yield* evaluateModule(item.module as ModuleExpression, scope, setting, inner);
}

/** A module type is only a closure, so its problems come from one instance that is made for them alone. */
function* inspect({ name, type }: ItemOf<"moduleTypeItem">, scope: Environment, setting: Setting): Steps<void> {
  if (!type || setting.reporter === SILENT) return;
  const path = [...setting.path, name.text];
  yield* instantiate(type, scope, { ...nextPart(setting, `type ${name.text}`), path }, UNGUIDED);
}

function rules(): ItemRules {
  return { core: elaborateLeaf, nesting, inspect };
}

export function* elaborateItems(
  items: readonly Item[],
  scope: Environment,
  setting: Setting,
  guide: Guide,
): Steps<Elaborated> {
  const elaboration = startElaboration(scope, setting, guide, rules());
  yield* elaboration.run(items);
  if (setting.reporter !== SILENT) refuseRepeatedNames(items, elaboration.exported, elaboration.included, setting);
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
    checkBindings: (item, scope, { attributes, reporter }) =>
      reporter === SILENT ? checker.replayItem(item, scope) : checker.checkItem(item, scope, [...attributes]),
    checkValue: (actual, declared, at, _reporter, equations) => {
      checker.checkValue(actual, declared, at, equations);
      return false;
    },
    compareDeclarations: checker.compareDeclarations,
  };
}

/** The setting of a module that stands inside an expression. */
export function localSetting(checker: ValueChecker): Setting {
  return plainSetting(localEngine(checker), [], checker);
}

/** The scope after `let open`, `let module` or `let exception`. */
export function elaborateLocalItem(item: Item, scope: Scope, checker: ValueChecker): Scope {
  const setting = localSetting(checker);
  const elaboration = startElaboration(scope as Environment, setting, UNGUIDED, rules());
  finish(elaboration.run([item]));
  if (item.kind === "openItem") return elaboration.scope;
  return elaboration.result().members.entries.reduce((extended, entry) => extended.with(entry), scope);
}
