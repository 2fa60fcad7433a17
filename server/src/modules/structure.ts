// Structures and signatures: a list of items, each in the scope that those before it leave.

import type { ValueChecker } from "../scopes/contracts";
import type { Scope } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import type { Closure, Meaning, Module, Structure } from "../scopes/module";
import { SILENT } from "../scopes/scope";
import type { Item, ItemOf, ModuleExpression } from "../syntax/tree";
import { nextPart, startElaboration } from "./cache";
import type { Engine, ModuleContext, Steps } from "./context";
import { finish, plainContext, refuse } from "./context";
import { elaborateCoreItem } from "./core-items";
import type { ItemRules, NestingItem } from "./elaboration";
import { withImpliedItems } from "./implied-items";
import { bindModules } from "./module-binding";
import { asModule, evaluateModule } from "./module-expression";
import { instantiate } from "./module-type";
import type { Constraint, Realisation } from "./realisation";
import { realisesAnything, keepingRemoved, NO_REALISATION } from "./realisation";
import { refuseRepeatedNames } from "./repeated-names";

/** A structure that remembers what it was made from, so that it can be made again with other types. */
export interface Elaborated extends Structure {
  readonly source?: Closure<readonly Item[]> & { readonly constraints: readonly Constraint[] };
  readonly isSignature?: boolean;
}

function* opened(item: ItemOf<"openItem">, scope: Environment, context: ModuleContext): Steps<Module> {
  const module = asModule(yield* evaluateModule(item.module, scope, context), context);
  // A binding that looked at the whole of a module would be checked again after each edit to it.
  const shape = context.reporter === SILENT || context.engine.local ? undefined : module.shape();
  if (shape?.kind === "functor" || (shape?.kind === "structure" && shape.abstractType))
    refuse(context, item.module, "This module is not a structure, so it cannot be opened.");
  return module;
}

function* nesting(
  item: NestingItem,
  scope: Environment,
  outer: ModuleContext,
  realisation: Realisation,
): Steps<Module[] | Meaning> {
  if (item.kind === "moduleItem") return yield* bindModules(item, scope, outer, realisation);
  const context = nextPart(outer, item.kind);
  if (item.kind === "openItem") return yield* opened(item, scope, context);
  if (item.type) return yield* instantiate(item.type, scope, context, keepingRemoved(realisation));
  const inner = realisesAnything(realisation) ? keepingRemoved(realisation) : NO_REALISATION;
  return yield* evaluateModule(item.module as ModuleExpression, scope, context, inner);
}

/** A module type is only a closure, so its problems come from one instance that is made for them alone. */
function* inspect({ name, type }: ItemOf<"moduleTypeItem">, scope: Environment, context: ModuleContext): Steps<void> {
  if (!type || context.reporter === SILENT) return;
  const path = [...context.path, name.text];
  yield* instantiate(type, scope, { ...nextPart(context, `type ${name.text}`), path }, NO_REALISATION);
}

function rules(): ItemRules {
  return { core: elaborateCoreItem, nesting, inspect };
}

export function* elaborateItems(
  items: readonly Item[],
  scope: Environment,
  context: ModuleContext,
  realisation: Realisation,
): Steps<Elaborated> {
  const elaboration = startElaboration(scope, context, realisation, rules());
  yield* elaboration.run(withImpliedItems(items, context.reporter !== SILENT && !context.engine.local));
  if (context.reporter !== SILENT) refuseRepeatedNames(items, elaboration.exported, elaboration.included, context);
  const source = { syntax: items, scope, engine: context.engine, constraints: realisation.constraints };
  return { ...elaboration.result(), source };
}

export function* elaborateSignature(...args: Parameters<typeof elaborateItems>): Steps<Elaborated> {
  return { ...(yield* elaborateItems(...args)), isSignature: true };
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

/** The context of a module that stands inside an expression. */
export function localContext(checker: ValueChecker): ModuleContext {
  return plainContext(localEngine(checker), [], checker);
}

/** The scope after `let open`, `let module` or `let exception`. */
export function elaborateLocalItem(item: Item, scope: Scope, checker: ValueChecker): Scope {
  const context = localContext(checker);
  const elaboration = startElaboration(scope as Environment, context, NO_REALISATION, rules());
  finish(elaboration.run([item]));
  if (item.kind === "openItem") return elaboration.scope;
  return elaboration.result().members.entries.reduce((extended, entry) => extended.with(entry), scope);
}
