// Module types. Each use of one makes an instance: a module with new abstract types, or with those that a guide gives.

import type { ModuleType, TypeDeclaration, WithConstraint } from "../syntax/tree";
import { DYNAMIC } from "../types/build";
import { monomorphic } from "../types/substitute";
import type { Reporter } from "../scopes/contracts";
import type { Entry, TypeEntry } from "../scopes/entries";
import type { Environment } from "../scopes/environment";

import { createFunctor } from "./functor";
import type { Constraint, Guide } from "./guide";
import { afterRemovals, constraintOn, guideInto, UNGUIDED, witnessed } from "./guide";
import { siteOf } from "./leaves";
import { sameType } from "./matching";
import type { Closure, Meaning, ModuleTypeDeclaration, Structure } from "../scopes/module";
import { Module, shapeOf, structureOf, unknown } from "../scopes/module";
import { asModule, bindParameter, evaluateModule } from "./module-expression";
import { resolve, resolveModule, SILENT } from "../scopes/scope";
import type { Setting, Steps } from "./setting";
import { engineOf, finish, within } from "./setting";
import { declarationAsItem } from "./stand-in";
import { elaborateItems } from "./structure";
import { declareTypes } from "../scopes/declarations/type-declaration";
import { treatedAsDynamic } from "../scopes/declarations/type-expression";

export function quietly(setting: Setting): Setting {
  return { ...setting, reporter: SILENT, records: undefined };
}

/** An instance of a module type that is written elsewhere, and whose problems are reported there. */
export function instantiateClosure(closure: Closure<ModuleType>, setting: Setting, guide: Guide): Meaning {
  return finish(instantiate(closure.syntax, closure.scope, { ...quietly(setting), engine: engineOf(closure) }, guide));
}

function* constrainedType(
  declaration: TypeDeclaration,
  scope: Environment,
  setting: Setting,
  guide: Guide,
): Steps<Entry> {
  // A private type is a new one, which only a cached item keeps the same from pass to pass.
  if (declaration.private)
    return (yield* elaborateItems([declarationAsItem(declaration)], scope, within(setting, "private"), guide)).members
      .entries[0];
  const site = siteOf(scope, setting, guide, setting.reporter);
  const [declared] = declareTypes(site, { recursive: false, declarations: [declaration] }, true);
  const entry = setting.memo?.stableType(declared as TypeEntry) ?? declared;
  setting.reporter.refer(declaration.name, entry);
  return entry;
}

function* constraintOf(written: WithConstraint, scope: Environment, setting: Setting, guide: Guide): Steps<Constraint> {
  const { reporter, engine } = setting;
  const modules = written.path.modules.map(({ text }) => text);
  const name = written.path.name.text;
  let entry: Entry;
  if (written.kind === "withModule") entry = asModule(resolveModule(scope, written.target, reporter), setting);
  else if (written.kind === "withModuleType") {
    if (reporter !== SILENT) yield* instantiate(written.type, scope, setting, UNGUIDED);
    const closure = { syntax: written.type, scope, engine };
    entry = { kind: "moduleType", name, definition: undefined, closure } as ModuleTypeDeclaration;
  } else {
    const inner = { witness: modules.reduce(guideInto, guide).witness, constraints: [] };
    entry = yield* constrainedType(
      written.declaration,
      scope,
      { ...setting, path: [...setting.path, ...modules] },
      inner,
    );
  }
  return { path: [...modules, name], entry, destructive: written.destructive };
}

function reportStrayConstraints(
  constraints: readonly WithConstraint[],
  { members }: Structure,
  reporter: Reporter,
): void {
  if (constraints.some(({ destructive }) => destructive)) return;
  for (const { kind, path } of constraints) {
    const first = path.modules[0] ?? path.name;
    const space = path.modules.length || kind === "withModule" ? "module" : kind === "withType" ? "type" : "moduleType";
    if (!members.find(space, first.text))
      reporter.report({
        kind: "signature-mismatch",
        at: first,
        message: `The signature has no ${first.text} to constrain.`,
      });
  }
}

/** Whether the guide gives some type of the module another meaning than it has. */
function overrides(guide: Guide, entry: Entry): boolean {
  if (entry.kind === "module") {
    const inner = guideInto(guide, entry.name);
    const shape = (entry as Module).shape();
    if (inner.witness?.shape() === shape && !inner.constraints.length) return false;
    return shape.kind === "structure" && shape.members.visible().some((member) => overrides(inner, member));
  }
  if (entry.kind !== "type") return false;
  const given = constraintOn(guide, "type", entry.name)?.entry ?? witnessed(guide, "type", entry.name);
  return given?.kind === "type" && !sameType(given, entry);
}

/** `module type of M`. With no signature to elaborate again, values are `dynamic` once a type is replaced. */
function typeOf(module: Module, setting: Setting, guide: Guide): Meaning {
  const shape = module.shape();
  if (shape.kind !== "structure" || (!guide.witness && !guide.constraints.length)) return shape;
  if (shape.signature)
    return instantiateClosure(shape.signature, setting, { ...guide, witness: guide.witness ?? module });
  const kept = afterRemovals(guide, shape.members.entries);
  if (!shape.members.visible().some((entry) => overrides(guide, entry))) return structureOf(kept, shape.gap);
  const gap = unknown("`module type of` a structure whose types are replaced is treated as dynamic.", false);
  const entries = kept.flatMap((entry): Entry[] => {
    const { kind, name, definition } = entry;
    if (kind === "value") return [{ kind, name, definition, scheme: monomorphic(DYNAMIC) }];
    if (kind === "type") return [{ kind, name, definition, parameters: entry.parameters, body: DYNAMIC }];
    return kind === "module" ? [new Module(name, [name]).define(gap)] : kind === "moduleType" ? [entry] : [];
  });
  return structureOf(entries, gap);
}

export function* instantiate(type: ModuleType, scope: Environment, setting: Setting, guide: Guide): Steps<Meaning> {
  const { engine, reporter } = setting;
  switch (type.kind) {
    case "moduleTypeName": {
      const entry = resolve(scope, "moduleType", type.path, reporter);
      if (entry.kind === "unknown") return entry;
      const { closure } = entry as ModuleTypeDeclaration;
      if (closure) return instantiateClosure(closure, within(setting, "named"), guide);
      return (
        guide.witness ?? unknown(`The module type ${entry.name} is abstract, so its modules are treated as dynamic.`)
      );
    }
    case "signature": {
      const structure = yield* elaborateItems(type.items, scope, within(setting, "signature"), guide);
      return guide.constraints.length ? structure : { ...structure, signature: { syntax: type, scope, engine } };
    }
    case "functorType":
      if (reporter !== SILENT) {
        const inner = yield* bindParameter(type.parameter, scope, setting);
        yield* instantiate(type.result, inner.scope, within(setting, "result"), UNGUIDED);
      }
      return createFunctor(type.parameter, { syntax: type.result, scope, engine });
    case "constrainedType": {
      const own: Constraint[] = [];
      for (const [index, written] of type.constraints.entries())
        own.unshift(yield* constraintOf(written, scope, within(setting, `with${index}`), guide));
      const constraints = [...guide.constraints, ...own];
      const meaning = yield* instantiate(type.type, scope, within(setting, "constrained"), { ...guide, constraints });
      const shape = shapeOf(meaning);
      if (shape.kind !== "structure" || guide.constraints.length) return meaning;
      if (reporter !== SILENT && !shape.gap) reportStrayConstraints(type.constraints, shape, reporter);
      return { ...shape, signature: { syntax: type, scope, engine } };
    }
    case "typeOfModule": {
      const inner = within(setting, "of");
      return typeOf(asModule(yield* evaluateModule(type.module, scope, inner), inner), within(setting, "again"), guide);
    }
    case "unsupportedModuleType": {
      const message = treatedAsDynamic(type.construct);
      reporter.report({ kind: "unsupported", at: type, message });
      return unknown(message);
    }
  }
}
