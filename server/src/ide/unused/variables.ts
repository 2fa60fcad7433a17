// A local variable that nothing uses, and a `rec` that no body needs.

import { UNUSED_LET, UNUSED_REC, UNUSED_VARIABLE } from "../../scopes/warnings";
import type { Binding, Pattern, Span } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { contains, patternVariables } from "../../syntax/walk";
import type { Edit } from "../actions/action";
import { Source } from "../actions/source";
import { respell } from "../navigation/respell";
import { is, isCase } from "../nodes";
import type { Site } from "../site";
import type { Unused } from "./unused";
import type { Uses } from "./uses";

function patternsOf(node: SyntaxNode): Pattern[] {
  if (is(node, "letStep", "operatorStep")) return node.bindings.map(({ pattern }) => pattern);
  return isCase(node) || is(node, "valueParameter") ? [node.pattern] : [];
}

export function unusedVariables(site: Site, uses: Uses, node: SyntaxNode): Unused[] {
  return patternsOf(node).flatMap((pattern) =>
    patternVariables(pattern).flatMap((name): Unused[] => {
      if (!/^\p{L}/u.test(name.text) || uses.has(name, pattern)) return [];
      const silent = `_${name.text}`;
      const edits = (): Edit[] =>
        uses
          .spelled(name.text)
          .filter((one) => one.binds && contains(pattern, one.name))
          .flatMap((one) => respell(site.analysis.tree, one, silent) ?? [])
          .map((replacement) => ({ file: site.analysis.file, ...replacement }));
      const isTaken = uses.spelled(silent).some((one) => !one.binds || contains(pattern, one.name));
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

export function unusedRec(site: Site, uses: Uses, node: SyntaxNode): Unused[] {
  if (!is(node, "letItem", "letStep") || !node.recursive) return [];
  const isInside = (at: Span): boolean => node.bindings.some((binding) => contains(binding, at));
  const isCalled = ({ pattern }: Binding): boolean =>
    patternVariables(pattern).some((name) => uses.has(name, pattern, isInside));
  if (node.bindings.some(isCalled)) return [];
  const source = new Source(site.analysis);
  const end = source.previousToken(source.withParentheses(node.bindings[0].pattern).start);
  const at = { start: end - "rec".length, end };
  if (!source.text.startsWith("rec", at.start)) return [];
  const fix = { title: "Remove rec", edits: () => [source.remove(at)] };
  return [{ site, at, message: "This definition is not recursive.", warnings: [UNUSED_REC], fix }];
}
