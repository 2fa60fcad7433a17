// Renaming a name or a tag in every file, or saying why that would change what the code means.

import type { SourceTree, Span } from "../../syntax/tree";
import { ancestorsAt } from "../../syntax/walk";
import type { Analysis, Workspace } from "../../workspace/analysis";
import { tagNamesIn } from "../atoms";
import { copyOf } from "../diagnostic";
import { is } from "../nodes";
import { textOf } from "../site";
import type { Refusal, RenameEdit } from "./capture";
import { captureRefusal, where } from "./capture";
import type { Mention } from "./mentions";
import { mentionsAt, mentionsIn } from "./mentions";
import { Project } from "./project";
import type { Search } from "./references";
import { search, spelledAlike } from "./references";
import { analysisOf, entryOf, unitAround } from "./resolve";
import { bareName, objectionTo, respell } from "./respell";

function libraryRefusal({ name }: Mention): Refusal {
  return { error: `${name.text} is defined in a library, so it cannot be renamed.` };
}

function targetAt(workspace: Workspace, analysis: Analysis, offset: number): Mention | Refusal {
  const [mention] = mentionsAt(analysis.tree, offset);
  if (!mention) return { error: "There is no name here to rename." };
  if (workspace.isLibrary(analysis.file)) return libraryRefusal(mention);
  if (mention.space === "method")
    return { error: `Any object may have a method ${mention.name.text}, so it cannot be renamed.` };
  if (mention.binds || mention.space === "tag" || mention.space === "typeVariable") return mention;
  const entry = entryOf(analysis, mention);
  if (!entry) return { error: `Venn cannot see where ${mention.name.text} is defined.` };
  const { definition } = entry;
  if (!definition || !new Project(workspace).files.has(definition.file)) return libraryRefusal(mention);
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
  const project = new Project(workspace).files;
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

/** A name that is not resolved there may be inherited, and in `{< x >}` one name stands for two. */
function isUnsureInObject(analysis: Analysis, mention: Mention): boolean {
  const { start } = mention.name;
  const around = ancestorsAt(analysis.tree, start);
  if (around.some((node) => is(node, "copy") && node.fields.some((one) => one.punned && one.name.start === start)))
    return true;
  return !entryOf(analysis, mention) && around.some((node) => is(node, "classItem", "object", "copy", "pack"));
}

/** Instance variables of one spelling become one through `inherit` or a class type, which no binding shows. */
function sharedVariable(workspace: Workspace, { found, reach }: Search, name: string): Refusal | undefined {
  const isVariable = ({ node }: Mention): boolean => is(node, "variableField", "variableSpec");
  const own = found.find(isVariable);
  const alike = own ? [...reach].flatMap((file) => spelledAlike(workspace, file, "value", name)) : [];
  const other = alike.find((one) => isVariable(one) && one.name !== own?.name);
  return (
    other && {
      error: `The instance variable ${name} at ${where(workspace, other.file, other.name)} may be the same one.`,
    }
  );
}

/** A use that the checker did not resolve for certain could be the renamed name, or capture it. */
function blindSpot(workspace: Workspace, { reach }: Search, { space, name }: Mention): Refusal | undefined {
  for (const file of reach) {
    const analysis = workspace.treeOf(file)?.text.includes(name.text) ? analysisOf(workspace, file) : undefined;
    const unsure = (analysis ? mentionsIn(analysis.tree.items) : []).find((one) => {
      if (!analysis || one.binds || one.space !== space || one.name.text !== name.text) return false;
      if (is(one.node, "unsupported") || isUnsureInObject(analysis, one)) return true;
      const problems = unitAround(analysis, one.name)?.problems ?? [];
      return (
        !entryOf(analysis, one) && problems.some(({ kind }) => kind === "too-complex" || kind === "internal-fault")
      );
    });
    if (unsure) return { error: `Venn cannot tell what ${name.text} means at ${where(workspace, file, unsure.name)}.` };
  }
  return undefined;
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
  const project = new Project(workspace).files;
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
  return (
    blindSpot(workspace, result, target) ??
    sharedVariable(workspace, result, name.text) ??
    captureRefusal(workspace, result, edits, newName) ?? { edits }
  );
}
