// Proves that a rename captures nothing. It is made in a scratch workspace, where the code must keep its shape and,
// unless the new name is fresh, every name must lead to the binding that it led to.

import { LineIndex } from "../../syntax/lines";
import type { SourceTree, Span } from "../../syntax/tree";
import { ancestorsAt } from "../../syntax/walk";
import type { Analysis, Workspace } from "../../workspace/analysis";
import type { Place } from "../diagnostic";
import { forEachDescendant, is, isCase, kindOf } from "../nodes";
import { isFreshName } from "./fresh-name";
import { Links } from "./links";
import type { Mention } from "./mentions";
import { forEachNode, mentionsIn } from "./mentions";
import { companionOf } from "./project";
import type { Search } from "./references";
import type { Key } from "./resolve";
import { analysisOf, keyOf, keyOfMention } from "./resolve";

export interface RenameEdit extends Place {
  text: string;
}

export interface Refusal {
  error: string;
}

export function where(workspace: Workspace, file: string, at: Span): string {
  const { line } = new LineIndex(workspace.textOf(file) ?? "").positionAt(at.start);
  return `line ${line + 1} of ${file.split(/[\\/]/).at(-1)}`;
}

function applied(text: string, edits: readonly RenameEdit[]): string {
  let [result, from] = ["", 0];
  for (const { at, text: replacement } of edits) {
    result += text.slice(from, at.start) + replacement;
    from = at.end;
  }
  return result + text.slice(from);
}

function shapeOf(tree: SourceTree): string {
  const kinds = [`${tree.problems.length}`];
  for (const item of tree.items) forEachNode(item, (node) => void kinds.push(kindOf(node) ?? ""));
  return kinds.join();
}

/** Names each binding of the files by its position among their mentions, which a rename leaves as it is. */
function bindingsIn(workspace: Workspace, analyses: readonly Analysis[]): { mentions: Mention[]; meanings: Key[] }[] {
  const positions = new Map<Key, Key>();
  const links = new Links(workspace);
  const all = analyses.map(({ file, tree }) => {
    const mentions = mentionsIn(tree.items);
    links.load(file);
    mentions.forEach(
      ({ space, name, binds }, index) => binds && positions.set(keyOf(space, file, name), `${index} ${file}`),
    );
    return mentions;
  });
  return all.map((mentions, index) => {
    const keys = mentions.map((mention) => links.rootOf(keyOfMention(analyses[index], mention) ?? ""));
    return { mentions, meanings: keys.map((key) => positions.get(key) ?? key) };
  });
}

/** The problems that a name bound twice, or no longer bound, gives. */
function clashesIn({ units, problems }: Analysis): Span[] {
  const kinds = [
    "invalid-pattern",
    "invalid-type",
    "signature-mismatch",
    "unbound",
    "misuse",
    "mismatch",
    "ocaml-refuses",
  ];
  const all = [...problems, ...units.flatMap((unit) => unit.problems)];
  return all.filter(({ kind }) => kinds.includes(kind)).map(({ at }) => at);
}

/** Such a file can need a name that it never writes. */
function matchesModules({ items }: SourceTree): boolean {
  let found = false;
  for (const item of items)
    forEachDescendant(item, (node) => !(found ||= is(node, "functorApplication", "ascription", "pack")));
  return found;
}

function meaningRefusal(
  workspace: Workspace,
  scratch: Workspace,
  before: Analysis[],
  newName: string,
): Refusal | undefined {
  const after = before.flatMap(({ file }) => analysisOf(scratch, file) ?? []);
  const [old, renamed] = [bindingsIn(workspace, before), bindingsIn(scratch, after)];
  for (const [index, { file }] of before.entries()) {
    const { mentions, meanings } = old[index];
    const changed = mentions.find((_, position) => meanings[position] !== renamed[index].meanings[position]);
    if (changed)
      return {
        error: `The name ${newName} is taken: the ${changed.name.text} at ${where(workspace, file, changed.name)} would change its meaning.`,
      };
  }
  return undefined;
}

function clashRefusal(
  workspace: Workspace,
  scratch: Workspace,
  before: Analysis[],
  newName: string,
): Refusal | undefined {
  const after = before.map(({ file }) => analysisOf(scratch, file));
  for (const [index, analysis] of before.entries()) {
    const [old, now] = [analysis, after[index] ?? analysis].map(clashesIn);
    if (now.length <= old.length) continue;
    // A rename moves no line.
    const placeOf = (view: Workspace, at: Span): string => where(view, analysis.file, at);
    const known = new Set(old.map((at) => placeOf(workspace, at)));
    const places = now.map((at) => placeOf(scratch, at));
    const place = places.find((one) => !known.has(one)) ?? places[0];
    return { error: `With the name ${newName}, a name would be bound twice or lose its binding, at ${place}.` };
  }
  return undefined;
}

/** True for a name that an expression binds, outside every module in it. */
function isVariable(tree: SourceTree | undefined, name: Span): boolean {
  const around = tree ? ancestorsAt(tree, name.start) : [];
  const isItem = (node: Span): boolean => kindOf(node)?.endsWith("Item") ?? false;
  const binder = around.findLast((node) => isItem(node) || isCase(node) || is(node, "letStep", "valueParameter"));
  return binder !== undefined && !isItem(binder);
}

export function captureRefusal(
  workspace: Workspace,
  { reach, found }: Search,
  edits: readonly RenameEdit[],
  oldName: string,
  newName: string,
): Refusal | undefined {
  const edited = new Set(edits.map(({ file }) => file));
  const isAtStake = (file: string): boolean => {
    const tree = workspace.treeOf(file);
    if (!tree || edited.has(file) || edited.has(companionOf(workspace, file) ?? "")) return tree !== undefined;
    return tree.text.includes(newName) || tree.text.includes(oldName) || matchesModules(tree);
  };
  const before = [...reach].filter(isAtStake).flatMap((file) => analysisOf(workspace, file) ?? []);
  const textAfter = ({ file, tree }: Analysis): string =>
    applied(
      workspace.textOf(file) ?? tree.text,
      edits.filter((edit) => edit.file === file),
    );
  const scratch = workspace.supposing(new Map(before.map((analysis) => [analysis.file, textAfter(analysis)])));
  const respelled = before.filter(({ file }) => edited.has(file));
  const trees = respelled.map(({ file }) => scratch.treeOf(file));
  if (respelled.some(({ tree }, index) => !trees[index] || shapeOf(tree) !== shapeOf(trees[index])))
    return { error: `With the name ${newName}, the code would be parsed differently.` };
  if (!found.length || !isFreshName(workspace, before, found, newName))
    return meaningRefusal(workspace, scratch, before, newName) ?? clashRefusal(workspace, scratch, before, newName);
  // A signature may still miss the old name of a member.
  const isMember = found.some(({ file, name, binds }) => binds && !isVariable(workspace.treeOf(file), name));
  const matching = isMember ? before.filter(({ tree }) => matchesModules(tree)) : [];
  return clashRefusal(workspace, scratch, matching, newName);
}
