// Renaming a name or a tag in every file. A rename is first made in a scratch workspace, and is given only if the
// code keeps its shape there and every name still leads to the binding that it led to.

import type { SourceTree, Span } from "../../syntax/tree";
import { LineIndex } from "../../syntax/lines";
import type { Analysis, Workspace } from "../../workspace/analysis";
import { tagNamesIn } from "../atoms";
import type { Place } from "../diagnostic";
import { copyOf } from "../diagnostic";
import { forEachDescendant, is, kindOf } from "../nodes";
import { textOf } from "../site";
import type { Mention } from "./mentions";
import { mentionsAt, mentionsIn } from "./mentions";
import type { Search } from "./references";
import { search } from "./references";
import type { Key } from "./resolve";
import { analysisOf, entryOf, keyOf, keyOfMention, unitAround } from "./resolve";
import { bareName, objectionTo, respell } from "./respell";

export interface RenameEdit extends Place {
  text: string;
}

export interface Refusal {
  error: string;
}

function where(workspace: Workspace, file: string, at: Span): string {
  const { line } = new LineIndex(workspace.treeOf(file)?.text ?? "").positionAt(at.start);
  return `line ${line + 1} of ${file.split(/[\\/]/).at(-1)}`;
}

function libraryRefusal({ name }: Mention): Refusal {
  return { error: `${name.text} is defined in a library, so it cannot be renamed.` };
}

function targetAt(workspace: Workspace, analysis: Analysis, offset: number): Mention | Refusal {
  const [mention] = mentionsAt(analysis.tree, offset);
  if (!mention) return { error: "There is no name here to rename." };
  if (mention.binds || mention.space === "tag" || mention.space === "typeVariable") return mention;
  const entry = entryOf(analysis, mention);
  if (!entry) return { error: `Venn cannot see where ${mention.name.text} is defined.` };
  const { definition } = entry;
  if (!definition || !workspace.sourceFiles().includes(definition.file)) return libraryRefusal(mention);
  if (definition.name.start === definition.name.end)
    return { error: `The module ${entry.name} takes its name from its file. Rename the file instead.` };
  return mention;
}

export function prepareRename(
  workspace: Workspace,
  analysis: Analysis,
  offset: number,
): { at: Span; placeholder: string } | Refusal {
  const target = targetAt(workspace, analysis, offset);
  return "error" in target ? target : { at: copyOf(target.name), placeholder: textOf(analysis, target.name) };
}

/** A tag keeps its meaning if no other has its new spelling, and no library makes or takes either. */
function tagRefusal(workspace: Workspace, { reach }: Search, oldName: string, newName: string): Refusal | undefined {
  const project = new Set(workspace.sourceFiles());
  for (const file of reach) {
    const analysis = analysisOf(workspace, file);
    const seen = new Set<unknown>();
    for (const mention of analysis ? mentionsIn(analysis.tree.items) : []) {
      if (mention.space === "tag" && mention.name.text === newName)
        return { error: `The tag \`${newName} is already used at ${where(workspace, file, mention.name)}.` };
      const entry = entryOf(analysis as Analysis, mention);
      if (!entry || seen.has(entry) || project.has(entry.definition?.file ?? "")) continue;
      seen.add(entry);
      const types =
        entry.kind === "value"
          ? [entry.scheme.body]
          : entry.kind === "type"
            ? [entry.body]
            : entry.kind === "field"
              ? [entry.declaration.fields[entry.index].type]
              : entry.kind === "constructor" && entry.of.payload
                ? [entry.of.payload]
                : [];
      const tag = [oldName, newName].find((name) => types.some((type) => tagNamesIn(type).has(name)));
      if (tag) return { error: `The tag \`${tag} is in the type of ${entry.name}, which a library defines.` };
    }
  }
  return undefined;
}

/** A use that the checker did not resolve for certain could be the renamed name, or capture it. */
function blindSpot(workspace: Workspace, { reach }: Search, { space, name }: Mention): Refusal | undefined {
  for (const file of reach) {
    const analysis = workspace.treeOf(file)?.text.includes(name.text) ? analysisOf(workspace, file) : undefined;
    const unsure = (analysis ? mentionsIn(analysis.tree.items) : []).find((one) => {
      if (!analysis || one.binds || one.space !== space || one.name.text !== name.text) return false;
      if (is(one.node, "unsupported", "classItem")) return true;
      const problems = unitAround(analysis, one.name)?.problems ?? [];
      return (
        !entryOf(analysis, one) && problems.some(({ kind }) => kind === "too-complex" || kind === "internal-fault")
      );
    });
    if (unsure) return { error: `Venn cannot tell what ${name.text} means at ${where(workspace, file, unsure.name)}.` };
  }
  return undefined;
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
  for (const item of tree.items) forEachDescendant(item, (node) => void kinds.push(kindOf(node) ?? ""));
  return kinds.join();
}

/** Names each binding of the files by its position among their mentions, which a rename leaves as it is. */
function bindingsIn(analyses: readonly Analysis[]): { mentions: Mention[]; meanings: (Key | undefined)[] }[] {
  const positions = new Map<Key, Key>();
  const all = analyses.map(({ file, tree }) => {
    const mentions = mentionsIn(tree.items);
    mentions.forEach(
      ({ space, name, binds }, index) => binds && positions.set(keyOf(space, file, name), `${index} ${file}`),
    );
    return mentions;
  });
  return all.map((mentions, index) => {
    const keys = mentions.map((mention) => keyOfMention(analyses[index], mention));
    return { mentions, meanings: keys.map((key) => key && (positions.get(key) ?? key)) };
  });
}

/** Two names that one pattern, type or signature binds alike. */
function clashesIn({ units, problems }: Analysis): number {
  const kinds = ["invalid-pattern", "invalid-type", "signature-mismatch", "unbound", "misuse"];
  return [...problems, ...units.flatMap((unit) => unit.problems)].filter(({ kind }) => kinds.includes(kind)).length;
}

function captureRefusal(
  workspace: Workspace,
  { reach }: Search,
  edits: readonly RenameEdit[],
  newName: string,
): Refusal | undefined {
  const edited = new Set(edits.map(({ file }) => file));
  const files = [...reach].filter((file) => edited.has(file) || workspace.treeOf(file)?.text.includes(newName));
  const before = files.flatMap((file) => analysisOf(workspace, file) ?? []);
  const scratch = workspace.supposing(
    new Map(
      before.map(({ file, tree }) => [
        file,
        applied(
          tree.text,
          edits.filter((edit) => edit.file === file),
        ),
      ]),
    ),
  );
  const after = before.flatMap(({ file }) => analysisOf(scratch, file) ?? []);
  if (before.some(({ tree }, index) => !after[index] || shapeOf(tree) !== shapeOf(after[index].tree)))
    return { error: `With the name ${newName}, the code would be parsed differently.` };
  const [old, renamed] = [bindingsIn(before), bindingsIn(after)];
  for (const [index, { file }] of before.entries()) {
    const { mentions, meanings } = old[index];
    const changed = mentions.find((_, position) => meanings[position] !== renamed[index].meanings[position]);
    if (changed)
      return {
        error: `The name ${newName} is taken: the ${changed.name.text} at ${where(workspace, file, changed.name)} would change its meaning.`,
      };
  }
  const clash = before.some((analysis, index) => clashesIn(after[index]) > clashesIn(analysis));
  return clash ? { error: `The name ${newName} is taken: it would be bound twice.` } : undefined;
}

export function rename(
  workspace: Workspace,
  analysis: Analysis,
  offset: number,
  typedName: string,
): { edits: RenameEdit[] } | Refusal {
  const target = targetAt(workspace, analysis, offset);
  if ("error" in target) return target;
  const { space, name } = target;
  const newName = bareName(space, typedName);
  const objection = objectionTo(space, newName);
  if (objection) return { error: objection };
  if (newName === name.text) return { edits: [] };
  const result = search(workspace, analysis, target, false) as Search;
  const project = new Set(workspace.sourceFiles());
  if (result.homes.some((file) => !project.has(file)))
    return { error: `A signature in a library demands the name ${name.text}, so it cannot be renamed.` };

  const edits: RenameEdit[] = [];
  for (const mention of result.found) {
    const { file } = mention;
    const replacements = respell(workspace.treeOf(file) as SourceTree, mention, newName);
    if (!replacements)
      return {
        error: `${name.text} is used as an operator at ${where(workspace, file, mention.name)}, so its new name must be one too.`,
      };
    edits.push(...replacements.map((replacement) => ({ file, ...replacement })));
  }
  edits.sort((left, right) =>
    left.file === right.file ? left.at.start - right.at.start : left.file < right.file ? -1 : 1,
  );

  if (space === "tag") return tagRefusal(workspace, result, name.text, newName) ?? { edits };
  if (space === "typeVariable") {
    const rivals = search(workspace, analysis, { ...target, name: { ...name, text: newName } }, true)?.found;
    return rivals?.length ? { error: `The type variable '${newName} is already used here.` } : { edits };
  }
  return blindSpot(workspace, result, target) ?? captureRefusal(workspace, result, edits, newName) ?? { edits };
}
