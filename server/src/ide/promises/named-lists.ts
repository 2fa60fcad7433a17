// A name for a list of tags is one function's promise only if nothing else uses it.

import type { TypeEntry } from "../../scopes/entries";
import type { Item, SourceTree, TypeDeclaration } from "../../syntax/tree";
import type { Analysis, Workspace } from "../../workspace/analysis";
import { forEachDescendant, is } from "../nodes";
import type { TagList } from "./listings";
import { isTagList } from "./listings";
import { implementationOf } from "./promises";

/** Types are told apart by their last name alone, which can only make one look shared. */
interface Census {
  readonly mentions: Map<string, number>;
  readonly declarations: Map<string, TypeDeclaration[]>;
}

interface ItemCensus {
  readonly mentioned: string[];
  readonly declared: TypeDeclaration[];
}

const ofItems = new WeakMap<Item, ItemCensus>();
const ofTrees = new WeakMap<SourceTree, Census>();

function censusOfItem(item: Item): ItemCensus {
  const known = ofItems.get(item);
  if (known) return known;
  const found: ItemCensus = { mentioned: [], declared: [] };
  forEachDescendant(item, (node) => {
    if (is(node, "typeName", "typePattern")) found.mentioned.push(node.path.name.text);
    if (!is(node, "typeItem")) return;
    found.declared.push(...node.declarations);
    // A preprocessor makes values of the type.
    if (node.derives || node.derived?.length) found.mentioned.push(...node.declarations.map(({ name }) => name.text));
  });
  ofItems.set(item, found);
  return found;
}

function censusOf(tree: SourceTree): Census {
  const known = ofTrees.get(tree);
  if (known) return known;
  const census: Census = { mentions: new Map(), declarations: new Map() };
  const { mentions, declarations } = census;
  for (const { mentioned, declared } of tree.items.map(censusOfItem)) {
    for (const name of mentioned) mentions.set(name, (mentions.get(name) ?? 0) + 1);
    for (const one of declared) declarations.set(one.name.text, [...(declarations.get(one.name.text) ?? []), one]);
  }
  ofTrees.set(tree, census);
  return census;
}

function listIn(tree: SourceTree | undefined, name: string, mentions: number): TagList | undefined {
  const census = tree && censusOf(tree);
  const [only, ...others] = census?.declarations.get(name) ?? [];
  if (!only?.manifest || others.length || only.private || (census?.mentions.get(name) ?? 0) !== mentions)
    return undefined;
  return isTagList(only.manifest) ? only.manifest : undefined;
}

/** Where the implementation of an interface declares the same name. */
export function twinOf(workspace: Workspace, analysis: Analysis, name: string): [string, TagList] | undefined {
  const key = implementationOf(workspace, analysis);
  const list = key === undefined ? undefined : listIn(workspace.treeOf(key), name, 0);
  return key !== undefined && list ? [key, list] : undefined;
}

/** The list that the file declares under this name, if the name is written in one place only. */
export function unsharedList(workspace: Workspace, analysis: Analysis, entry: TypeEntry): TagList | undefined {
  const { name, definition, source } = entry;
  const manifest = source && "manifest" in source.node ? source.node.manifest : undefined;
  if (definition?.file !== analysis.file || !manifest || !isTagList(manifest)) return undefined;
  const key = workspace.interfaceOf(analysis.file);
  const exported = key === undefined ? undefined : workspace.treeOf(key);
  if (exported && censusOf(exported).declarations.has(name)) return undefined;
  const list = listIn(analysis.tree, name, 1);
  return list && (!analysis.tree.isInterface || twinOf(workspace, analysis, name)) ? list : undefined;
}
