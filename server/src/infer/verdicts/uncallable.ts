// Parameters, and parts of matched values, whose demands exclude each other.

import type { Span } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import { DYNAMIC, intersection } from "../../types/build";
import { POSSIBLE, Reach } from "../../types/solver/reach";
import { followPins } from "../../types/substitute";
import { areDisjoint, isEmpty } from "../../types/subtyping";
import type { Bound, Type, Variable } from "../../types/type";
import type { Inference } from "../inference";
import type { Demand, Problem } from "../problems";

const DEPTH = 3;

type Uncallable = Problem & { kind: "uncallable" };
type Demanded = Uncallable["demands"][number];

function demandedBy({ type, origin }: Bound, at: Span): Demanded {
  const shown = new Reach({ dynamic: DYNAMIC, callers: true, verbatim: true }).admitted(type, DEPTH);
  return { type: shown, demand: (origin ?? { role: "value", at }) as Demand };
}

/** The first bound with which the earlier ones leave nothing, and the earlier one that it is most at odds with. */
function clash(reach: Reach, { upper }: Variable, at: Span): Uncallable {
  const types = upper.map(({ type }) => reach.admitted(type, DEPTH));
  const last = Math.max(
    1,
    types.findIndex((_, index) => isEmpty(intersection(types.slice(0, index + 1)))),
  );
  const first = Math.max(
    0,
    types.slice(0, last).findIndex((type) => areDisjoint(type, types[last])),
  );
  return { kind: "uncallable", at, demands: [demandedBy(upper[first], at), demandedBy(upper[last], at)] };
}

export function findUncallable(cx: Inference): Uncallable[] {
  const reach = new Reach(POSSIBLE);
  const found: Uncallable[] = [];
  const seen = new Set<Variable>();
  for (const { variable: input, at } of cx.inputs) {
    const variable = followPins(input);
    if (variable.kind !== "variable" || !variable.open || variable.upper.length < 2 || seen.has(variable)) continue;
    seen.add(variable);
    // A variable that is empty only because a part of it is has that part reported.
    const each = variable.upper.map(({ type }) => reach.admitted(type, DEPTH));
    const isOwnFault = (): boolean =>
      isEmpty(intersection(variable.upper.map(({ type }) => reach.admitted(type, 0)))) || !each.some(isEmpty);
    if (isEmpty(intersection(each)) && isOwnFault()) found.push(clash(reach, variable, at));
  }
  // One demand that leaves both a value and a part of it with nothing is one mistake.
  const isRepeat = (problem: Uncallable, index: number): boolean =>
    found
      .slice(0, index)
      .some(({ demands }) => demands.some(({ demand }) => demand.at === problem.demands[1].demand.at));
  return [...found.filter((problem, index) => !isRepeat(problem, index)), ...findUncallableCases(cx, reach)];
}

/** Cases whose own body demands of the matched parameter something that their pattern excludes. */
function findUncallableCases(cx: Inference, reach: Reach): Uncallable[] {
  return cx.matches.flatMap(({ scrutinee: matched, rows }) => {
    const scrutinee = followPins(matched);
    if (scrutinee.kind !== "variable" || !scrutinee.open) return [];
    const inBodies = scrutinee.upper.filter(
      ({ type, origin }) => type.kind === "union" && origin && origin.role !== "pattern" && origin.role !== "match",
    );
    return inBodies.flatMap((bound): Uncallable[] => {
      const row = rows.find(({ node }) => node && bound.origin && contains(node, bound.origin.at));
      const admitted: Type = reach.admitted(bound.type, DEPTH);
      if (!row || isEmpty(row.filter.type) || !areDisjoint(admitted, row.filter.type)) return [];
      const at = row.shape.node;
      const own = demandedBy({ type: bound.type.parts[0], origin: bound.origin }, at);
      return [{ kind: "uncallable", at, demands: [{ type: row.filter.type, demand: { role: "pattern", at } }, own] }];
    });
  });
}
