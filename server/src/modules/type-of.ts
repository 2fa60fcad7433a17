// `module type of M`. A module has no signature to instantiate, so the items that made it are elaborated again.

import type { Entry } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import { Layer } from "../scopes/environment";
import type { Meaning, Module } from "../scopes/module";
import { structureOf } from "../scopes/module";
import type { ModuleExpression } from "../syntax/tree";
import type { Guide } from "./guide";
import { afterRemovals, constraintOn, guideInto, isGuiding, witnessed } from "./guide";
import { asModule, evaluateModule } from "./module-expression";
import { quietly } from "./module-type";
import type { Setting, Steps } from "./setting";
import { engineOf, finish, within } from "./setting";
import type { Elaborated } from "./structure";
import { elaborateItems } from "./structure";
import { sameType } from "./type-inclusion";

/** Whether the guide gives some type of the module another meaning than it has. */
function overrides(guide: Guide, entry: Entry): boolean {
  if (entry.kind === "module") {
    const inner = guideInto(guide, entry.name);
    if (!isGuiding(inner)) return false;
    const shape = (entry as Module).shape();
    if (inner.witness?.shape() === shape && !inner.constraints.length) return false;
    return shape.kind === "structure" && shape.members.visible().some((member) => overrides(inner, member));
  }
  if (entry.kind !== "type" && entry.kind !== "moduleType") return false;
  const given = constraintOn(guide, entry.kind, entry.name)?.entry ?? witnessed(guide, entry.kind, entry.name);
  if (given?.kind !== entry.kind || given === entry) return false;
  return given.kind !== "type" || entry.kind !== "type" || !sameType(given, entry);
}

/** An instance of the module's signature. If that is `strengthened`, a type that the guide leaves alone is the module's. */
export function instanceLike(module: Module, setting: Setting, guide: Guide, strengthened: boolean): Meaning {
  const shape = module.shape();
  if (shape.kind !== "structure") return shape;
  const { members, gap } = shape;
  const { source } = shape as Elaborated;
  const isNew = (!strengthened && !guide.witness) || members.visible().some((entry) => overrides(guide, entry));
  if (!isNew && !guide.constraints.length) return shape;
  if (!source) return structureOf(afterRemovals(guide, members.entries), gap);
  const engine = engineOf(source);
  const scope = new Layer(source.scope, { file: engine.file, replayed: true });
  const constraints = [...guide.constraints, ...source.constraints.map((one) => ({ ...one, nested: false }))];
  const witness = guide.witness ?? (isNew ? undefined : module);
  const inner = { ...quietly(setting), engine, attributes: [], openGroup: undefined };
  return { ...finish(elaborateItems(source.syntax, scope, inner, { witness, constraints })), gap };
}

/**
 * OCaml strengthens the signature of an alias, of an included module and of `F(X)`. A build system may make any file an
 * alias. So types are new only for a module of this file that is named by the path at which it is defined.
 */
function isStrengthened(expression: ModuleExpression, module: Module, { engine }: Setting): boolean {
  if (expression.kind !== "moduleName" || module.definition?.file !== engine.file || module.isAlias()) return true;
  const { modules, name } = expression.path;
  return [...modules, name].map(({ text }) => text).join(".") !== module.path.join(".");
}

export function* typeOf(
  expression: ModuleExpression,
  scope: Environment,
  setting: Setting,
  guide: Guide,
): Steps<Meaning> {
  const inner = { ...within(setting, "of"), openGroup: undefined };
  if (expression.kind === "structure" || expression.kind === "ascription")
    return yield* evaluateModule(expression, scope, inner, guide);
  const module = asModule(yield* evaluateModule(expression, scope, inner), inner);
  return instanceLike(module, within(setting, "again"), guide, isStrengthened(expression, module, setting));
}
