// Split a wildcard or a variable of a case. Each new case has a copy of the body, so the meaning stays.
//
//   before: | Some door -> log door        after: | Some (`Open as door) -> log door
//                                                 | Some (`Shut as door) -> log door

import type { Case, Pattern, Span } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { contains } from "../../syntax/walk";
import { difference, union } from "../../types/build";
import type { Action, Edit } from "../actions/action";
import { action, brief } from "../actions/action";
import { endsInMatch } from "../actions/add-missing-cases";
import { Source } from "../actions/source";
import { firstHarmless, ifItHolds } from "../actions/trial";
import { formOf } from "../navigation/forms";
import { is, isCase } from "../nodes";
import type { Reading } from "../reading";
import { withinBudget } from "../vocabulary";
import type { Form } from "./split";
import { formsOf, matchedType, meets, split } from "./split";

/** What takes the place of the hole. */
function filling(source: Source, hole: Pattern, parent: SyntaxNode, { pattern }: Form): string {
  const name = hole.kind === "variablePattern" ? hole.name.text : undefined;
  const text = name && pattern !== "_" ? `${pattern} as ${name}` : (name ?? pattern);
  const isBare = isCase(parent) || source.withParentheses(hole).start < hole.start;
  const isClosed = !text.includes(" ") || (!name && /^[({]/.test(text));
  const placed = isBare || isClosed ? text : `(${text})`;
  return "punned" in parent && parent.punned ? `${source.text.slice(parent.start, parent.end)} = ${placed}` : placed;
}

function copies(source: Source, node: Case, hole: Span, fillings: string[]): Edit {
  const { text } = source;
  const body = source.withParentheses(node.body);
  const tail =
    fillings.length > 1 && endsInMatch(node)
      ? `(${text.slice(body.start, node.end)})`
      : text.slice(body.start, node.end);
  const cases = fillings.map(
    (one) => text.slice(node.start, hole.start) + one + text.slice(hole.end, body.start) + tail,
  );
  const first = (node.bar ?? node).start;
  const indentation = node.bar ? source.indentationTo(first) : source.indentationTo(first).replace(/ {2}$/, "");
  const lead = source.startsLine(first) ? source.lineEnd(first) + indentation : " ";
  return source.replace(node, cases.join(`${lead}| `));
}

export function splitPattern(reading: Reading): Action[] {
  const { site, ancestors } = reading;
  const [parent, hole] = ancestors.slice(-2);
  const node = ancestors.findLast(isCase);
  const match = site.unit.matches.find(({ cases }) => cases.some((one) => one.node === node));
  if (!is(hole, "wildcardPattern", "variablePattern") || !node || !match || !contains(node.pattern, hole)) return [];
  // The other alternatives would be copied too, and a record's path cannot become a pattern.
  const inside = ancestors.slice(ancestors.indexOf(node));
  if (inside.some((one) => is(one, "orPattern", "exceptionPattern", "effectPattern")) || match.node.kind === "try")
    return [];
  if ("punned" in parent && parent.punned && parent.end > hole.end) return [];

  const earlier = match.cases.slice(
    0,
    match.cases.findIndex((one) => one.node === node),
  );
  const taken = union(earlier.flatMap((one) => (one.node.guard ? [] : one.accepted)));
  const matched = matchedType(reading, match.scrutinee, false);
  const arrives = ({ values }: Form): boolean =>
    !!matched && meets(difference(matched, taken), formOf(site.analysis, node.pattern, hole, values));
  const forms = withinBudget(() => formsOf(reading, hole, split).filter(arrives)) ?? [];
  if (forms.every(({ pattern }) => pattern === "_")) return [];

  const source = new Source(site.analysis);
  const place = "punned" in parent && parent.punned ? parent : hole;
  const edit = copies(
    source,
    node,
    place,
    forms.map((form) => filling(source, hole, parent, form)),
  );
  const title = `Split into ${brief(forms.map(({ pattern }) => pattern).join(" | "))}`;
  return ifItHolds(
    site,
    action("split-pattern", hole, title, () => firstHarmless(site, [[edit]]), { kind: "refactor" }),
  );
}
