// Remove a dead case, or a dead alternative of an or-pattern.
//
//   before: function `Open -> 1 | `Ajar | `Open -> 2 | `Ajar -> 3
//   after:  function `Open -> 1 | `Ajar -> 2

import type { Pattern, Span } from "../../syntax/tree";
import type { Finding, ProblemOf } from "../diagnostics/finding";
import { nodesWithin } from "../nodes";
import type { Action, Edit } from "./action";
import { action } from "./action";
import { Source } from "./source";
import { firstHarmless, ifItHolds } from "./trial";

/** Removes the first of several members with the bar after it, unless the layout keeps a bar at each line's start. */
function removeFirst(source: Source, first: Span, leadingBar: Span | undefined): Edit[] {
  const bar = source.nextToken(first.end);
  if (source.startsLine(bar) && leadingBar) return [source.remove({ start: leadingBar.start, end: first.end })];
  const next = bar + 1 + source.text.slice(bar + 1, source.nextToken(bar + 1) + 1).search(/\S/);
  if (!source.text.slice(first.end, bar).trim()) return [source.replace({ start: first.start, end: next }, "")];
  return [source.remove(first), source.replace({ start: bar, end: bar + 1 }, source.startsLine(bar) ? " " : "")];
}

/** Removes a member with the bar before it, and leaves any comment between the two. */
function removeLater(source: Source, member: Span): Edit[] {
  const bar = source.previousToken(member.start) - 1;
  if (!source.text.slice(bar + 1, member.start).trim()) return [source.remove({ start: bar, end: member.end })];
  return [source.replace({ start: bar, end: bar + 1 }, " "), source.remove(member)];
}

function removeAlternative(source: Source, { at, case: owner }: ProblemOf<"dead-case">): Edit[] {
  const among = (pattern: Pattern): boolean => pattern.kind === "orPattern" && pattern.alternatives.includes(at);
  const parent = nodesWithin(owner.pattern, owner.pattern, "orPattern").find(among);
  if (!parent) return [];
  const span = source.withParentheses(at);
  if (parent.alternatives[0] !== at) return removeLater(source, span);
  return removeFirst(
    source,
    span,
    span.start === owner.start && owner.bar && source.startsLine(owner.bar.start) ? owner.bar : undefined,
  );
}

function removeCase(source: Source, { case: dead, match }: ProblemOf<"dead-case">): Edit[] {
  const others = match.cases.filter((one) => one !== dead);
  if (others.every(({ pattern }) => pattern.kind === "exceptionPattern")) return [];
  return dead.bar ? removeLater(source, dead) : removeFirst(source, dead, undefined);
}

export function removalOf(source: Source, problem: ProblemOf<"dead-case">): Edit[] {
  return (problem.at === problem.case.pattern ? removeCase : removeAlternative)(source, problem);
}

export function removeDeadCase({ site, problem, diagnostic, spellings }: Finding): Action[] {
  if (!site || problem?.kind !== "dead-case" || problem.needed) return [];
  const isWhole = problem.at === problem.case.pattern;
  const edits = removalOf(new Source(site.analysis), problem);
  if (!edits.length) return [];
  const title = `Remove the ${problem.reason} ${isWhole ? "case" : "alternative"}`;
  const offer = (made: () => Edit[]): Action =>
    action("remove-dead-case", problem.at, title, made, { diagnostic, preferred: !spellings?.length });
  // OCaml may believe that a tag can come where Venn knows that it cannot, and then insists on its case.
  const mayBeNeeded = site.analysis.tree.dialect === "ml" && problem.reason === "unreachable";
  return mayBeNeeded
    ? ifItHolds(
        site,
        offer(() => firstHarmless(site, [edits])),
      )
    : [offer(() => edits)];
}
