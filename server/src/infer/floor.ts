// Where the two readings meet. What OCaml accepts gets no error from the sets, and what it refuses gets one diagnostic.

import type { Failure, Verdict } from "../kinded/reading";
import type { Dialect, Span } from "../syntax/tree";
import { contains } from "../syntax/walk";
import type { Problem } from "./problems";
import { isError } from "./problems";

export interface Standing {
  readonly verdict: Verdict;
  readonly dialect: Dialect;
  /** True when the item asks for more than OCaml does, as with `[@@venn.type]`. */
  readonly asksMore: boolean;
  /** True when the sets have left tags or equations to OCaml's reading, so that its every failure counts. */
  readonly reliesOnOcaml: boolean;
}

/** True when OCaml's acceptance shows that the item cannot go wrong, but in a match that it calls partial. */
export function isProven({ verdict, dialect, asksMore }: Omit<Standing, "reliesOnOcaml">): boolean {
  const { failures, outside, isUnproven, partial } = verdict;
  // The sets make such a match a limit on the function's domain, which OCaml's type does not have.
  const limitsDomain = [...partial.values()].some(({ namesTag }) => namesTag || dialect === "venn");
  return !failures.length && !outside && !isUnproven && !limitsDomain && !asksMore;
}

/** A problem that comes from the types of the second reading, and that the first would have had too. */
function isAboutTypes(problem: Problem, { partial }: Verdict): boolean {
  if (problem.kind === "missing-cases") return !partial.has(problem.at);
  if (problem.kind === "too-complex" || problem.kind === "internal-fault") return !partial.size;
  return problem.kind === "mismatch" || problem.kind === "misuse" || problem.kind === "signature-mismatch";
}

function errorOf({ at, message }: Failure): Problem {
  return { kind: "misuse", at, message };
}

/** In `.venn` any value can meet any pattern, so that a clash with a lone pattern shows as a missing case. */
function isClash(problem: Problem, { partial }: Verdict): boolean {
  if (problem.kind !== "missing-cases") return problem.kind === "mismatch" || problem.kind === "misuse";
  return !("cases" in problem.at) && !partial.has(problem.at);
}

/** Where OCaml's reading names the cause of a mistake, its one error replaces those of the sets. */
function withCauses(problems: readonly Problem[], verdict: Verdict): Problem[] {
  const { failures } = verdict;
  let kept = [...problems];
  for (const failure of failures.filter(({ telling }) => telling)) {
    const around = failure.around ?? failure.at;
    const isExplained = (one: Problem): boolean =>
      isClash(one, verdict) && (failures.length === 1 || contains(around, one.at));
    if (kept.some(isExplained)) kept = [...kept.filter((one) => !isExplained(one)), errorOf(failure)];
  }
  return kept;
}

/** Each of the item's `parts` gets at most one diagnostic from OCaml's reading. */
function withRefusals(problems: readonly Problem[], standing: Standing, parts: readonly Span[]): Problem[] {
  const { verdict, dialect, reliesOnOcaml } = standing;
  const all = withCauses(problems, verdict);
  for (const part of parts) {
    const own = all.filter(({ at }) => contains(part, at));
    const comparisons = own.filter(({ kind }) => kind === "disjoint-comparison");
    const failures = verdict.failures.filter(
      ({ at }) => contains(part, at) && !comparisons.some((one) => contains(one.at, at)),
    );
    if (!failures.length || own.some(isError)) continue;
    const decisive = failures.find((failure) => failure.decisive || reliesOnOcaml);
    if (decisive) all.push(errorOf(decisive));
    else if (dialect === "ml" && !own.some(({ kind }) => kind === "uncallable" || kind === "ocaml-refuses"))
      all.push({ kind: "ocaml-refuses", at: failures[0].at, message: failures[0].message });
  }
  return all;
}

/** The problems that stand. `isFloor` is true when the sets failed on an item that OCaml accepts. */
export function reconcile(
  problems: readonly Problem[],
  standing: Standing,
  parts: readonly Span[],
): { problems: Problem[]; isFloor: boolean } {
  const { verdict } = standing;
  if (isProven(standing) && problems.some((problem) => isAboutTypes(problem, verdict))) {
    // What the sets say of dead code rests on the types that they got wrong.
    const stands = (one: Problem): boolean =>
      !isAboutTypes(one, verdict) && !["dead-case", "uncallable", "disjoint-comparison"].includes(one.kind);
    return { problems: problems.filter(stands), isFloor: true };
  }
  // A set-theoretic type unifies with everything, so it causes none of the failures on which the sets rely.
  const isCertain = verdict.outside ? standing.reliesOnOcaml && standing.dialect === "venn" : !verdict.isDoubtful;
  const isRefused = verdict.failures.length > 0 && isCertain;
  return { problems: isRefused ? withRefusals(problems, standing, parts) : [...problems], isFloor: false };
}
