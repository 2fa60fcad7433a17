// Cases and alternatives that no value takes, judged on the solution. A function that is checked under several arrows
// has a case dead only if it is dead under them all.

import type { Case, Pattern, Span } from "../../syntax/tree";
import { ANY, constructed, difference, intersection, tag, tuple, union } from "../../types/build";
import { POSSIBLE, Reach } from "../../types/solver/reach";
import { areDisjoint, isEmpty } from "../../types/subtyping";
import type { Type } from "../../types/type";
import type { Inference } from "../inference";
import type { MatchRecord, Row } from "../patterns/rows";
import { Taken } from "../patterns/rows";
import type { Shape } from "../patterns/shape";
import { acceptedType, compatibleType, Holds, namesTag } from "../patterns/shape";
import type { Problem } from "../problems";
import { depthOfMatch } from "./mismatches";

type DeadCase = Problem & { kind: "dead-case" };

/** A pattern or an alternative in it: the values that it stands for in its case, and those taken before it. */
interface Candidate {
  readonly shape: Shape;
  readonly accepted: Type;
  readonly earlier: readonly Type[];
}

/** The accepted type of `shape` with `inner` in the place of its child at `index`. */
function around(shape: Shape, index: number, inner: Type): Type {
  const parts = (): Type[] => shape.children.map((child, other) => (other === index ? inner : acceptedType(child)));
  if (shape.kind === "tag") return tag(shape.name, inner);
  if (shape.kind === "constructor") return constructed(shape.of, inner);
  if (shape.kind === "tuple") return tuple(parts());
  return shape.kind === "and" ? intersection(parts()) : inner;
}

/** Calls `visit` on each alternative, and goes into it only if it is alive. */
function forEachAlternative(
  shape: Shape,
  place: (inner: Type) => Type,
  earlier: readonly Type[],
  visit: (one: Candidate) => boolean,
): void {
  if (shape.kind === "array" || shape.kind === "opaque") return;
  if (shape.kind !== "or")
    return shape.children.forEach((child, index) =>
      forEachAlternative(child, (inner) => place(around(shape, index, inner)), earlier, visit),
    );
  const taken = new Taken();
  for (const alternative of shape.items) {
    const accepted = acceptedType(alternative);
    const before = [...earlier, ...taken.overlapping(accepted).map(place)];
    if (visit({ shape: alternative, accepted: place(accepted), earlier: before }))
      forEachAlternative(alternative, place, before, visit);
    taken.add(acceptedType(alternative, "must"));
  }
}

function isLeft(values: Type, { accepted, earlier }: Candidate): boolean {
  if (!earlier.length) return !areDisjoint(values, accepted);
  return !isEmpty(difference(intersection([values, accepted]), union(earlier)));
}

/** Whether OCaml, which knows only declared types, would call the match partial without this pattern. */
function isNeeded({ rows, scrutinee }: MatchRecord, candidate: Candidate): boolean {
  if (namesTag(candidate.shape)) return false;
  const declared = scrutinee.kind === "alias" && scrutinee.definition.name ? scrutinee : ANY;
  return isLeft(intersection([declared, ...rows.map(({ shape }) => compatibleType(shape))]), candidate);
}

interface Verdict {
  /** Listed only if some are not. */
  readonly alive: Pattern[];
  readonly dead: DeadCase[];
  /** By position. */
  readonly deadRows: number[];
}

const ALL_ALIVE: Verdict = { alive: [], dead: [], deadRows: [] };

function judgeMatch(record: MatchRecord, match: DeadCase["match"], reaching: Type, isMl: boolean): Verdict {
  const { rows } = record;
  const verdict: Verdict = { alive: [], dead: [], deadRows: [] };
  // Where nothing arrives, the cause lies elsewhere, and only the patterns themselves are compared.
  const isUnknown = isEmpty(reaching) || rows.some(({ shape }) => shape.holds & (Holds.gadt | Holds.opaque));
  const values = isUnknown ? ANY : reaching;
  let isWhole = true;
  for (const [index, row] of rows.entries()) {
    const node = row.node as Case;
    const judge = (candidate: Candidate): boolean => {
      const at = candidate.shape.node;
      if (isLeft(values, candidate)) return verdict.alive.push(at) > 0;
      isWhole = false;
      if (node.body.kind === "refutation") return false;
      const fits = !isLeft(ANY, candidate) || isLeft(values, { ...candidate, earlier: [] });
      const needed = isMl && isNeeded(record, candidate);
      const reason = fits ? "redundant" : "unreachable";
      verdict.dead.push({ kind: "dead-case", at, reason, case: node, match, needed, reaching });
      return false;
    };
    if (!judge(row)) verdict.deadRows.push(index);
    else if (row.shape.holds & Holds.or) forEachAlternative(row.shape, (type) => type, row.earlier, judge);
  }
  return isWhole ? ALL_ALIVE : verdict;
}

function patternsIn(shape: Shape): Pattern[] {
  return [shape.node, ...shape.children.flatMap(patternsIn)];
}

export function findDeadCases(cx: Inference, excused: (node: Case, cases: readonly Case[]) => boolean): DeadCase[] {
  const reach = new Reach(POSSIBLE);
  // The solver may have spared a weak variable at a parameter's cost, while OCaml still lets callers pass the rest.
  const mayGetMore = cx.solver.hadChoices && cx.weak.usesUnsettled;
  const verdicts = new Map<MatchRecord, Verdict>();
  const dead = new Map<Pattern, DeadCase>();
  const deadRows = new Set<Row>();
  for (const record of cx.matches) {
    const { at, rows, enclosing } = record;
    if (enclosing && deadRows.has(enclosing.record.rows[enclosing.index])) {
      for (const row of rows) deadRows.add(row);
      continue;
    }
    if (at.kind !== "match" && at.kind !== "function" && at.kind !== "try") continue;
    const reaching = mayGetMore ? ANY : reach.values(record.scrutinee, depthOfMatch(record));
    const verdict = judgeMatch(record, at, reaching, cx.isMl);
    verdicts.set(record, verdict);
    for (const index of verdict.deadRows) deadRows.add(rows[index]);
    for (const problem of verdict.dead) {
      const known = dead.get(problem.at);
      if (known) dead.set(problem.at, { ...known, reaching: union([known.reaching, reaching]) });
      else if (!excused(problem.case, at.cases)) dead.set(problem.at, problem);
    }
  }
  if (!dead.size) return [];
  const accused = new Set<Span>([...dead.values()].map(({ match }) => match));
  for (const [{ at, rows }, verdict] of verdicts) {
    if (!accused.has(at)) continue;
    const alive = verdict === ALL_ALIVE ? rows.flatMap(({ shape }) => patternsIn(shape)) : verdict.alive;
    for (const pattern of alive) dead.delete(pattern);
  }
  return [...dead.values()];
}
