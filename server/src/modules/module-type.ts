// Module types. Each use of one makes an instance: a module whose types are new, or those of a realisation.

import { treatedAsDynamic } from "../scopes/declarations/type-expression";
import type { Environment } from "../scopes/environment";
import type { Closure, Meaning, ModuleTypeDeclaration } from "../scopes/module";
import { structureOf, unknown } from "../scopes/module";
import { resolve, SILENT } from "../scopes/scope";
import type { ModuleType } from "../syntax/tree";
import { within } from "./cache";
import type { ModuleContext, Steps } from "./context";
import { engineOf, finish } from "./context";
import { createFunctor } from "./functor";
import { bindParameter } from "./module-expression";
import type { Realisation } from "./realisation";
import { NO_REALISATION } from "./realisation";
import { illegalReference } from "./recursive-references";
import { elaborateSignature } from "./structure";
import { typeOf } from "./type-of";
import { widen } from "./widening";
import { instantiateConstrained } from "./with-constraints";

export function quietly(context: ModuleContext): ModuleContext {
  return { ...context, reporter: SILENT, records: undefined };
}

/** An instance of a module type that is written elsewhere, and whose problems are reported there. */
export function instantiateClosure(
  closure: Closure<ModuleType>,
  context: ModuleContext,
  realisation: Realisation,
): Meaning {
  return finish(
    instantiate(closure.syntax, closure.scope, { ...quietly(context), engine: engineOf(closure) }, realisation),
  );
}

/** An instance of a named module type. That of an abstract one has no members. */
export function instantiateDeclared(
  entry: ModuleTypeDeclaration,
  context: ModuleContext,
  realisation: Realisation,
): Meaning {
  const { closure, given } = entry;
  if (closure) return instantiateClosure(closure, context, realisation);
  if (given) return given.kind === "unknown" ? given : instantiateDeclared(given, context, realisation);
  return { ...structureOf([]), abstractType: entry };
}

export function* instantiate(
  type: ModuleType,
  scope: Environment,
  context: ModuleContext,
  realisation: Realisation,
): Steps<Meaning> {
  const { engine, reporter } = context;
  switch (type.kind) {
    case "moduleTypeName": {
      const entry =
        illegalReference("moduleType", type.path, scope, context) ?? resolve(scope, "moduleType", type.path, reporter);
      if (entry.kind === "unknown") return entry;
      return instantiateDeclared(entry as ModuleTypeDeclaration, within(context, "named"), realisation);
    }
    case "signature":
      return yield* elaborateSignature(type.items, scope, within(context, "signature"), realisation);
    case "functorType":
      if (reporter !== SILENT) {
        const inner = yield* bindParameter(type.parameter, scope, context);
        yield* instantiate(type.result, inner.scope, within(context, "result"), NO_REALISATION);
      }
      return createFunctor(type.parameter, { syntax: type.result, scope, engine });
    case "constrainedType":
      return yield* instantiateConstrained(type, scope, context, realisation);
    case "typeOfModule":
      return widen(yield* typeOf(type.module, scope, context, realisation));
    case "unsupportedModuleType": {
      const message = treatedAsDynamic(type.construct);
      reporter.report({ kind: "unsupported", at: type, message });
      return unknown(message);
    }
  }
}
