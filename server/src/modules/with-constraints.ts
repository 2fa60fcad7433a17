// `S with type t = ...`, `with module`, `with module type` and their `:=` forms.

import type { DeclaredType } from "../scopes/declarations/type-declaration";
import { declareTypes } from "../scopes/declarations/type-group";
import type { Entry, TypeEntry } from "../scopes/entries";
import { NOUNS } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import type { Found, Meaning, ModuleTypeDeclaration } from "../scopes/module";
import { Module, structureOf } from "../scopes/module";
import { resolveModule, SILENT } from "../scopes/scope";
import type { ModuleType, TypeDeclaration, WithConstraint } from "../syntax/tree";
import { canonicalType, uncached, within } from "./cache";
import type { ModuleContext, Steps } from "./context";
import { finish, refuse } from "./context";
import { siteOf } from "./core-items";
import { differenceInModuleTypes, firstMismatch } from "./matching";
import { asModule } from "./module-expression";
import { asDeclared } from "./module-binding";
import { instantiate, quietly } from "./module-type";
import type { Constraint, Realisation } from "./realisation";
import { givensOf, realisationInside, NO_REALISATION } from "./realisation";
import { illegalReference } from "./recursive-references";
import { elaborateItems } from "./structure";
import { declarationAsItem } from "./synthetic-items";
import { differenceInTypes } from "./type-inclusion";
import { widenModule } from "./widening";

type Constrained = Extract<ModuleType, { kind: "constrainedType" }>;

function* constrainedType(
  declaration: TypeDeclaration,
  scope: Environment,
  context: ModuleContext,
  realisation: Realisation,
): Steps<Entry> {
  // A private type is a new one, which only a cached item keeps the same from pass to pass.
  if (declaration.private)
    return (yield* elaborateItems([declarationAsItem(declaration)], scope, within(context, "private"), realisation))
      .members.entries[0];
  const site = siteOf(scope, context, givensOf(realisation), context.reporter);
  const [declared] = declareTypes(site, { recursive: false, declarations: [declaration] }, true);
  const entry = canonicalType(context, declared as TypeEntry);
  context.reporter.refer(declaration.name, entry);
  return entry;
}

function* constraintOf(
  written: WithConstraint,
  scope: Environment,
  context: ModuleContext,
  realisation: Realisation,
): Steps<Constraint> {
  const { reporter, engine } = context;
  const modules = written.path.modules.map(({ text }) => text);
  const name = written.path.name.text;
  let entry: Entry;
  if (written.kind === "withModule") {
    const { target } = written;
    const found = illegalReference("module", target, scope, context) ?? resolveModule(scope, target, reporter);
    entry = found.kind === "module" ? widenModule(asDeclared(found as Module)) : asModule(found, context);
  } else if (written.kind === "withModuleType") {
    if (reporter !== SILENT) yield* instantiate(written.type, scope, context, NO_REALISATION);
    const closure = { syntax: written.type, scope, engine };
    entry = { kind: "moduleType", name, definition: undefined, closure } as ModuleTypeDeclaration;
  } else {
    const inner = { witness: modules.reduce(realisationInside, realisation).witness, constraints: [] };
    const path = [...context.path, ...modules];
    entry = yield* constrainedType(written.declaration, scope, { ...context, path }, inner);
  }
  return { path: [...modules, name], entry, destructive: written.destructive };
}

function memberAt(signature: Meaning, { path, entry }: Constraint): Found {
  let found: Found = new Module("", []).define(signature);
  for (const [index, name] of path.entries())
    if (found?.kind === "module")
      found = (found as Module).member(index < path.length - 1 ? "module" : entry.kind, name);
  return found;
}

/** A module that has nothing but the constraint's entry, at its path. */
function holderOf({ path, entry }: Constraint): Module {
  const last = path.at(-1) as string;
  const member = entry.kind === "module" ? new Module(last, [last]).define(entry as Module) : entry;
  const holder = (inner: Entry, name: string): Module => new Module(name, [name]).define(structureOf([inner]));
  return ["", ...path.slice(0, -1)].reduceRight(holder, member) as Module;
}

function isFreeType(found: Found, { entry }: Constraint): boolean {
  if (found?.kind !== "type" || entry.kind !== "type") return false;
  const { body, written, parameters } = found as DeclaredType;
  const isAbstract = body.kind === "nominal" && body.declaration === written && written.form === "abstract";
  return isAbstract && !written.privately && parameters.length === entry.parameters.length;
}

/** Why the constraint does not fit the declaration. `instance` is the signature under the earlier constraints. */
function conflictOf(
  constraint: Constraint,
  instance: (witness?: Module) => Meaning,
  context: ModuleContext,
): string | undefined {
  const { entry } = constraint;
  const original = memberAt(instance(), constraint);
  if (original?.kind === "type" && entry.kind === "type") {
    // A type without a manifest takes its identity from the constraint, and only its form is compared.
    const witnessed = (original as DeclaredType).written && memberAt(instance(holderOf(constraint)), constraint);
    const isTaken = witnessed?.kind === "type" && isOwnType(original);
    const declared = isTaken ? witnessed : original;
    // OCaml lets a private constraint hide a definition.
    const hides = (entry as DeclaredType).written?.privately && (original as DeclaredType).written?.form !== "abstract";
    if (hides || context.engine.compareDeclarations(entry, declared, undefined).verdict === "fits") return undefined;
    const difference = differenceInTypes(entry, declared);
    return difference && `The type ${entry.name} ${difference}.`;
  }
  if (original?.kind === "moduleType" && (original as ModuleTypeDeclaration).closure)
    return differenceInModuleTypes(entry as ModuleTypeDeclaration, original as ModuleTypeDeclaration, context);
  if (original?.kind !== "module") return undefined;
  const declared = memberAt(instance(holderOf(constraint)), constraint);
  return declared?.kind === "module" ? firstMismatch(entry as Module, declared as Module, context) : undefined;
}

/** False for an abbreviation, and for a type that an earlier constraint has given a meaning. */
function isOwnType({ body, written, definition }: DeclaredType): boolean {
  const isPrivate = (definition?.node as TypeDeclaration | undefined)?.private ?? false;
  return isPrivate || (body.kind === "nominal" && body.declaration === written);
}

function checkConstraints(
  type: Constrained,
  all: readonly Constraint[],
  scope: Environment,
  context: ModuleContext,
): void {
  const instanceWith = (constraints: readonly Constraint[], witness?: Module): Meaning =>
    finish(instantiate(type.type, scope, quietly(context), { witness, constraints }));
  const plain = instanceWith([]);
  for (const [index, constraint] of all.entries()) {
    const earlier = all.slice(0, index).reverse();
    const isFirst = earlier.every(({ path, entry }) => entry.kind === "type" && path.join() !== constraint.path.join());
    if (isFirst && isFreeType(memberAt(plain, constraint), constraint)) continue;
    const before = earlier.length ? instanceWith(earlier) : plain;
    const instance = (witness?: Module): Meaning => (witness ? instanceWith(earlier, witness) : before);
    const at = type.constraints[index].path;
    const what = `${NOUNS[constraint.entry.kind]} ${constraint.path.join(".")}`;
    if (memberAt(instance(), constraint)) {
      const conflict = conflictOf(constraint, instance, context);
      if (conflict) refuse(context, at, `This constraint does not fit the ${what} of the signature. ${conflict}`);
    } else {
      const kind = context.engine.dialect === "ml" ? "ocaml-refuses" : "signature-mismatch";
      context.reporter.report({ kind, at, message: `The signature has no ${what} to constrain.` });
    }
  }
}

export function* instantiateConstrained(
  type: Constrained,
  scope: Environment,
  context: ModuleContext,
  realisation: Realisation,
): Steps<Meaning> {
  const own: Constraint[] = [];
  for (const [index, written] of type.constraints.entries())
    own.push(yield* constraintOf(written, scope, within(context, `with${index}`), realisation));
  const constraints = [...realisation.constraints, ...own.toReversed()];
  const meaning = yield* instantiate(type.type, scope, within(context, "constrained"), { ...realisation, constraints });
  if (context.reporter !== SILENT) checkConstraints(type, own, scope, uncached(context));
  return meaning;
}
