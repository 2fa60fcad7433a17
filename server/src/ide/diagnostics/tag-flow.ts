// Whether a tag that is built in one place can reach a match, as far as names tell.

import type { ExpressionOf, Span } from "../../syntax/tree";
import { ancestorsAt, contains } from "../../syntax/walk";
import { boundName, isBinding, nodesWithin } from "../nodes";
import type { Site } from "../site";
import { siteAt, usersOf } from "../site";
import type { Sieve } from "./tag-use";
import { definitionsFrom, valuesNamedIn } from "./trail";

const MOST_USERS = 16;

function namesOfBindingsAround({ analysis }: Site, span: Span): string[] {
  return ancestorsAt(analysis.tree, span.start).flatMap((node) => (isBinding(node) && boundName(node)?.text) || []);
}

function mentions({ unit }: Site, span: Span, names: readonly string[]): boolean {
  return nodesWithin(unit.item, span, "name").some(({ path }) => names.includes(path.name.text));
}

/** True when a call in the unit is given what `carries` the tag, and names a function that leads to the match. */
function passesOn(site: Site, carries: (span: Span) => boolean, file: string, match: Sieve["match"]): boolean {
  const { item } = site.unit;
  const isHere = file === site.analysis.file && contains(item, match);
  if (isHere && match.kind === "match" && carries(match.scrutinee)) return true;
  const owners = isHere ? namesOfBindingsAround(site, match) : [];
  return nodesWithin(item, item, "apply").some((call) => {
    if (!call.args.some(carries)) return false;
    if (isHere && (contains(call, match) || mentions(site, call, owners))) return true;
    for (const stop of definitionsFrom(site, valuesNamedIn(site, call)))
      if (stop.site.analysis.file === file && contains(stop.span, match)) return true;
    return false;
  });
}

/** The tag goes to the match directly, or under the name of a binding that builds it. */
export function canReach(site: Site, tag: ExpressionOf<"tag">, file: string, match: Sieve["match"]): boolean {
  const holders = namesOfBindingsAround(site, tag);
  if (passesOn(site, (span) => contains(span, tag) || mentions(site, span, holders), file, match)) return true;
  const home = file === site.analysis.file ? siteAt(site.workspace, site.analysis, match) : undefined;
  return [...(home ? [home] : []), ...usersOf(site).slice(0, MOST_USERS)].some(
    (user) => user.unit !== site.unit && passesOn(user, (span) => mentions(user, span, holders), file, match),
  );
}
