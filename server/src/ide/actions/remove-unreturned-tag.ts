// Take a tag that the function never returns out of its type.
//
//   before: let sign n : [ `Plus | `Minus | `Zero ] = if n < 0 then `Minus else `Plus
//   after:  let sign n : [ `Plus | `Minus ] = if n < 0 then `Minus else `Plus

import type { Span } from "../../syntax/tree";
import type { Analysis } from "../../workspace/analysis";
import type { Finding, Removal } from "../diagnostics/finding";
import { is } from "../nodes";
import { membersOfList } from "../promises/listings";
import { textOf } from "../site";
import type { Action, Edit } from "./action";
import { action } from "./action";
import { Source } from "./source";

function removal(analysis: Analysis, { list, member }: Removal): Edit[] {
  const source = new Source(analysis);
  const members = membersOfList(list);
  const [other, ...more] = members.filter((one) => one !== member);
  // OCaml does not read `[ t ]`.
  if (is(list, "typeRow") && list.form === "exact" && is(other, "rowInherit") && !more.length)
    return [source.replace(list, textOf(analysis, other))];
  const written = (one: Span): Span => source.withParentheses(one);
  const { start, end } = written(member);
  const bar = source.previousToken(start) - 1;
  if (member === members[0]) return [source.replace({ start, end: written(members[1]).start }, "")];
  // A comment on a line of its own tag is about that tag.
  return [source.remove({ start: bar, end: source.startsLine(bar) ? source.pastTrailingComments(end) : end })];
}

export function removeUnreturnedTag({ site, removals, diagnostic }: Finding): Action[] {
  if (!site || !removals?.length) return [];
  const edits = (): Edit[] =>
    removals.flatMap((one) => {
      const analysis = site.workspace.analyse(one.file);
      return "error" in analysis ? [] : removal(analysis, one);
    });
  const [tag] = /^`[\w']+/.exec(textOf(site.analysis, diagnostic.at)) ?? ["the tag"];
  return [action("remove-unreturned-tag", diagnostic.at, `Remove ${tag} from the type`, edits, { diagnostic })];
}
