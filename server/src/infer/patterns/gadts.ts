// What a match on a GADT leaves to OCaml's reading, which alone follows the equations between types.

import type { Case, Span } from "../../syntax/tree";
import { ANY, EMPTY, intersection, union } from "../../types/build";
import { isSubtype } from "../../types/subtyping";
import type { Type } from "../../types/type";
import { HAS_DYNAMIC } from "../../types/type";
import type { Inference } from "../inference";
import type { Domain } from "./domain";
import type { MatchRecord, Row } from "./rows";
import { compatibleType, Holds } from "./shape";

function holds(rows: readonly Row[], what: number): boolean {
  return rows.some(({ shape }) => shape.holds & what);
}

/**
 * Cases that leave out a constructor are complete only for the index at which OCaml has read them, so that type is
 * their demand. Nothing where the sets judge the match as they do any other.
 */
export function gadtDomain(cx: Inference, at: Span, rows: readonly Row[]): Domain | undefined {
  if (!holds(rows, Holds.gadt) || holds(rows, Holds.opaque)) return undefined;
  const demanding = (demanded: Type): Domain => ({ demanded, owed: EMPTY });
  const verdict = cx.first?.reading.verdict;
  const typed = cx.choices.opaque.get(at);
  if (verdict?.partial.has(at)) return demanding(ANY);
  // OCaml's reading has met a catch-all, or a pattern that it cannot read, such as `p & q`.
  if (!typed) return cx.isMl ? demanding(ANY) : undefined;
  const compatible = intersection(rows.map(({ shape }) => compatibleType(shape)));
  const covered = union(rows.map((row) => row.covered));
  if (isSubtype(compatible, covered)) return demanding(cx.isMl ? ANY : covered);
  const matched = cx.translate(typed);
  return verdict?.outside && matched.traits & HAS_DYNAMIC ? undefined : demanding(matched);
}

/** What a case must give under its equations, where OCaml's reading proves nothing and the sets have `dynamic`. */
export function resultUnderEquations(cx: Inference, node: Case, expected: Type | undefined): Type | undefined {
  const verdict = cx.first?.reading.verdict;
  const typed = cx.choices.refined.get(node);
  const isUnchecked = (verdict?.isUnproven || verdict?.outside) && expected && expected.traits & HAS_DYNAMIC;
  return typed && isUnchecked ? cx.translate(typed) : undefined;
}

/** True when the sets have not followed all the types in the item, so that OCaml's types and failures stand. */
export function reliesOnFirstReading({ matches, choices, hasLostType }: Inference): boolean {
  const mixesTags = ({ rows }: MatchRecord): boolean => holds(rows, Holds.gadt) && holds(rows, Holds.tag);
  return hasLostType || choices.equated.size > 0 || matches.some(mixesTags);
}
