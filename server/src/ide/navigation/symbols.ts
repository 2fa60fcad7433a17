// The outline of a file, and a search through the outlines of all. Both need only the syntax.

import type { ConstructorDeclaration, FieldDeclaration, Item, Name, SourceTree, Span } from "../../syntax/tree";
import type { ClassExpression, ClassField, ClassType, ClassTypeField } from "../../syntax/tree";
import type { ModuleExpression, ModuleType, TypeDeclaration, TypeExpression } from "../../syntax/tree";
import { patternVariables } from "../../syntax/walk";
import type { Workspace } from "../../workspace/analysis";
import type { Place } from "../diagnostic";
import { copyOf } from "../diagnostic";
import { is } from "../nodes";
import { valueName } from "../wording";

export type SymbolKind =
  | "function"
  | "value"
  | "type"
  | "constructor"
  | "field"
  | "tag"
  | "exception"
  | "module"
  | "moduleType"
  | "class"
  | "method";

export interface Outline {
  name: string;
  kind: SymbolKind;
  at: Span;
  nameAt: Span;
  children: Outline[];
}

export interface WorkspaceSymbol extends Place {
  name: string;
  kind: SymbolKind;
  /** The modules or the type around it, joined by dots. */
  container: string;
}

const MOST_SYMBOLS = 500;

function outline(kind: SymbolKind, name: Name | undefined, node: Span, children: Outline[] = []): Outline[] {
  if (!name?.text) return [];
  const text =
    kind === "tag" ? `\`${name.text}` : kind === "function" || kind === "value" ? valueName(name.text) : name.text;
  return [{ name: text, kind, at: copyOf(node), nameAt: copyOf(name), children }];
}

function ofFields(fields: readonly FieldDeclaration[] = []): Outline[] {
  return fields.flatMap((field) => outline("field", field.name, field));
}

function ofConstructors(constructors: readonly ConstructorDeclaration[] = []): Outline[] {
  return constructors.flatMap((one) => outline("constructor", one.name, one, ofFields(one.fields)));
}

function ofTags(type: TypeExpression | undefined): Outline[] {
  const members: Span[] = is(type, "typeRow") ? type.fields : is(type, "typeUnion") ? type.members : type ? [type] : [];
  return members.flatMap((member) => (is(member, "rowTag", "typeTag") ? outline("tag", member.name, member) : []));
}

function ofType(type: TypeDeclaration): Outline[] {
  return outline("type", type.name, type, [
    ...ofTags(type.manifest),
    ...ofConstructors(type.constructors),
    ...ofFields(type.fields),
  ]);
}

function ofModule(node: ModuleExpression | ModuleType | undefined): Outline[] {
  if (is(node, "structure", "signature")) return node.items.flatMap(ofItem);
  if (is(node, "ascription")) return ofModule(node.module);
  if (is(node, "functor")) return ofModule(node.body);
  if (is(node, "functorType")) return ofModule(node.result);
  if (is(node, "functorApplication")) return ofModule(node.argument);
  return is(node, "constrainedType") ? ofModule(node.type) : [];
}

function ofMembers(fields: readonly (ClassField | ClassTypeField)[]): Outline[] {
  return fields.flatMap((field) => {
    if (is(field, "methodField", "methodSpec")) return outline("method", field.name, field);
    return is(field, "variableField", "variableSpec") ? outline("field", field.name, field) : [];
  });
}

function ofClass(node: ClassExpression | ClassType | undefined): Outline[] {
  if (is(node, "classObject")) return ofMembers(node.body.fields);
  if (is(node, "classSignature")) return ofMembers(node.fields);
  if (is(node, "classFun", "classLet", "classOpen", "classAnnotated")) return ofClass(node.body);
  if (is(node, "classArrow")) return ofClass(node.result);
  return is(node, "classTypeOpen") ? ofClass(node.type) : [];
}

function ofItem(item: Item): Outline[] {
  switch (item.kind) {
    case "letItem":
      return item.bindings.flatMap((binding) => {
        const kind = binding.parameters.length || is(binding.body, "fun", "function") ? "function" : "value";
        const members = is(binding.body, "object") ? ofMembers(binding.body.body.fields) : [];
        return patternVariables(binding.pattern).flatMap((name) => outline(kind, name, binding, members));
      });
    case "valueItem":
      return outline(is(item.type, "typeArrow") ? "function" : "value", item.name, item);
    case "typeItem":
      return item.declarations.flatMap(ofType);
    case "extensionItem":
      return ofConstructors(item.constructors);
    case "exceptionItem":
      return outline("exception", item.declaration.name, item);
    case "moduleItem":
      return item.bindings.flatMap((one) => outline("module", one.name, one, ofModule(one.module ?? one.type)));
    case "moduleTypeItem":
      return outline("moduleType", item.name, item, ofModule(item.type));
    case "includeItem":
      return ofModule(item.module ?? item.type);
    case "classItem":
      return item.declarations.flatMap((one) => outline("class", one.name, one, ofClass(one.body ?? one.type)));
    default:
      return [];
  }
}

export function documentSymbols(tree: SourceTree): Outline[] {
  return tree.items.flatMap(ofItem);
}

/** 0 for the name itself, then a prefix, a part, and letters in their order; nothing if it does not match. */
function rankOf(name: string, query: string): number | undefined {
  const index = name.indexOf(query);
  if (index >= 0) return name === query ? 0 : index === 0 ? 1 : 2;
  let from = 0;
  for (const letter of query) if ((from = name.indexOf(letter, from) + 1) === 0) return undefined;
  return 3;
}

/** The best matches first, whatever their case. */
export function workspaceSymbols(workspace: Workspace, query: string): WorkspaceSymbol[] {
  const ranked: WorkspaceSymbol[][] = [[], [], [], []];
  const wanted = query.trim().toLowerCase();
  const visit = (file: string, container: string, outlines: readonly Outline[]): void => {
    for (const { name, kind, nameAt, children } of outlines) {
      const rank = rankOf(name.toLowerCase(), wanted);
      if (rank !== undefined) ranked[rank].push({ name, kind, container, file, at: nameAt });
      visit(file, container ? `${container}.${name}` : name, children);
    }
  };
  for (const file of workspace.sourceFiles()) {
    const tree = workspace.treeOf(file);
    if (tree) visit(file, "", documentSymbols(tree));
  }
  return ranked.flat().slice(0, MOST_SYMBOLS);
}
