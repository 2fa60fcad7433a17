// First-class modules: making one from a module, and a module from one.

import type { ValueChecker } from "../scopes/contracts";
import type { Scope, Unpacking } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import type { Meaning, ModuleTypeDeclaration } from "../scopes/module";
import { Module, shapeOf, unknown } from "../scopes/module";
import { SILENT } from "../scopes/scope";
import type { ExpressionOf, Name } from "../syntax/tree";
import type { ModuleContext } from "./context";
import { engineOf, finish, plainContext } from "./context";
import { matchModules } from "./matching";
import { asModule, evaluateModule } from "./module-expression";
import { instantiateDeclared } from "./module-type";
import { NO_REALISATION, witnessedBy } from "./realisation";
import { localContext } from "./structure";

const NOT_KNOWN = unknown("The signature of this packed module cannot be seen, so it is treated as dynamic.");

/** The signature that each unpacked module has by construction. */
const signatures = new WeakMap<Meaning, ModuleTypeDeclaration>();

/** A module of the package's signature. Its abstract types are new. */
export function unpacked(unpacking: Unpacking | undefined, context: ModuleContext): Meaning {
  if (!unpacking) return NOT_KNOWN;
  const constraints = unpacking.constraints.map((one) => ({ ...one, destructive: false }));
  const signature = unpacking.signature as ModuleTypeDeclaration;
  const meaning = instantiateDeclared(signature, context, { witness: undefined, constraints });
  if (meaning.kind === "structure") signatures.set(meaning, signature);
  return meaning;
}

/** The module that the pattern `(module M)` binds. */
export function bindUnpacked(name: Name | undefined, unpacking: Unpacking | undefined, checker: ValueChecker): Module {
  const path = [name?.text ?? "_"];
  const module = new Module(path[0], path).define(unpacked(unpacking, { ...localContext(checker), path }));
  if (!name) return module;
  module.definition = { file: checker.file, name, node: name };
  checker.refer(name, module);
  return module;
}

/** The module of `(module M)`, which is matched against the signature if that is known. */
export function packModule(
  node: ExpressionOf<"pack">,
  scope: Scope,
  signature: ModuleTypeDeclaration | undefined,
  checker: ValueChecker,
): Module {
  const context = localContext(checker);
  const module = asModule(finish(evaluateModule(node.module, scope as Environment, context)), context);
  if (!signature || signatures.get(module.shape()) === signature) return module;
  const declared = instantiateDeclared(signature, context, witnessedBy(module));
  matchModules(module, declared, { context, at: node.module, body: node.module });
  return module;
}

/** The namespace and the name of each member. Nothing if some cannot be seen. */
export function membersOfModuleType(entry: ModuleTypeDeclaration): Set<string> | undefined {
  if (!entry.closure) return new Set([`abstract ${entry.name}`]);
  const context = plainContext(engineOf(entry.closure), [], SILENT);
  const shape = shapeOf(instantiateDeclared(entry, context, NO_REALISATION));
  if (shape.kind !== "structure" || shape.gap) return undefined;
  return new Set(shape.members.entries.map(({ kind, name }) => `${kind} ${name}`));
}
