// Take a tag that the function never returns out of its type.
//
//   before: let sign n : [ `Plus | `Minus | `Zero ] = if n < 0 then `Minus else `Plus
//   after:  let sign n : [ `Plus | `Minus ] = if n < 0 then `Minus else `Plus

import type { Pattern, Span } from "../../syntax/tree";
import type { Analysis } from "../../workspace/analysis";
import type { Finding, Removal } from "../diagnostics/finding";
import { is, nodesWithin } from "../nodes";
import { membersOfList } from "../promises/listings";
import type { Site } from "../site";
import { textOf } from "../site";
import type { Action, Edit } from "./action";
import { action } from "./action";
import { removalOf } from "./remove-dead-case";
import { Source } from "./source";
import { Trial } from "./trial";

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

/** OCaml refuses a case for a tag that the type no longer has, so those of the file go with it. */
function casesLeftDead(site: Site, removals: readonly Edit[], tag: string): Edit[] {
  const own = removals
    .filter(({ file }) => file === site.analysis.file)
    .sort((one, other) => one.at.start - other.at.start);
  const after = new Trial(site).analyse(own);
  const before = (offset: number): number =>
    own.reduce((moved, { at, text }) => (moved > at.start ? moved + at.end - at.start - text.length : moved), offset);
  const namesTag = (pattern: Pattern): boolean =>
    nodesWithin(pattern, pattern, "tagPattern").some(({ name }) => `\`${name.text}` === tag);
  return after.units
    .flatMap(({ problems }) => problems)
    .flatMap((problem) =>
      problem.kind === "dead-case" && namesTag(problem.at) ? removalOf(new Source(after), problem) : [],
    )
    .map((edit) => ({ ...edit, at: { start: before(edit.at.start), end: before(edit.at.end) } }));
}

export function removeUnreturnedTag({ site, removals, diagnostic }: Finding): Action[] {
  if (!site || !removals?.length) return [];
  const [tag] = /^`[\w']+/.exec(textOf(site.analysis, diagnostic.at)) ?? ["the tag"];
  const edits = (): Edit[] => {
    const inTypes = removals.flatMap((one) => {
      const analysis = site.workspace.analyse(one.file);
      return "error" in analysis ? [] : removal(analysis, one);
    });
    return [...inTypes, ...casesLeftDead(site, inTypes, tag)];
  };
  return [action("remove-unreturned-tag", diagnostic.at, `Remove ${tag} from the type`, edits, { diagnostic })];
}
