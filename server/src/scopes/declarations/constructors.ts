// Constructors and fields: those of a variant or a record, exceptions, and the cases added to an extensible type.

import type { ConstructorDeclaration, FieldDeclaration, ItemOf, Name, Span, TypeExpression } from "../../syntax/tree";
import { DYNAMIC, nominal, tuple } from "../../types/build";
import { EXN_TYPE } from "../../types/builtin";
import { addConstructor, completeGroup, createDeclaration, setFields } from "../../types/declare";
import { expose, replacing } from "../../types/substitute";
import type { Constructor, Declaration, Field, Type, Variable } from "../../types/type";
import { DeclarationContext } from "./declaration-context";
import type { ConstructorEntry, Definition, Entry, Extension, FieldEntry, TypeEntry } from "../entries";
import type { Standing } from "../environment";
import type { Unknown } from "../module";
import { unknown } from "../module";
import { registerOriginal, resolve } from "../scope";
import type { Site } from "./site";
import { SchemeContext, translateType } from "./type-expression";

/** In a signature that is matched against a module, `of` is the module's and `written` is what the signature says. */
export interface DeclaredConstructor extends ConstructorEntry, Standing {
  readonly written?: Constructor;
}

export function definitionOf(site: Site, node: Span & { name: Name; documentation?: string }): Definition {
  return { file: site.engine.file, name: node.name, node, documentation: node.documentation };
}

export function reportRepeats(site: Site, names: readonly Name[], what: string): void {
  const seen = new Set<string>();
  for (const name of names) {
    const message = `The ${what} ${name.text} is declared twice here.`;
    if (seen.has(name.text)) site.reporter.report({ kind: "invalid-type", at: name, message });
    seen.add(name.text);
  }
}

type FieldTranslator = (type: TypeExpression, hidden: readonly Name[]) => Type;

export function translateFields(site: Site, fields: readonly FieldDeclaration[], translate: FieldTranslator): Field[] {
  const { reporter, engine } = site;
  reportRepeats(
    site,
    fields.map(({ name }) => name),
    "field",
  );
  return fields.map(({ name, mutable, type }) => {
    if (mutable && engine.dialect === "venn") {
      const message = `The field ${name.text} cannot be mutable: a .venn file has no mutable state. Use a .ml file for that.`;
      reporter.report({ kind: "invalid-type", at: name, message });
    }
    if (type.kind !== "typeForall") return { name: name.text, mutable, type: translate(type, []), polymorphic: false };
    return { name: name.text, mutable, type: translate(type.body, type.names), polymorphic: true };
  });
}

export function fieldTranslator(context: DeclarationContext): FieldTranslator {
  return (type, hidden) => context.hiding(hidden, () => context.translate(type));
}

function inlineRecord(owner: Declaration, name: string, fields: Field[], group: Declaration[]): Type {
  const record = createDeclaration(`${owner.name}.${name}`, owner.modules, "record", owner.parameters);
  record.inline = true;
  setFields(record, fields);
  group.push(record);
  return nominal(record, owner.parameters);
}

export function inlineRecordOf({ payload, arity, declaration, name }: Constructor): Declaration | undefined {
  const record = arity === 1 && payload?.kind === "nominal" ? payload.declaration : undefined;
  return record?.name === `${declaration.name}.${name}` ? record : undefined;
}

/** The type's own name may stand for another that it repeats. */
function isInstanceOf(owner: Declaration, written: TypeExpression, type: Type): boolean {
  if (type === DYNAMIC || (written.kind === "typeName" && written.path.name.text === owner.name)) return true;
  return type.kind === "nominal" && type.family === owner.family;
}

/** A constructor in GADT syntax. Its variables are its own. */
function addGeneralised(
  site: Site,
  owner: Declaration,
  node: ConstructorDeclaration,
  group: Declaration[],
): Constructor {
  const context = new SchemeContext(site.scope, site.reporter);
  const written = translateType(node.result as TypeExpression, context);
  const fields =
    node.fields &&
    translateFields(site, node.fields, (type, hidden) => {
      const inner = new SchemeContext(site.scope, site.reporter);
      return hidden.length ? replacing(() => DYNAMIC)(inner.scheme(type).body) : translateType(type, context);
    });
  const parts = fields?.map(({ type }) => type) ?? node.args.map((type) => translateType(type, context));
  const { types, variables } = context.close([written, ...parts]);
  const [result, ...args] = types;
  const instance = expose(result);
  if (!isInstanceOf(owner, node.result as TypeExpression, instance)) {
    const message = `The constructor ${node.name.text} belongs to ${owner.name}, so its result must be that type.`;
    site.reporter.report({ kind: "invalid-type", at: node.result as TypeExpression, message });
  }
  const indices =
    instance.kind === "nominal" && instance.parts.length === owner.parameters.length
      ? instance.parts
      : owner.parameters.map(() => DYNAMIC);
  const overParameters = replacing((found) =>
    variables.includes(found) ? (owner.parameters[indices.indexOf(found)] ?? DYNAMIC) : found,
  );
  const inner = fields?.map((field, index) => ({ ...field, type: overParameters(args[index]) }));
  const record = inner && inlineRecord(owner, node.name.text, inner, group);
  const made = addConstructor(owner, node.name.text, record ? [record] : args.map(overParameters));
  const plain = args.length > 1 ? tuple(args) : args[0];
  const payload = record?.kind === "nominal" ? nominal(record.declaration, indices) : plain;
  made.generalised = { variables, payload, result: instance.kind === "nominal" ? instance : nominal(owner, indices) };
  return made;
}

/** Inline records join `group`, which is still to be completed. */
export function declareConstructor(
  site: Site,
  owner: Declaration,
  node: ConstructorDeclaration,
  context: DeclarationContext,
  group: Declaration[],
): Constructor {
  if (node.result) return addGeneralised(site, owner, node, group);
  const args = node.fields
    ? [inlineRecord(owner, node.name.text, translateFields(site, node.fields, fieldTranslator(context)), group)]
    : node.args.map((type) => context.translate(type));
  return addConstructor(owner, node.name.text, args);
}

function announce(site: Site, entry: (ConstructorEntry | FieldEntry) & Standing, original: boolean): Entry {
  if (original) registerOriginal(entry);
  site.reporter.refer((entry.definition as Definition).name, entry);
  return entry;
}

/** Entries for the fields of `written`. They stand for those of `original` where that has them. */
export function fieldEntries(
  site: Site,
  nodes: readonly FieldDeclaration[],
  written: Declaration,
  original: Declaration | undefined,
  standing: Standing,
): Entry[] {
  return nodes.map((node, position) => {
    const name = node.name.text;
    const found = original && original !== written ? original.fields.findIndex((field) => field.name === name) : -1;
    const [declaration, index] = original && found >= 0 ? [original, found] : [written, position];
    const definition = definitionOf(site, node);
    return announce(site, { kind: "field", name, definition, declaration, index, ...standing }, found < 0);
  });
}

/** The entry of a constructor, and those of the fields of its inline record. */
export function constructorEntries(
  site: Site,
  node: ConstructorDeclaration,
  written: Constructor,
  original: Constructor | undefined,
  unseen: Unknown | undefined,
): Entry[] {
  const definition = definitionOf(site, node);
  const of = original ?? written;
  const entry: DeclaredConstructor = { kind: "constructor", name: node.name.text, definition, of, written, unseen };
  const record = inlineRecordOf(written);
  const fields = record && fieldEntries(site, node.fields ?? [], record, inlineRecordOf(of), { inline: true, unseen });
  return [announce(site, entry, of === written), ...(fields ?? [])];
}

/** Notes what each constructor and field belongs to. The fields after a constructor are those of its inline record. */
export function adoptParts(owner: TypeEntry | Extension, parts: readonly Entry[]): void {
  let holder: TypeEntry | ConstructorEntry | undefined = owner.kind === "type" ? owner : undefined;
  for (const part of parts)
    if (part.kind === "constructor") (holder = part).owner = owner;
    else if (part.kind === "field") part.owner = holder;
}

function extend(
  site: Site,
  owner: Declaration,
  nodes: readonly ConstructorDeclaration[],
  context: DeclarationContext,
  unseen: Unknown | undefined,
  extended?: ItemOf<"extensionItem">,
): Entry[] {
  const group: Declaration[] = [];
  const entries = nodes.flatMap((node) => {
    const written = declareConstructor(site, owner, node, context, group);
    if (site.scope.viewpoint.replayed) written.generative = true;
    const given = node.rebinds
      ? resolve(site.scope, "constructor", node.rebinds, site.reporter)
      : site.witnessed("constructor", node.name.text);
    const original = given?.kind === "constructor" ? given : undefined;
    const gap = original ? (original as Standing).unseen : given?.kind === "unknown" ? given : unseen;
    const parts = constructorEntries(site, node, written, original?.of, gap);
    const rebinds = node.rebinds && original;
    adoptParts({ kind: "extension", node, scope: site.scope, extended, rebinds, parts }, parts);
    return parts;
  });
  context.finish();
  completeGroup(group);
  return entries;
}

export function declareException(site: Site, { declaration }: ItemOf<"exceptionItem">): Entry[] {
  return extend(site, EXN_TYPE, [declaration], new DeclarationContext(site.scope, [], [], site.reporter), undefined);
}

export function declareExtension(site: Site, item: ItemOf<"extensionItem">): Entry[] {
  const { path, parameters, constructors } = item;
  const entry = resolve(site.scope, "type", path, site.reporter);
  const type = entry.kind === "type" ? expose(entry.body) : DYNAMIC;
  const owner = type.kind === "nominal" && type.declaration.form === "extensible" ? type.declaration : undefined;
  if (!owner && type !== DYNAMIC) {
    const message = `The type ${path.name.text} is not extensible.`;
    site.reporter.report({ kind: "invalid-type", at: path, message });
  }
  const variables = parameters.map((_, index) => (owner?.parameters[index] ?? DYNAMIC) as Variable);
  const context = new DeclarationContext(site.scope, parameters, variables, site.reporter);
  if (owner) return extend(site, owner, constructors, context, undefined, item);
  const unseen = unknown(`The type ${path.name.text} cannot be seen, so its constructors are treated as dynamic.`);
  return extend(site, createDeclaration(path.name.text, [], "extensible", []), constructors, context, unseen, item);
}
