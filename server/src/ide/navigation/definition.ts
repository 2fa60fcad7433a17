// From a name to where it is bound or declared, and from an expression to the declarations of its type.

import type { Entry, Scope } from "../../scopes/entries";
import type { Expression, Span } from "../../syntax/tree";
import { ancestorsAt } from "../../syntax/walk";
import type { AliasDefinition, Declaration, Scheme, Type } from "../../types/type";
import type { Analysis, Workspace } from "../../workspace/analysis";
import type { Place } from "../diagnostic";
import { copyOf } from "../diagnostic";
import { point } from "../site";
import { pathOf, vocabularyIn, withinBudget } from "../vocabulary";
import { Links } from "./links";
import type { Mention } from "./mentions";
import { mentionsAt } from "./mentions";
import { companionOf } from "./project";
import { search, spelledAlike } from "./references";
import { analysisOf, entryOf, entryOfName, keyOf, scopeAt, unitAround } from "./resolve";

function place(file: string, at: Span): Place {
  return { file, at: copyOf(at) };
}

function distinct(places: readonly Place[]): Place[] {
  return [...new Map(places.map((one) => [`${one.at.start} ${one.file}`, one])).values()];
}

/** `declared` asks for the entry in a signature, where there is one, in place of the implementation. */
function placesOf(workspace: Workspace, analysis: Analysis, mention: Mention, declared: boolean): Place[] {
  if (mention.space === "tag" || mention.space === "method" || mention.space === "typeVariable") {
    const found = search(workspace, analysis, mention, false)?.found ?? [];
    const inTypes = found.filter(({ binds, node }) => binds && (mention.space !== "tag" || node !== mention.node));
    return inTypes.map(({ file, name }) => place(file, name));
  }
  const bound = mention.binds ? { file: analysis.file, name: mention.name } : entryOf(analysis, mention)?.definition;
  if (!bound?.file) return [];
  const { file, name } = bound;
  if (name.start === name.end) {
    const wanted = declared !== (workspace.treeOf(file)?.isInterface ?? false);
    return [place((wanted && companionOf(workspace, file)) || file, point(0))];
  }
  const links = new Links(workspace, name.text);
  links.load(file);
  const key = keyOf(mention.space, file, name);
  const group = links.groupOf(key);
  const own = group.find((member) => member.file === file && member.name.start === name.start);
  const others = own?.declares === declared ? [] : group.filter(({ declares }) => declares === declared);
  return others.length ? others.map((member) => place(member.file, member.name)) : [place(file, name)];
}

function placesAt(workspace: Workspace, analysis: Analysis, offset: number, declared: boolean): Place[] {
  const mentions = mentionsAt(analysis.tree, offset);
  // A punned field pattern binds its variable on the spot, so the field is what lies elsewhere.
  const mention = mentions.find(({ binds }) => !binds) ?? mentions[0];
  return mention ? placesOf(workspace, analysis, mention, declared) : [];
}

/** For a tag, the types that list it; for a method, the objects and types that have one of its name. */
export function definitionsAt(workspace: Workspace, analysis: Analysis, offset: number): Place[] {
  return placesAt(workspace, analysis, offset, false);
}

export function declarationsAt(workspace: Workspace, analysis: Analysis, offset: number): Place[] {
  return placesAt(workspace, analysis, offset, true);
}

/** The named types in a type, from the outside in and with a function's result first. */
function declaredIn(root: Type): (Declaration | AliasDefinition)[] {
  const seen = new Set([root]);
  const found: (Declaration | AliasDefinition)[] = [];
  for (const type of seen) {
    if (type.kind === "nominal") found.push(type.declaration);
    else if (type.kind === "constructed") found.push(type.of.declaration);
    else if (type.kind === "alias" && type.definition.name) found.push(type.definition);
    else if (type.kind === "alias") seen.add(type.definition.body);
    else if (type.kind === "variable") for (const bound of [...type.lower, ...type.upper]) seen.add(bound.type);
    for (const part of type.kind === "arrow" ? type.parts.toReversed() : type.parts) seen.add(part);
  }
  return found;
}

/** A type that has no path from here is looked for among the project's declarations of its name. */
function entryOfDeclared(
  workspace: Workspace,
  scope: Scope,
  declared: Declaration | AliasDefinition,
): Entry | undefined {
  const declares = (entry: Entry): boolean =>
    entry.kind === "type" &&
    ((entry.body.kind === "nominal" && entry.body.declaration === declared) ||
      (entry.body.kind === "alias" && entry.body.definition === declared));
  for (let from = 0; from <= declared.modules.length; from++) {
    const found = scope.find("type", pathOf(declared.modules.slice(from), declared.name ?? ""));
    if (found.kind === "type" && declares(found)) return found;
  }
  for (const file of workspace.sourceFiles())
    for (const { name, binds } of spelledAlike(workspace, file, "type", declared.name ?? "")) {
      const analysis = binds ? analysisOf(workspace, file) : undefined;
      const entry = analysis && entryOfName(analysis, name);
      if (entry && declares(entry)) return entry;
    }
  return undefined;
}

function schemeAt(analysis: Analysis, offset: number, entry: Entry | undefined): Scheme | undefined {
  const unit = unitAround(analysis, point(offset));
  if (entry?.kind === "field") return { variables: [], body: entry.declaration.fields[entry.index].type };
  if (entry?.kind === "value" && (!unit?.facts || unit.values.some((value) => value.entry === entry)))
    return entry.scheme;
  const type = ancestorsAt(analysis.tree, offset)
    .map((node) => unit?.facts?.types.get(node as Expression))
    .findLast((one) => one !== undefined);
  return type && withinBudget(() => unit?.facts?.solved(type));
}

export function typeDefinitionsAt(workspace: Workspace, analysis: Analysis, offset: number): Place[] {
  const [mention] = mentionsAt(analysis.tree, offset);
  if (mention?.space === "type") return definitionsAt(workspace, analysis, offset);
  const entry = mention && entryOf(analysis, mention);
  const scope = scopeAt(analysis, offset);
  if (!scope) return [];
  const scheme = entry?.kind === "constructor" ? undefined : schemeAt(analysis, offset, entry);
  const named = scheme ? declaredIn(vocabularyIn(analysis, scope).summarise(scheme).summary.body) : [];
  return distinct(
    (entry?.kind === "constructor" ? [entry.of.declaration] : named).flatMap((declared) => {
      const definition = entryOfDeclared(workspace, scope, declared)?.definition;
      return definition?.file ? place(definition.file, definition.name) : [];
    }),
  );
}
