// Every name that is written in a tree, with its namespace.

import type { Namespace } from "../../scopes/entries";
import { parseType } from "../../syntax/parse";
import type { Attribute, Name, Path, Qualifier, SourceTree } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { ancestorsAt } from "../../syntax/walk";
import { forEachDescendant, is, isBinding } from "../nodes";

/** A class or a class type counts as the type of its name, and an instance variable as a value. */
export type Space = Namespace | "tag" | "method" | "typeVariable";

export interface Mention {
  name: Name;
  space: Space;
  /** True where the name is bound or declared. */
  binds: boolean;
  /** The modules written before it. */
  modules: Qualifier[];
  /** The node that holds the name. */
  node: SyntaxNode;
}

export const CONSTRAINED = { withType: "type", withModule: "module", withModuleType: "moduleType" } as const;

const BUILT_IN = new Set(["true", "false", "()", "[]", "::"]);

function statedTypes(attributes: readonly Attribute[]): SyntaxNode[] {
  return attributes.flatMap(({ name, text, textSpan }) =>
    name === "venn.type" && text !== undefined && textSpan ? parseType(text, textSpan.start).type : [],
  );
}

function addOwnMentions(node: SyntaxNode, found: Mention[]): void {
  const add = (space: Space, name: Name | undefined, binds: boolean, modules: Qualifier[] = []): void => {
    if (name?.text && name.start < name.end && !(space === "constructor" && BUILT_IN.has(name.text)))
      found.push({ name, space, binds, modules, node });
  };
  const use = (space: Space, path: Path | undefined): void => {
    if (!path) return;
    path.modules.forEach((qualifier, index) => {
      add("module", qualifier, false, path.modules.slice(0, index));
      use("module", qualifier.argument);
    });
    add(space, path.name, false, path.modules);
  };
  if (!("kind" in node)) {
    if ("field" in node) use("field", node.field);
    else if ("equals" in node) for (const type of statedTypes(node.attributes)) addMentions(type, found);
    else if ("constraints" in node || "virtual" in node) add("type", node.name, true);
    else if ("mutable" in node) add("field", node.name, true);
    else if ("args" in node) {
      add("constructor", node.name, true);
      use("constructor", node.rebinds);
    } else if ("name" in node)
      add(/^\p{Lu}/u.test(node.name?.text ?? "") && !("variance" in node) ? "module" : "typeVariable", node.name, true);
    return;
  }
  switch (node.kind) {
    case "name":
      return use("value", node.path);
    case "variablePattern":
    case "aliasPattern":
      return add("value", node.name, true);
    case "valueItem":
      add("value", node.name, true);
      return statedTypes(node.attributes).forEach((type) => addMentions(type, found));
    case "unsupported":
      return node.mentions.forEach((name) => add("value", name, false));
    case "variableField":
    case "variableSpec":
      return add("value", node.name, true);
    case "inheritField":
      return add("value", node.alias, true);
    case "setInstance":
      return add("value", node.name, false);
    case "copy":
      return node.fields.forEach(({ name, punned }) => punned || add("value", name, false));
    case "methodField":
    case "methodSpec":
    case "objectMethod":
      return add("method", node.name, true);
    case "send":
      return add("method", node.method, false);
    case "tag":
    case "tagPattern":
      return add("tag", node.name, false);
    case "typeTag":
    case "rowTag":
      return add("tag", node.name, true);
    case "typeRow":
      return node.required.forEach((name) => add("tag", name, false));
    case "constructorPattern":
      node.existentials.forEach((name) => add("type", name, true));
      return use("constructor", node.path);
    case "construct":
    case "typeConstructor":
      return use("constructor", node.path);
    case "field":
    case "setField":
      return use("field", node.field);
    case "typeName":
    case "typePattern":
    case "extensionItem":
    case "typeClass":
    case "new":
    case "className":
    case "classTypeName":
      return use("type", node.path);
    case "typeParameter":
      return node.names.forEach((name) => add("type", name, true));
    case "typeForall":
      return node.names.forEach((name) => add(node.locallyAbstract ? "type" : "typeVariable", name, true));
    case "typeVariable":
    case "typeAlias":
      return add("typeVariable", node.name, node.kind === "typeAlias");
    case "operatorStep":
      return node.operators.forEach((name) => add("value", name, false));
    case "openPattern":
    case "typeOpen":
    case "classOpen":
    case "classTypeOpen":
      return use("module", node.module);
    case "unpackPattern":
      return add("module", node.name, true);
    case "moduleName":
      return use("module", node.path);
    case "withType":
    case "withModule":
    case "withModuleType":
      // The path declares members of the signature again. A type's own name is in its declaration.
      node.path.modules.forEach((name) => add("module", name, true));
      if (node.kind !== "withType") add(CONSTRAINED[node.kind], node.path.name, true);
      return use("module", node.kind === "withModule" ? node.target : undefined);
    case "typePackage":
      use("moduleType", node.path);
      for (const { path } of node.constraints) {
        path.modules.forEach((name) => add("module", name, true));
        add("type", path.name, true);
      }
      return;
    case "moduleTypeName":
      return use("moduleType", node.path);
    case "moduleTypeItem":
      return add("moduleType", node.name, true);
  }
}

export function ownMentions(node: SyntaxNode): Mention[] {
  const found: Mention[] = [];
  addOwnMentions(node, found);
  return found;
}

/** In an order that does not depend on how the nodes are written: `{ x : t }` and `{ x : t = y }` agree. */
export function forEachNode(root: SyntaxNode, visit: (node: SyntaxNode) => void): void {
  forEachDescendant(root, (node) => {
    visit(node);
    if (!is(node, "annotated", "coerce", "annotatedPattern")) return true;
    const parts = is(node, "annotatedPattern") ? [node.pattern] : [node.expression, is(node, "coerce") && node.from];
    for (const part of [...parts, node.type]) if (part) forEachNode(part, visit);
    return false;
  });
}

function addMentions(root: SyntaxNode, found: Mention[]): void {
  forEachNode(root, (node) => addOwnMentions(node, found));
}

/** In the order of the tree, which renaming does not change. A pun is two mentions at one place. */
export function mentionsIn(roots: readonly SyntaxNode[]): Mention[] {
  const found: Mention[] = [];
  for (const root of roots) addMentions(root, found);
  return found;
}

/** The name under the cursor or just before it. Of a pun, the variable comes first. */
export function mentionsAt(tree: SourceTree, offset: number): Mention[] {
  const found: Mention[] = [];
  for (const node of new Set([...ancestorsAt(tree, offset - 1), ...ancestorsAt(tree, offset)])) {
    // In `let* x in`, the pattern hides the use that has the same place.
    if (isBinding(node) && node.body.start === node.pattern.start) addOwnMentions(node.body, found);
    addOwnMentions(node, found);
  }
  const touching = found.filter(({ name }) => name.start <= offset && offset <= name.end).reverse();
  const isWord = ({ name }: Mention): boolean => /^[\p{L}_]/u.test(name.text);
  const inside = touching.filter(({ name }) => offset < name.end);
  // At the end of `x` in `x+1`, the word is meant.
  return [inside.filter(isWord), touching.filter(isWord), inside, touching].find((some) => some.length) ?? [];
}
