// `module type of M`. A module has no signature to instantiate, so the items that made it are elaborated again.

import type { Entry } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import type { ProjectModule } from "../scopes/opened";
import { Layer } from "../scopes/environment";
import type { Meaning, Module } from "../scopes/module";
import { structureOf } from "../scopes/module";
import type { ModuleExpression } from "../syntax/tree";
import { within } from "./cache";
import type { ModuleContext, Steps } from "./context";
import { engineOf, finish } from "./context";
import { asModule, evaluateModule } from "./module-expression";
import { quietly } from "./module-type";
import type { Realisation } from "./realisation";
import { afterRemovals, constraintOn, realisationInside, realisesAnything, witnessed } from "./realisation";
import type { Elaborated } from "./structure";
import { elaborateItems } from "./structure";
import { sameType } from "./type-inclusion";

/** Whether the realisation gives some type of the module another meaning than it has. */
function overrides(realisation: Realisation, entry: Entry): boolean {
  if (entry.kind === "module") {
    const inner = realisationInside(realisation, entry.name);
    if (!realisesAnything(inner)) return false;
    const shape = (entry as Module).shape();
    if (inner.witness?.shape() === shape && !inner.constraints.length) return false;
    return shape.kind === "structure" && shape.members.visible().some((member) => overrides(inner, member));
  }
  if (entry.kind !== "type" && entry.kind !== "moduleType") return false;
  const given =
    constraintOn(realisation, entry.kind, entry.name)?.entry ?? witnessed(realisation, entry.kind, entry.name);
  if (given?.kind !== entry.kind || given === entry) return false;
  return given.kind !== "type" || entry.kind !== "type" || !sameType(given, entry);
}

/** An instance of the module's signature. If that is `strengthened`, a type that is not realised is the module's. */
export function instanceLike(
  module: Module,
  context: ModuleContext,
  realisation: Realisation,
  strengthened: boolean,
): Meaning {
  const shape = module.shape();
  if (shape.kind !== "structure") return shape;
  const { members, gap } = shape;
  const { source } = shape as Elaborated;
  const isNew =
    (!strengthened && !realisation.witness) || members.visible().some((entry) => overrides(realisation, entry));
  if (!isNew && !realisation.constraints.length) return shape;
  if (!source) return structureOf(afterRemovals(realisation, members.entries), gap);
  const engine = engineOf(source);
  const scope = new Layer(source.scope, { file: engine.file, replayed: true });
  const constraints = [...realisation.constraints, ...source.constraints.map((one) => ({ ...one, nested: false }))];
  const witness = realisation.witness ?? (isNew ? undefined : module);
  const inner = { ...quietly(context), engine, attributes: [], openGroup: undefined };
  return { ...finish(elaborateItems(source.syntax, scope, inner, { witness, constraints })), gap };
}

/**
 * OCaml strengthens the signature of an alias, of an included module and of `F(X)`. A build system may make a file an
 * alias. So types are new only for a module of this file or of an unwrapped library, under the path that defines it.
 */
function isStrengthened(expression: ModuleExpression, module: Module, { engine }: ModuleContext): boolean {
  const isDirect = module.definition?.file === engine.file || (module as ProjectModule).isUnwrapped;
  if (expression.kind !== "moduleName" || !isDirect || module.isAlias()) return true;
  const { modules, name } = expression.path;
  return [...modules, name].map(({ text }) => text).join(".") !== module.path.join(".");
}

export function* typeOf(
  expression: ModuleExpression,
  scope: Environment,
  context: ModuleContext,
  realisation: Realisation,
): Steps<Meaning> {
  const inner = { ...within(context, "of"), openGroup: undefined };
  if (expression.kind === "structure" || expression.kind === "ascription")
    return yield* evaluateModule(expression, scope, inner, realisation);
  const module = asModule(yield* evaluateModule(expression, scope, inner), inner);
  return instanceLike(module, within(context, "again"), realisation, isStrengthened(expression, module, context));
}
