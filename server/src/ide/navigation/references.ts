// Every place where a name or a tag is written.

import type { Entry } from "../../scopes/entries";
import type { Name, SourceTree, Span } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { ancestorsAt, contains } from "../../syntax/walk";
import type { Analysis, Workspace } from "../../workspace/analysis";
import type { Place } from "../diagnostic";
import { copyOf } from "../diagnostic";
import { is, isBinding, isCase } from "../nodes";
import { blindSpots } from "./blind-spots";
import { Links } from "./links";
import type { Mention, Space } from "./mentions";
import { mentionsAt, mentionsIn } from "./mentions";
import { Project } from "./project";
import { analysisOf, entryOf, keyOfMention } from "./resolve";

export interface Occurrence extends Place {
  /** True where the name is bound or declared; for a tag, in a type. */
  binds: boolean;
}

export interface Found extends Mention {
  file: string;
}

export interface Search {
  found: Found[];
  /** The files that can see what was looked for, whether or not they name it. */
  reach: ReadonlySet<string>;
  /** The files in which it is bound or declared; the prelude's is empty. */
  homes: string[];
  /** The lexers, grammars and files in another syntax that can see it. */
  foreign: string[];
  /** For a local variable: the code outside which it cannot be named. */
  within?: Span;
  /** Where its module meets a signature, a functor or a module that cannot be seen. */
  exposedAt?: Place;
}

/** For a variable that is bound inside an expression or as a parameter: the outermost code that holds its uses. */
function localTo(tree: SourceTree, name: Name): Span | undefined {
  return ancestorsAt(tree, name.start).find(
    (node) => isCase(node) || is(node, "expressionItem") || (isBinding(node) && !contains(node.pattern, name)),
  );
}

export function spelledAlike(workspace: Workspace, file: string, space: Space, text: string): Found[] {
  const tree = workspace.treeOf(file);
  if (!tree?.text.includes(text)) return [];
  const items = tree.items.filter(({ start, end }) => tree.text.slice(start, end).includes(text));
  return mentionsIn(items).flatMap((one) => (one.space === space && one.name.text === text ? { ...one, file } : []));
}

function isDeclaration(node: SyntaxNode): boolean {
  return !("kind" in node) && ("extensible" in node || "virtual" in node);
}

/** A type variable means one thing throughout the declaration of a type or a class, or else throughout an item. */
function searchTypeVariable({ tree, file }: Analysis, { name }: Mention): Search {
  const around = ancestorsAt(tree, name.start);
  const root =
    around.findLast(
      (node) => isDeclaration(node) || is(node, "letItem", "valueItem", "extensionItem", "expressionItem"),
    ) ?? around[0];
  const found = mentionsIn([root]).filter((one) => one.space === "typeVariable" && one.name.text === name.text);
  return { found: found.map((one) => ({ ...one, file })), reach: new Set([file]), homes: [file], foreign: [] };
}

function homeOf(analysis: Analysis, mention: Mention, entry: Entry | undefined): string {
  return mention.binds ? analysis.file : (entry?.definition?.file ?? "");
}

/** With `hereOnly`, no other file is searched. */
export function search(
  workspace: Workspace,
  analysis: Analysis,
  mention: Mention,
  hereOnly: boolean,
): Search | undefined {
  const here = new Set([analysis.file]);
  if (mention.space === "typeVariable") return searchTypeVariable(analysis, mention);
  if (mention.space === "tag" || mention.space === "method") {
    // Tags and methods have no declaration: one spelling is one name, in all the files that could pass it to each other.
    const project = hereOnly ? undefined : new Project(workspace);
    const reach = project?.connectedTo(analysis.file) ?? here;
    return {
      found: [...reach].flatMap((file) => spelledAlike(workspace, file, mention.space, mention.name.text)),
      reach,
      homes: [],
      foreign: project?.foreignUsersOf(reach) ?? [],
    };
  }
  const key = keyOfMention(analysis, mention);
  if (!key) return undefined;
  const entry = entryOf(analysis, mention);
  const home = homeOf(analysis, mention, entry);
  const boundAt = mention.binds ? mention.name : entry?.definition?.name;
  const local =
    home === analysis.file && mention.space === "value" && is(mention.node, "name", "variablePattern", "aliasPattern");
  const links = new Links(workspace, mention.name.text);
  const homes = (): string[] => [...new Set([home, ...links.groupOf(key).map(({ file }) => file)])];
  links.load(analysis.file);
  let reach: ReadonlySet<string> = here;
  let foreign: string[] = [];
  const within = local && boundAt && homes().length === 1 ? localTo(analysis.tree, boundAt) : undefined;
  if (!hereOnly && !within) {
    const project = new Project(workspace);
    // A signature may tie the name to a binding in one more file, whose users then count too.
    for (let known = 0; known < homes().length;) {
      const files = homes();
      known = files.length;
      reach = project.files.has(home)
        ? project.withUsers([...here, ...files.filter((file) => project.files.has(file))])
        : new Set([...here, ...project.files]);
      for (const file of reach) links.load(file);
    }
    foreign = project.foreignUsersOf(reach);
  }
  const root = links.rootOf(key);
  const found = [...reach].flatMap((file) => {
    const alike = spelledAlike(workspace, file, mention.space, mention.name.text);
    const there = file === analysis.file ? analysis : alike.length ? analysisOf(workspace, file) : undefined;
    return there ? alike.filter((one) => links.rootOf(keyOfMention(there, one) ?? "") === root) : [];
  });
  return { found, reach, homes: homes(), foreign, within, exposedAt: links.exposureOf(key) };
}

function occurrencesAt(workspace: Workspace, analysis: Analysis, offset: number, hereOnly: boolean): Occurrence[] {
  const [mention] = mentionsAt(analysis.tree, offset);
  const result = mention && search(workspace, analysis, mention, hereOnly);
  if (!result) return [];
  const certain = result.found.map(({ file, name, binds }) => ({ file, at: copyOf(name), binds }));
  const isNew = (spot: Place): boolean => !certain.some(({ file, at }) => file === spot.file && at.end === spot.at.end);
  const possible = hereOnly ? [] : blindSpots(workspace, result, mention).filter(isNew);
  return [...certain, ...possible.map((spot) => ({ ...spot, binds: false }))].sort((left, right) =>
    left.file === right.file ? left.at.start - right.at.start : left.file < right.file ? -1 : 1,
  );
}

export function referencesAt(workspace: Workspace, analysis: Analysis, offset: number): Occurrence[] {
  return occurrencesAt(workspace, analysis, offset, false);
}

export function highlightsAt(workspace: Workspace, analysis: Analysis, offset: number): Occurrence[] {
  return occurrencesAt(workspace, analysis, offset, true);
}
