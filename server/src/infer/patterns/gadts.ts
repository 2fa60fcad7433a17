// What a match on a GADT leaves to OCaml's reading, which alone follows the equations between types.

import type { Span } from "../../syntax/tree";
import { ANY, EMPTY, intersection, union } from "../../types/build";
import { isSubtype } from "../../types/subtyping";
import type { Type } from "../../types/type";
import { HAS_DYNAMIC } from "../../types/type";
import type { Inference } from "../inference";
import type { Domain } from "./domain";
import type { MatchRecord, Row } from "./rows";
import type { Shape } from "./shape";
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
  if (!typed || verdict?.partial.has(at)) return demanding(ANY);
  const compatible = intersection(rows.map(({ shape }) => compatibleType(shape)));
  const covered = union(rows.map((row) => row.covered));
  if (isSubtype(compatible, covered)) return demanding(cx.isMl ? ANY : covered);
  const matched = cx.translate(typed);
  return verdict?.outside && matched.traits & HAS_DYNAMIC ? undefined : demanding(matched);
}

function hasLostPayload(shape: Shape): boolean {
  if (!(shape.holds & Holds.gadt)) return false;
  const payload = shape.kind === "constructor" && shape.of.generalised ? shape.of.payload : undefined;
  return !!(payload && payload.traits & HAS_DYNAMIC) || shape.children.some(hasLostPayload);
}

/** True when the sets have not followed all that the item's GADTs carry, so that OCaml's types and failures stand. */
export function reliesOnEquations({ matches, choices }: Inference): boolean {
  const isLost = ({ rows }: MatchRecord): boolean =>
    holds(rows, Holds.gadt) &&
    (choices.equated.size > 0 || holds(rows, Holds.tag) || rows.some(({ shape }) => hasLostPayload(shape)));
  return matches.some(isLost);
}
