// What each name is, for colouring. Keywords, literals, comments and operators are left to the grammar.

import type { Entry } from "../../scopes/entries";
import type { Name, Span } from "../../syntax/tree";
import { patternVariables } from "../../syntax/walk";
import type { Analysis } from "../../workspace/analysis";
import { positiveAtoms } from "../atoms";
import { copyOf } from "../diagnostic";
import { forEachDescendant, is } from "../nodes";
import { withinBudget } from "../vocabulary";
import { valueName } from "../wording";
import type { Space } from "./mentions";
import { mentionsIn } from "./mentions";
import { entryOfName } from "./resolve";

// prettier-ignore
export const TOKEN_TYPES = [
  "namespace", "interface", "type", "typeParameter", "enumMember", "property", "function", "variable", "parameter",
  "method",
] as const;
export const TOKEN_MODIFIERS = ["declaration", "defaultLibrary"] as const;

export interface SemanticToken {
  at: Span;
  type: (typeof TOKEN_TYPES)[number];
  modifiers: (typeof TOKEN_MODIFIERS)[number][];
}

const TYPE_OF_SPACE: Record<Exclude<Space, "value">, SemanticToken["type"]> = {
  module: "namespace",
  moduleType: "interface",
  type: "type",
  class: "type",
  classType: "type",
  typeVariable: "typeParameter",
  constructor: "enumMember",
  tag: "enumMember",
  field: "property",
  method: "method",
};

export function semanticTokens(analysis: Analysis): SemanticToken[] {
  const { items, text } = analysis.tree;
  const parameters = new Set<Name>();
  for (const item of items)
    forEachDescendant(item, (node) => {
      if (is(node, "valueParameter")) for (const name of patternVariables(node.pattern)) parameters.add(name);
    });
  const functions = new Map<Entry, boolean>();
  const typeOfValue = (name: Name, entry: Entry | undefined): SemanticToken["type"] => {
    if (parameters.has(entry?.definition?.name ?? name)) return "parameter";
    if (entry?.kind !== "value") return "variable";
    if (!functions.has(entry))
      functions.set(entry, withinBudget(() => positiveAtoms(entry.scheme.body)[0]?.kind === "arrow") ?? false);
    return functions.get(entry) ? "function" : "variable";
  };

  const tokens = new Map<number, SemanticToken>();
  for (const { name, space, binds, node } of mentionsIn(items)) {
    if ((space === "value" && valueName(name.text) !== name.text) || /\s/.test(text.slice(name.start, name.end)))
      continue;
    const entry = entryOfName(analysis, name);
    const isVariable =
      is(node, "variableField", "variableSpec", "setInstance", "copy") || is(entry?.definition?.node, "variableField");
    const type = isVariable ? "property" : space === "value" ? typeOfValue(name, entry) : TYPE_OF_SPACE[space];
    const isBuiltIn = entry !== undefined && !entry.definition?.file;
    const modifiers: SemanticToken["modifiers"] =
      binds && space !== "tag" ? ["declaration"] : isBuiltIn ? ["defaultLibrary"] : [];
    // The variable of a pun comes after its field, and takes its place.
    tokens.set(name.start, { at: copyOf(name), type, modifiers });
  }
  return [...tokens.values()].sort((left, right) => left.at.start - right.at.start);
}
