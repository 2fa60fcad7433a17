// Add the missing cases, at the match or from a call that it refuses.
//
//   before: let fare = function          after: let fare = function
//             | `Bus -> 2                         | `Bus -> 2
//           let trip = fare `Ferry                | `Ferry -> failwith "TODO"

import type { Case, ExpressionOf } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { forEachChild } from "../../syntax/walk";
import { patternsOf } from "../diagnostics/describe";
import type { Finding, Gap } from "../diagnostics/finding";
import { is } from "../nodes";
import { vocabularyAt } from "../vocabulary";
import type { Action, Edit } from "./action";
import { action, brief } from "./action";
import { Source } from "./source";
import { ifItHolds, Trial } from "./trial";

export const PLACEHOLDER = 'failwith "TODO"';
const MOST_CASES = 500;

function newPatterns({ site, missing, column }: Gap): string[] {
  const found = patternsOf(vocabularyAt(site), missing, MOST_CASES);
  const patterns = found && found.total <= MOST_CASES ? found.cases : ["_"];
  return column ? patterns.map((pattern) => column.embed(pattern)) : patterns;
}

/** True when the case ends in a match without parentheses, which would take a following case for its own. */
export function endsInMatch(last: Case): boolean {
  for (let node: SyntaxNode | undefined = last.body; node?.end === last.end;) {
    if (is(node, "match", "function", "try")) return true;
    const parent: SyntaxNode = node;
    node = undefined;
    forEachChild(parent, (child) => void (node = child));
  }
  return false;
}

function appendCases(source: Source, { cases }: ExpressionOf<"match" | "function">, patterns: string[]): Edit[] {
  const last = cases[cases.length - 1];
  const added = patterns.map((pattern) => `| ${pattern} -> ${PLACEHOLDER}`);
  const guard = endsInMatch(last) ? source.surround(last.body, "(", ")") : [];
  const model = cases.findLast((one) => source.startsLine((one.bar ?? one).start));
  if (!model) return [...guard, source.insert(last.end, ` ${added.join(" ")}`)];
  const indentation = source.indentationTo((model.bar ?? model).start);
  const lead = source.lineEnd(last.end) + (model.bar ? indentation : indentation.replace(/ {2}$/, ""));
  return [...guard, source.insert(source.pastTrailingComments(last.end), lead + added.join(lead))];
}

export function addMissingCases({ gap, diagnostic, spellings }: Finding): Action[] {
  if (!gap || !is(gap.match, "match", "function") || !gap.match.cases.length) return [];
  const { match, site } = gap;
  const patterns = newPatterns(gap);
  const what = patterns.length > 1 ? `${patterns.length} missing cases` : `missing case ${brief(patterns[0])}`;
  const edits = (): Edit[] => appendCases(new Source(site.analysis), match, patterns);
  const offer = (made: () => Edit[]): Action =>
    action("add-missing-cases", diagnostic.at, `Add the ${what}`, made, { diagnostic, preferred: !spellings?.length });
  // Under a set-theoretic annotation, another arrow may then miss other cases.
  if (!site.unit.verdict?.outside || diagnostic.at.start !== match.keyword.start) return [offer(edits)];
  return ifItHolds(
    site,
    offer(() => (new Trial(site).removesAnError(edits()) ? edits() : [])),
  );
}
