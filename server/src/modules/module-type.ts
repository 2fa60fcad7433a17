// Module types. Each use of one makes an instance: a module with new abstract types, or with those that a guide gives.

import { treatedAsDynamic } from "../scopes/declarations/type-expression";
import type { Environment } from "../scopes/environment";
import type { Closure, Meaning, ModuleTypeDeclaration } from "../scopes/module";
import { structureOf, unknown } from "../scopes/module";
import { resolve, SILENT } from "../scopes/scope";
import type { ModuleType } from "../syntax/tree";
import { createFunctor } from "./functor";
import type { Guide } from "./guide";
import { UNGUIDED } from "./guide";
import { bindParameter } from "./module-expression";
import { illegalReference } from "./recursive-references";
import type { Setting, Steps } from "./setting";
import { engineOf, finish, within } from "./setting";
import { elaborateItems } from "./structure";
import { typeOf } from "./type-of";
import { instantiateConstrained } from "./with-constraints";

export function quietly(setting: Setting): Setting {
  return { ...setting, reporter: SILENT, records: undefined };
}

/** An instance of a module type that is written elsewhere, and whose problems are reported there. */
export function instantiateClosure(closure: Closure<ModuleType>, setting: Setting, guide: Guide): Meaning {
  return finish(instantiate(closure.syntax, closure.scope, { ...quietly(setting), engine: engineOf(closure) }, guide));
}

/** An instance of a named module type. That of an abstract one has no members. */
export function instantiateDeclared(entry: ModuleTypeDeclaration, setting: Setting, guide: Guide): Meaning {
  const { closure, given } = entry;
  if (closure) return instantiateClosure(closure, setting, guide);
  if (given) return given.kind === "unknown" ? given : instantiateDeclared(given, setting, guide);
  return { ...structureOf([]), abstractType: entry };
}

export function* instantiate(type: ModuleType, scope: Environment, setting: Setting, guide: Guide): Steps<Meaning> {
  const { engine, reporter } = setting;
  switch (type.kind) {
    case "moduleTypeName": {
      const entry =
        illegalReference("moduleType", type.path, scope, setting) ?? resolve(scope, "moduleType", type.path, reporter);
      if (entry.kind === "unknown") return entry;
      return instantiateDeclared(entry as ModuleTypeDeclaration, within(setting, "named"), guide);
    }
    case "signature":
      return yield* elaborateItems(type.items, scope, within(setting, "signature"), guide);
    case "functorType":
      if (reporter !== SILENT) {
        const inner = yield* bindParameter(type.parameter, scope, setting);
        yield* instantiate(type.result, inner.scope, within(setting, "result"), UNGUIDED);
      }
      return createFunctor(type.parameter, { syntax: type.result, scope, engine });
    case "constrainedType":
      return yield* instantiateConstrained(type, scope, setting, guide);
    case "typeOfModule":
      return yield* typeOf(type.module, scope, setting, guide);
    case "unsupportedModuleType": {
      const message = treatedAsDynamic(type.construct);
      reporter.report({ kind: "unsupported", at: type, message });
      return unknown(message);
    }
  }
}
