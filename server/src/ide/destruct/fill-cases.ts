// Fill in the cases of an unfinished match, with only those that can arrive.
//
//   before: match ticket with         after: match ticket with
//                                            | `Single -> failwith "TODO"
//                                            | `Pass _ -> failwith "TODO"

import type { Case } from "../../syntax/tree";
import { difference, union } from "../../types/build";
import type { Action, Edit } from "../actions/action";
import { action, brief } from "../actions/action";
import { Source } from "../actions/source";
import { is } from "../nodes";
import type { Reading } from "../reading";
import type { Site } from "../site";
import { textOf } from "../site";
import { withinBudget } from "../vocabulary";
import type { Form } from "./split";
import { formsOf, matchedType, meets, splitDeeply } from "./split";
import { acceptedByOcaml, emptyCases, leadOfCases } from "./write-cases";

function isBlank({ analysis }: Site, { pattern, body }: Case): boolean {
  return pattern.kind === "errorPattern" && !textOf(analysis, pattern).trim() && body.kind === "error";
}

export function fillCases(reading: Reading): Action[] {
  const { site, ancestors, vocabulary } = reading;
  const node = ancestors.findLast((one) => is(one, "match", "function"));
  if (!is(node, "match", "function")) return [];
  const last = node.cases.at(-1);
  if (last && !isBlank(site, last)) return [];
  const match = site.unit.matches.find((one) => one.node === node);
  const taken = union(match?.cases.flatMap((one) => (one.node === last || one.node.guard ? [] : one.accepted)) ?? []);
  const unhandled = (demanded: boolean): Form[] => {
    const type = matchedType(reading, match?.scrutinee, demanded);
    const isLeft = ({ values }: Form): boolean => !!type && meets(difference(type, taken), values);
    return (type && withinBudget(() => splitDeeply(vocabulary, type).filter(isLeft))) ?? [];
  };
  const own = !last && node.kind === "match" ? formsOf(reading, node.scrutinee, splitDeeply) : unhandled(false);
  const forms = own.length ? own : unhandled(true);
  if (forms.every(({ pattern }) => pattern === "_")) return [];

  const source = new Source(site.analysis);
  const model = node.cases.find(({ bar }) => bar && source.startsLine(bar.start))?.bar;
  const lead = model
    ? source.lineEnd(model.start) + source.indentationTo(model.start)
    : leadOfCases(source, node.start);
  const write = (cases: string[]): Edit[] => {
    const text = lead + cases.join(lead);
    const start = last ? source.pastTrailingComments(source.previousToken((last.bar ?? last).start)) : node.end;
    const end = last?.bar?.end ?? start;
    const blank = /^[ \t]*(?=\r?\n|$)/.exec(source.text.slice(end, end + 200))?.[0] ?? "";
    return [source.replace({ start, end: end + blank.length }, (last ? "" : " with") + text)];
  };
  const title = `Fill in the cases: ${brief(forms.map(({ pattern }) => pattern).join(" | "))}`;
  return [
    action("fill-cases", node.keyword, title, acceptedByOcaml(site, emptyCases(forms), write), { preferred: true }),
  ];
}
