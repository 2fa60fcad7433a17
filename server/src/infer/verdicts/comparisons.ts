// Comparisons whose sides have no value in common, judged on the solution as dead cases are.

import type { Verdict } from "../../kinded/reading";
import type { Scope, ValueEntry } from "../../scopes/entries";
import type { Expression, ExpressionOf } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import { ANY, tag, TAG_FAMILY, union } from "../../types/build";
import { headsOf, OTHER_FAMILIES } from "../../types/heads";
import type { Head } from "../../types/heads";
import { projectPayload } from "../../types/project";
import { POSSIBLE, Reach } from "../../types/solver/reach";
import { areDisjoint, isEmpty } from "../../types/subtyping";
import type { Atom, Type } from "../../types/type";
import type { Inference } from "../inference";
import type { Problem } from "../problems";

type Disjoint = Problem & { kind: "disjoint-comparison" };

/** One check of one comparison. A function that is checked under several arrows gives several. */
export interface Comparison {
  readonly node: ExpressionOf<"apply">;
  readonly isEquality: boolean;
  readonly types: readonly Type[];
}

const EQUALITIES = new Set(["%equal", "%notequal", "%eq", "%noteq"]);
const ORDERINGS = new Set(["%lessthan", "%lessequal", "%greaterthan", "%greaterequal", "%compare"]);
const DEPTH = 3;

/** True when OCaml's reading shows that the two sides of every comparison have one type. */
export function isWellKinded({ failures, outside, isDoubtful, isUnproven }: Verdict): boolean {
  return !failures.length && !outside && !isDoubtful && !isUnproven;
}

/** For a comparison that is worth judging, gives the list that is to take the types of its two sides. */
export function watchComparison(
  cx: Inference,
  scope: Scope,
  node: ExpressionOf<"apply">,
  callee: ValueEntry,
): Type[] | undefined {
  const { primitive = "" } = callee;
  const isEquality = EQUALITIES.has(primitive);
  if (!cx.first || (!isEquality && !ORDERINGS.has(primitive))) return undefined;
  if (isWellKinded(cx.first.reading.verdict) && !node.args.some(({ value }) => value.kind === "tag")) return undefined;
  if (scope.mayHide(callee)) return undefined;
  const types: Type[] = [];
  cx.comparisons.push({ node, isEquality, types });
  return types;
}

/** Nothing for a type that has no value, or values of any kind. */
function knownHeads(type: Type): Head[] | undefined {
  const heads = isEmpty(type) ? undefined : headsOf(type);
  return heads?.includes(OTHER_FAMILIES) ? undefined : heads;
}

function isOneConstant(type: Type): boolean {
  const heads = knownHeads(type);
  return heads?.length === 1 && heads[0].key !== undefined && !heads[0].atom?.parts.length;
}

/** The written tag, at the top or in a payload, that none of the values has. */
function strayTag(written: Expression, values: Type): Disjoint["stray"] {
  if (written.kind !== "tag" || !knownHeads(values)) return undefined;
  const head = tag(written.name.text, written.payload && ANY) as Atom;
  if (areDisjoint(values, head)) return { tag: written, among: values };
  return written.payload && strayTag(written.payload, projectPayload(values, head));
}

function judge(cx: Inference, { node, isEquality, types }: Comparison, reach: Reach): Disjoint | undefined {
  const { failures, isDoubtful } = cx.first?.reading.verdict ?? { failures: [], isDoubtful: true };
  const own = failures.filter(({ at }) => contains(node, at));
  const isRefused = cx.isMl && own.length > 0 && !isDoubtful;
  // A refusal elsewhere may be the same mistake, and is reported there.
  if (own.some(({ decisive }) => decisive) || (cx.isMl && failures.length && !isRefused)) return undefined;
  const sides = types.map((type) => reach.values(type, DEPTH));
  const [left, right] = sides.map(knownHeads);
  if (!left || !right) return undefined;
  const found = { kind: "disjoint-comparison", at: node, sides, isRefused, stray: undefined } as const;
  const families = new Set(left.map(({ family }) => family));
  if (!right.some(({ family }) => families.has(family))) return isRefused || !cx.isMl ? found : undefined;
  if (!isRefused && (!isEquality || sides.every(isOneConstant))) return undefined;
  const [first, second] = node.args.map(({ value }) => value);
  if (first.kind === "tag" && second.kind === "tag" && first.name.text !== second.name.text) return undefined;
  const stray = strayTag(second, sides[0]) ?? strayTag(first, sides[1]);
  if (stray) return { ...found, stray };
  const areTags = [...left, ...right].every(({ family }) => family === TAG_FAMILY);
  const keys = new Set(left.map(({ key }) => key));
  const shareNone = !keys.has(undefined) && right.every(({ key }) => key !== undefined && !keys.has(key));
  return isRefused && areTags && shareNone ? found : undefined;
}

export function findDisjointComparisons(cx: Inference): Disjoint[] {
  const merged = new Map<Comparison["node"], Comparison>();
  for (const one of cx.comparisons) {
    if (one.types.length !== 2) continue;
    const earlier = merged.get(one.node)?.types;
    const types = earlier ? earlier.map((type, side) => union([type, one.types[side]])) : one.types;
    merged.set(one.node, { ...one, types });
  }
  const reach = new Reach(POSSIBLE);
  return [...merged.values()].flatMap((one) => judge(cx, one, reach) ?? []);
}
