// unreturned-tag: a signature or an annotation makes callers handle a tag that they will never get.
//
//   let sign n : [ `Plus | `Minus | `Zero ] = if n < 0 then `Minus else `Plus
//                                   ^^^^^ sign never returns `Zero.

import { translateScheme } from "../../kinded/translate";
import type { ValueEntry } from "../../scopes/entries";
import type { Span } from "../../syntax/tree";
import type { Type } from "../../types/type";
import type { Analysis, Workspace } from "../../workspace/analysis";
import { diagnostic, related } from "../diagnostic";
import type { Listing, WrittenTag } from "../promises/listings";
import { listingsIn, membersOfList, tagsOf } from "../promises/listings";
import { twinOf, unsharedList } from "../promises/named-lists";
import type { Promised } from "../promises/promises";
import { promisesOf } from "../promises/promises";
import { canHold, mayBePassed, resultOf } from "../promises/returns";
import { touches } from "../site";
import { withinBudget } from "../vocabulary";
import { valueName } from "../wording";
import type { Finding, Removal } from "./finding";

function unreturned({ signature, scope }: Promised, result: Type | undefined, listing: Listing): WrittenTag[] {
  if (!result) return [];
  const isPassed = (one: WrittenTag): boolean => !signature || !!listing.mention || mayBePassed(signature, scope, one);
  return tagsOf(listing.list).filter((one) => !canHold(result, listing, one, isPassed(one)));
}

/** Those that OCaml would let go too. It may keep a tag that a match has filtered out. */
function removable(promised: Promised, { kinded }: ValueEntry, listing: Listing): WrittenTag[] {
  if (promised.site.analysis.tree.dialect === "venn" || !kinded || kinded.guessed) return tagsOf(listing.list);
  return unreturned(promised, resultOf(translateScheme(kinded.type), promised.arity), listing);
}

function removalsOf(
  { site: { workspace, analysis } }: Promised,
  { list, mention }: Listing,
  tag: WrittenTag,
): Removal[] {
  const own = { file: analysis.file, list, member: tag.node };
  const twin = mention && twinOf(workspace, analysis, mention.path.name.text);
  if (!twin) return [own];
  const same = tagsOf(twin[1]).find(({ name }) => name.text === tag.name.text);
  return same ? [own, { file: twin[0], list: twin[1], member: same.node }] : [];
}

function findingOf(promised: Promised, actual: ValueEntry, listing: Listing, tag: WrittenTag, canGo: boolean): Finding {
  const { site, name } = promised;
  const { mention } = listing;
  const [subject, written] = [valueName(name.text), `\`${tag.name.text}`];
  const promise = mention ? `, which its type ${mention.path.name.text} promises` : "";
  const advice = canGo ? "Its callers need no case for it." : "OCaml cannot tell, so it needs the tag here.";
  const message = `${subject} never returns ${written}${promise}. ${advice}`;
  const { definition } = actual;
  const places =
    promised.signature && definition ? [related(definition.file, definition.name, `${subject} is defined here.`)] : [];
  const removals = canGo ? removalsOf(promised, listing, tag) : [];
  return { diagnostic: diagnostic("unreturned-tag", tag.node, message, places), site, removals };
}

function judge(promised: Promised, listings: readonly Listing[]): Finding[] {
  const actual = promised.actual();
  const result = actual && resultOf(actual.scheme, promised.arity);
  if (!actual || !result) return [];
  return listings.flatMap((listing) => {
    const tags = unreturned(promised, result, listing);
    // A function that returns none of them is a stub, or cannot fail yet. Its list could not be left empty.
    if (!tags.length || tags.length === membersOfList(listing.list).length) return [];
    const free = new Set(removable(promised, actual, listing).map(({ node }) => node));
    return tags.map((tag) => findingOf(promised, actual, listing, tag, free.has(tag.node)));
  });
}

export function unreturnedTags(workspace: Workspace, analysis: Analysis, span?: Span): Finding[] {
  if (!analysis.tree.text.includes("`")) return [];
  return promisesOf(workspace, analysis).flatMap((promised) => {
    if (!promised.arity) return [];
    const listings = listingsIn(promised.result, promised.scope, (entry) => unsharedList(workspace, analysis, entry));
    const wanted = listings.filter(({ list }) => membersOfList(list).length > 1 && (!span || touches(list, span)));
    return (wanted.length && withinBudget(() => judge(promised, wanted))) || [];
  });
}
