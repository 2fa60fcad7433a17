// The values that OCaml's reading finds a match to miss, as a set. It alone knows which a GADT's equations allow.

import type { Shape } from "../../kinded/patterns/shape";
import {
  ANY,
  BASES,
  constructed,
  difference,
  DYNAMIC,
  literal,
  membersOf,
  rebuild,
  tag,
  tuple,
  union,
} from "../../types/build";
import { FORCED } from "../../types/builtin";
import { Reach } from "../../types/solver/reach";
import type { Type } from "../../types/type";
import { HAS_DYNAMIC, isAtom } from "../../types/type";
import { Inference } from "../inference";
import { isMagic } from "../names";
import type { MatchRecord } from "../patterns/rows";
import { Holds } from "../patterns/shape";
import { depthOfMatch } from "./mismatches";

function valuesOfShape(shape: Shape): Type {
  if (shape === "any") return ANY;
  if ("alternatives" in shape) return union(shape.alternatives.map(valuesOfShape));
  const parts = shape.parts.map(valuesOfShape);
  switch (shape.is) {
    case "tag":
      return tag(shape.key, parts[0]);
    case "tuple":
      return tuple(parts);
    case "lazy":
      return constructed(FORCED, parts[0]);
    case "constructor":
      return constructed(
        shape.of.entry.of,
        parts.length < 2 ? parts[0] : parts.every((one) => one === ANY) ? ANY : tuple(parts),
      );
    case "record": {
      const declaration = shape.of.fields[0].entry?.declaration;
      return declaration ? constructed(declaration.constructors[0], tuple(parts)) : ANY;
    }
    case "constant":
    case "char":
      return shape.key ? literal("string", shape.key) : BASES.string;
    default:
      return ANY;
  }
}

/**
 * A shape does not tell a constant's type, so `valuesOfShape` writes each as a string, and any other as `string`. The
 * constants that the cases have in that place tell it.
 */
function withConstants(values: Type, accepted: readonly Type[]): Type {
  const named = accepted.flatMap(membersOf).filter(isAtom);
  if (values.kind === "literal" || values.kind === "base") {
    const constants = named.filter((one) => one.kind === "literal");
    if (!constants.length) return ANY;
    const [{ base }] = constants;
    if (values.kind === "base") return difference(BASES[base], union(constants));
    return constants.find(({ value }) => value === values.value) ?? BASES[base];
  }
  const below = (index: number): readonly Type[] =>
    isAtom(values) ? named.filter(({ key }) => key === values.key).map(({ parts }) => parts[index] ?? ANY) : accepted;
  return rebuild(
    values,
    values.parts.map((part, index) => withConstants(part, below(index))),
  );
}

/** Nothing where the sets can judge for themselves, or OCaml's reading cannot see the matched value either. */
export function missedByOcaml(cx: Inference, { at, rows, scrutinee }: MatchRecord): Type | undefined {
  const verdict = cx.first?.reading.verdict;
  const partial = verdict?.partial.get(at);
  if (!verdict || !partial) return undefined;
  const isLost = (): boolean => {
    if (verdict.isDoubtful || verdict.failures.length || [...cx.uses.keys()].some(isMagic)) return false;
    const values = new Reach({ dynamic: DYNAMIC, callers: true }).values(scrutinee, depthOfMatch({ rows }));
    return (values.traits & HAS_DYNAMIC) !== 0;
  };
  const isOcamls = rows.some(({ shape }) => shape.holds & Holds.gadt) || isLost();
  if (!isOcamls) return undefined;
  const accepted = rows.map((row) => row.accepted);
  return union(partial.missing.map((shape) => withConstants(valuesOfShape(shape), accepted)));
}
