// Renaming a name or a tag in every file, or saying why that would change what the code means.

import type { SourceTree, Span } from "../../syntax/tree";
import type { Analysis, Workspace } from "../../workspace/analysis";
import { tagNamesIn } from "../atoms";
import { copyOf } from "../diagnostic";
import { is } from "../nodes";
import { textOf } from "../site";
import { blindSpots } from "./blind-spots";
import type { Refusal, RenameEdit } from "./capture";
import { captureRefusal, where } from "./capture";
import { derivedRefusal, isDerived } from "./derived-names";
import type { Mention } from "./mentions";
import { mentionsAt, mentionsIn } from "./mentions";
import { Project } from "./project";
import type { Search } from "./references";
import { search, spelledAlike } from "./references";
import { analysisOf, entryOf } from "./resolve";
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
  if (entry.kind !== "module" && isDerived(workspace, entry))
    return { error: `A preprocessor makes ${entry.name}, so it cannot be renamed.` };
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

function unseenRefusal(workspace: Workspace, result: Search, target: Mention): Refusal | undefined {
  const [spot] = blindSpots(workspace, result, target);
  const { exposedAt } = result;
  const { text } = target.name;
  if (spot) return { error: `Venn cannot tell what ${text} means at ${where(workspace, spot.file, spot.at)}.` };
  const place = exposedAt && where(workspace, exposedAt.file, exposedAt.at);
  return place
    ? { error: `A module or a signature that Venn cannot see may need the name ${text}, at ${place}.` }
    : undefined;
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

  if (space === "tag")
    return tagRefusal(workspace, result, name.text, newName) ?? unseenRefusal(workspace, result, target) ?? { edits };
  if (space === "typeVariable") {
    const rivals = search(workspace, analysis, { ...target, name: { ...name, text: newName } }, true)?.found;
    return rivals?.length ? { error: `The type variable '${newName} is already used here.` } : { edits };
  }
  return (
    unseenRefusal(workspace, result, target) ??
    derivedRefusal(workspace, result, target) ??
    sharedVariable(workspace, result, name.text) ??
    captureRefusal(workspace, result, edits, name.text, newName) ?? { edits }
  );
}
