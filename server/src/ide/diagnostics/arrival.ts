// The value that a refused call passes, as patterns: as deep as it is known, and inside what holds it.
//
//   let on = function `Key `Escape -> 0 | `Click -> 1
//   on (`Key `Enter)     the part that is refused is `Enter, and the value is `Key `Enter

import type { Mismatch } from "../../infer/problems";
import type { Span } from "../../syntax/tree";
import { ancestorsAt, contains } from "../../syntax/walk";
import type { Type } from "../../types/type";
import type { Witnesses } from "../../types/witness";
import { asPayload } from "../columns";
import { is, kindOf } from "../nodes";
import type { Site } from "../site";
import type { Vocabulary } from "../vocabulary";
import { patternsOf } from "./describe";
import type { Refusal } from "./refusing-match";

/** A longer pattern would bury the head that has no case. */
const LONGEST_PATTERN = 60;

/** The tags of which the place is the payload, innermost first, if nothing else lies between it and the call. */
function tagsAround({ analysis }: Site, at: Span, call: Span): string[] {
  const inside = ancestorsAt(analysis.tree, at.start).filter((node) => contains(call, node) && contains(node, at));
  const around = inside
    .slice(inside.findIndex((node) => node === call) + 1)
    .filter((node) => kindOf(node) && !contains(at, node));
  return around.every((node) => is(node, "tag")) ? around.map(({ name }) => name.text).reverse() : [];
}

/** Writes a pattern for the refused part as one for the whole value. */
function embedding(
  site: Site,
  { at, madeAt, trigger }: Mismatch,
  { column, owner }: Refusal,
): (part: string) => string {
  if (column?.parent) return column.embed;
  // The function has taken the payload out, and hands it to a second match.
  const isCalled = trigger.role === "argument" && owner !== undefined && trigger.callee === owner;
  const made = madeAt && contains(at, madeAt) ? madeAt : at;
  const tags = isCalled && contains(trigger.call, made) ? tagsAround(site, made, trigger.call) : [];
  return (part) => tags.reduce((inner, tag) => `\`${tag} ${asPayload(inner)}`, part);
}

/** `missing` is what the match lacks. It stands in for a value that takes too long to write. */
export function arrivals(
  site: Site,
  vocabulary: Vocabulary,
  problem: Mismatch,
  refusal: Refusal,
  missing: Type,
  limit: number,
): Witnesses | undefined {
  const known = patternsOf(vocabulary, problem.found, limit);
  const isReadable = known?.patterns.every(
    (pattern, index) => pattern.length <= LONGEST_PATTERN && (!known.isExample[index] || missing === problem.found),
  );
  const found = isReadable ? known : patternsOf(vocabulary, missing, limit);
  if (!found || found.patterns[0] === "_") return undefined;
  return { ...found, patterns: found.patterns.map(embedding(site, problem, refusal)) };
}
