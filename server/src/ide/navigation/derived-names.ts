// A deriver makes names from a type's, such as `show_color`, and calls such names for the types that it meets. A
// rename does not follow them, so it is refused where one of them is at stake.

import type { Entry } from "../../scopes/entries";
import type { Item } from "../../syntax/tree";
import { ancestorsAt } from "../../syntax/walk";
import type { Workspace } from "../../workspace/analysis";
import { forEachDescendant } from "../nodes";
import type { Refusal } from "./capture";
import { where } from "./capture";
import type { Mention } from "./mentions";
import { mentionsIn } from "./mentions";
import type { Found, Search } from "./references";
import { analysisOf, entryOf } from "./resolve";

/** What derivers make of a type `t`, whose name they leave out. */
const NAMES_FOR_T = /^(pp|show|equal|compare|hash|(to|of)_(yojson|enum))$/;

function isDeriving(node: object): node is Item {
  return "derives" in node && (node.derives === true || "derived" in node);
}

/** True when the text at its definition is not its name. */
export function isDerived(workspace: Workspace, { name, definition }: Entry): boolean {
  const text = definition?.file ? workspace.textOf(definition.file) : undefined;
  return text !== undefined && text.slice(definition?.name.start, definition?.name.end) !== name;
}

function isMadeFrom(derived: string, name: string): boolean {
  return `_${derived}_`.includes(`_${name.toLowerCase()}_`) || (name === "t" && NAMES_FOR_T.test(derived));
}

function liesInDeriving(workspace: Workspace, { file, name }: Found): boolean {
  const tree = workspace.treeOf(file);
  return !!tree && ancestorsAt(tree, name.start).some(isDeriving);
}

/** A value that may be derived from the name, or that a signature declares for such a one. */
function derivedUse(workspace: Workspace, file: string, name: string): Mention | undefined {
  const tree = workspace.treeOf(file);
  return mentionsIn(tree?.items ?? []).find((one) => {
    if (one.space !== "value" || !isMadeFrom(one.name.text, name)) return false;
    if (one.binds) return "kind" in one.node && one.node.kind === "valueItem";
    const analysis = analysisOf(workspace, file);
    const entry = analysis && entryOf(analysis, one);
    return !entry || isDerived(workspace, entry);
  });
}

/** A type for which a deriver may call the value. */
function typeCalling(workspace: Workspace, file: string, value: string): Mention | undefined {
  const tree = workspace.treeOf(file);
  if (!tree?.text.includes("[@@deriving")) return undefined;
  const deriving: Item[] = [];
  for (const item of tree.items) forEachDescendant(item, (node) => void (isDeriving(node) && deriving.push(node)));
  return mentionsIn(deriving).find(
    ({ space, name, binds }) => space === "type" && !binds && name.text !== value && isMadeFrom(value, name.text),
  );
}

export function derivedRefusal(
  workspace: Workspace,
  { found, reach, within }: Search,
  target: Mention,
): Refusal | undefined {
  const { space, name } = target;
  if (within) return undefined;
  const inDeriving = found.filter((one) => liesInDeriving(workspace, one));
  const isDerivedFrom = inDeriving.some(({ binds }) => binds);
  const calling = (file: string, at: Mention): Refusal => ({
    error: `The deriver at ${where(workspace, file, at.name)} finds the functions for ${at.name.text} by their names.`,
  });
  if (space === "type" && inDeriving.length && !isDerivedFrom) return calling(inDeriving[0].file, inDeriving[0]);
  for (const file of reach) {
    const type = space === "value" && typeCalling(workspace, file, name.text);
    if (type) return calling(file, type);
    const use = isDerivedFrom && derivedUse(workspace, file, name.text);
    if (use)
      return { error: `${use.name.text} at ${where(workspace, file, use.name)} may be derived from ${name.text}.` };
  }
  return undefined;
}
