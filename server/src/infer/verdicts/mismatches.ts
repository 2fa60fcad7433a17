// From the solver's conflicts to problems: one for each constraint that the program stated, or for each match.

import { conjunctsOf, difference, DYNAMIC, EMPTY, intersection, membersOf, union } from "../../types/build";
import { skeleton, without } from "../../types/narrow";
import { POSSIBLE, Reach } from "../../types/solver/reach";
import type { Conflict } from "../../types/solver/solver";
import { expose } from "../../types/substitute";
import { isEmpty } from "../../types/subtyping";
import type { Type } from "../../types/type";
import type { Inference, Obligation } from "../inference";
import type { MatchRecord } from "../patterns/rows";
import { compatibleType } from "../patterns/shape";
import type { Demand, Mismatch, Problem } from "../problems";
import { missedByOcaml } from "./missed-by-ocaml";

const SHOWN_DEPTH = 4;

export function depthOfMatch({ rows }: Pick<MatchRecord, "rows">): number {
  return rows.reduce((deepest, { shape }) => Math.max(deepest, shape.depth), 0);
}

function parameterOf(callee: Type, otherwise: Type): Type {
  const [first] = conjunctsOf(membersOf(expose(callee))[0] ?? callee).map(expose);
  return first?.kind === "arrow" ? first.parts[0] : otherwise;
}

function mismatchOf(obligation: Obligation, conflicts: Conflict[]): Mismatch {
  const reach = new Reach({ dynamic: DYNAMIC, callers: true, verbatim: true });
  const shown = (type: Type): Type => {
    const values = reach.values(type, SHOWN_DEPTH);
    return values === EMPTY ? new Reach({ ...POSSIBLE, verbatim: true }).admitted(type, SHOWN_DEPTH) : values;
  };
  const [first] = conflicts;
  const { argument } = obligation;
  const wanted = argument
    ? parameterOf(reach.values(obligation.found, SHOWN_DEPTH), first.expected)
    : obligation.expected;
  const alike = conflicts.filter(({ expected }) => expected === first.expected);
  const madeAt = first.from?.role === "value" && first.from.at !== obligation.at ? first.from.at : undefined;
  return {
    kind: "mismatch",
    at: obligation.at,
    found: union(alike.map(({ found }) => shown(found))),
    expected: reach.admitted(first.expected, SHOWN_DEPTH),
    trigger: obligation.demand,
    whole: { found: shown(argument ?? obligation.found), expected: reach.admitted(wanted, SHOWN_DEPTH) },
    demand: first.by && first.by.role !== "value" ? (first.by as Demand) : obligation.demand,
    madeAt,
  };
}

/** Those of the values that no case takes, among those in `within`. */
function missingFrom(cx: Inference, record: MatchRecord, values: Type, within: Type | undefined): Type {
  const covered = union(record.rows.map((row) => row.covered));
  const missing = difference(within ? intersection([values, within]) : values, covered);
  if (isEmpty(missing)) return EMPTY;
  // A value of another kind is a mismatch, and has been reported as one.
  const compatible = cx.isMl ? record.rows.map(({ shape }) => compatibleType(shape)) : [];
  const shown = without(intersection([values, ...compatible]), covered);
  return isEmpty(intersection([missing, shown])) ? EMPTY : shown;
}

/** For a conflict with a value that only a dead case builds, this is all that the cases leave of its head. */
function refusedBy({ rows }: MatchRecord, conflicts: Conflict[]): Type {
  const covered = union(rows.map((row) => row.covered));
  const values = union(conflicts.map(({ found }) => new Reach(POSSIBLE).values(found, SHOWN_DEPTH)));
  if (!isEmpty(difference(values, covered))) return without(values, covered);
  return without(union(conflicts.map(({ found }) => skeleton(found, 1))), covered);
}

export function findMismatches(cx: Inference): Problem[] {
  const problems: Problem[] = [];
  const refused = new Map<Demand | undefined, Conflict[]>();
  const illFitted: Obligation[] = [];
  for (const obligation of cx.obligations) {
    const others = obligation.conflicts.filter((conflict) => {
      const demand = (obligation.demand.role === "match" ? obligation.demand : conflict.by) as Demand | undefined;
      if (demand?.role !== "match" || obligation.demand.role === "argument") return true;
      if (refused.has(demand)) refused.get(demand)?.push(conflict);
      else refused.set(demand, [conflict]);
      return false;
    });
    if (!others.length) continue;
    problems.push(mismatchOf(obligation, others));
    if (others.some(({ by }) => by?.role === "pattern")) illFitted.push(obligation);
  }
  for (const record of cx.matches) {
    const { at, owed, rows } = record;
    const conflicts = refused.get(record.demand);
    if (record.tolerant || !record.total || at.kind === "try") continue;
    const missed = conflicts ? undefined : missedByOcaml(cx, record);
    if (missed) problems.push({ kind: "missing-cases", at, missing: missed, madeAt: undefined });
    if (missed || (!conflicts && owed === EMPTY)) continue;
    const holdsMisfit = rows.some(({ shape: { node } }) =>
      illFitted.some((one) => node.start <= one.at.start && one.at.end <= node.end),
    );
    if (holdsMisfit) continue;
    const values = new Reach({ dynamic: EMPTY, callers: true }).values(record.scrutinee, depthOfMatch(record));
    let missing = missingFrom(cx, record, values, conflicts ? undefined : owed);
    if (missing === EMPTY && conflicts) missing = refusedBy(record, conflicts);
    if (missing === EMPTY && !conflicts) continue;
    const source = conflicts?.find(({ from }) => from?.role === "value" && from.at !== at)?.from;
    problems.push({ kind: "missing-cases", at, missing, madeAt: source?.at });
  }
  return problems;
}
