// A local variable that nothing uses, and a `rec` that no body needs.

import { UNUSED_LET, UNUSED_REC, UNUSED_VARIABLE } from "../../scopes/warnings";
import type { Binding, Pattern } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { contains, patternVariables } from "../../syntax/walk";
import type { Edit } from "../actions/action";
import { Source } from "../actions/source";
import type { Mention } from "../navigation/mentions";
import { mentionsIn } from "../navigation/mentions";
import { respell } from "../navigation/respell";
import { is, isCase } from "../nodes";
import type { Site } from "../site";
import type { Unused } from "./unused";

/** The unqualified names of values in one item, by their spelling. */
export type Mentions = ReadonlyMap<string, readonly Mention[]>;

export function valueMentionsIn(item: SyntaxNode): Mentions {
  const mentions = new Map<string, Mention[]>();
  for (const mention of mentionsIn([item])) {
    if (mention.space !== "value" || mention.modules.length) continue;
    if (!mentions.get(mention.name.text)?.push(mention)) mentions.set(mention.name.text, [mention]);
  }
  return mentions;
}

/** A use that was not resolved may be of any variable of its spelling. */
function mayLeadTo({ unit, analysis }: Site, use: Mention, pattern: Pattern): boolean {
  const entry = unit.references.get(use.name);
  if (entry?.kind !== "value") return true;
  let bound = entry;
  while (bound.narrows) bound = bound.narrows;
  return bound.definition?.file === analysis.file && contains(pattern, bound.definition.name);
}

function patternsOf(node: SyntaxNode): Pattern[] {
  if (is(node, "letStep", "operatorStep")) return node.bindings.map(({ pattern }) => pattern);
  return isCase(node) || is(node, "valueParameter") ? [node.pattern] : [];
}

export function unusedVariables(site: Site, mentions: Mentions, node: SyntaxNode): Unused[] {
  return patternsOf(node).flatMap((pattern) =>
    patternVariables(pattern).flatMap((name): Unused[] => {
      const alike = mentions.get(name.text) ?? [];
      if (!/^\p{L}/u.test(name.text) || alike.some((one) => !one.binds && mayLeadTo(site, one, pattern))) return [];
      const silent = `_${name.text}`;
      const edits = (): Edit[] =>
        alike
          .filter((one) => one.binds && contains(pattern, one.name))
          .flatMap((one) => respell(site.analysis.tree, one, silent) ?? [])
          .map((replacement) => ({ file: site.analysis.file, ...replacement }));
      const isTaken = mentions.get(silent)?.some((one) => !one.binds || contains(pattern, one.name));
      const fix = isTaken ? undefined : { title: `Rename ${name.text} to ${silent}`, edits };
      const isStrict = is(node, "letStep") && pattern.kind === "variablePattern";
      return [
        {
          site,
          at: name,
          message: `${name.text} is never used.`,
          warnings: [isStrict ? UNUSED_LET : UNUSED_VARIABLE],
          fix,
        },
      ];
    }),
  );
}

export function unusedRec(site: Site, mentions: Mentions, node: SyntaxNode): Unused[] {
  if (!is(node, "letItem", "letStep") || !node.recursive) return [];
  const isInside = ({ name }: Mention): boolean => node.bindings.some((binding) => contains(binding, name));
  const isCalled = ({ pattern }: Binding): boolean =>
    patternVariables(pattern).some(({ text }) =>
      mentions.get(text)?.some((one) => !one.binds && isInside(one) && mayLeadTo(site, one, pattern)),
    );
  if (node.bindings.some(isCalled)) return [];
  const source = new Source(site.analysis);
  const end = source.previousToken(source.withParentheses(node.bindings[0].pattern).start);
  const at = { start: end - "rec".length, end };
  if (!source.text.startsWith("rec", at.start)) return [];
  const fix = { title: "Remove rec", edits: () => [source.remove(at)] };
  return [{ site, at, message: "This definition is not recursive.", warnings: [UNUSED_REC], fix }];
}
