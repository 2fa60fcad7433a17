// Generalisation: deciding a binding's choices and giving its types as schemes. Where there are several useful
// solutions and none is best, a type is the intersection of what each makes of it.

import { ANY, intersection, union } from "../build";
import { sameScheme } from "../same-scheme";
import { session, spend, unlessTooCostly } from "../session";
import type { Scheme } from "../type";
import { WEAK } from "../type";
import { collapseCycles } from "./cycles";
import type { Naming } from "./scheme";
import { quantify, schemeOf } from "./scheme";
import type { Occasion, Solution } from "./search";
import { Search } from "./search";
import type { Solver } from "./solver";
import { subsumes } from "./subsume";

const LARGE_GROUP = 4;
const FEW_SOLUTIONS = 4;
const STEPS_TO_COMPARE_TWO = 5000;
const STEPS_TO_COMPARE_ALL = 40_000;

/** What one solution makes of the roots. */
type Reading = Solution<{ schemes: Scheme[]; naming: Naming }>;

function bestOf(solutions: Reading[]): Reading[] {
  let stepsLeft = STEPS_TO_COMPARE_ALL;
  // Keeping a solution that another covers only makes the type longer, so the question may go unanswered.
  const subsumesCheaply = (one: Scheme, other: Scheme): boolean | undefined =>
    unlessTooCostly(STEPS_TO_COMPARE_TWO, () => {
      try {
        return subsumes(one, other);
      } finally {
        stepsLeft -= session().steps;
      }
    });
  const covers = ({ reading: one }: Reading, { reading: other }: Reading): boolean =>
    one.schemes.every(
      (scheme, index) =>
        sameScheme(scheme, other.schemes[index]) || (stepsLeft > 0 && subsumesCheaply(scheme, other.schemes[index])),
    );
  const best = solutions.reduce<Reading[]>(
    (kept, next) =>
      kept.some((one) => covers(one, next)) ? kept : [...kept.filter((one) => !covers(next, one)), next],
    [],
  );
  spend(STEPS_TO_COMPARE_ALL - stepsLeft);
  return best;
}

/** A case is dead only if no solution reaches it, so each variable is left with the values that it has in any. */
function keepValuesOfAll(solutions: readonly Reading[]): void {
  for (const [variable, { lower }] of solutions.flatMap(({ bounds }) => [...bounds]))
    variable.lower.push(...lower.filter(({ type }) => !variable.lower.some((bound) => bound.type === type)));
  for (const variable of solutions.length <= FEW_SOLUTIONS ? solutions[0].bounds.keys() : []) {
    const added = solutions.map(({ bounds }) => bounds.get(variable)?.upper.slice(variable.upper.length) ?? []);
    const type = union(added.map((upper) => intersection(upper.map((bound) => bound.type))));
    if (type !== ANY) variable.upper.push({ type, origin: undefined });
  }
}

/** Gives the schemes when the choices leave several solutions. Otherwise the solver holds the one that there is. */
function decide(solver: Solver, occasion: Occasion, mayIntersect: boolean, naming?: Naming): Scheme[] | undefined {
  const search = new Search(solver, occasion);
  const outcome = occasion.keepsAll ? "failed" : search.tryOrdinary();
  if (outcome === "solved") return undefined;
  const { roots, level } = occasion;
  const all = search.enumerate(outcome === "failed", () => {
    const own: Naming = new Map();
    return { schemes: roots.map((root) => schemeOf(root, occasion, own)), naming: own };
  });
  const isLocal = all.every(({ touchesOuter }) => !touchesOuter);
  if (level > WEAK && all.length !== 1 && !(isLocal && all.length)) return void search.passAllOn();
  if (!all.length) return void search.force();
  const best = isLocal && mayIntersect ? bestOf(all) : all.slice(0, 1);
  if (all.length === 1 || !isLocal || !mayIntersect) return void search.follow(best[0].path);
  keepValuesOfAll(all);
  for (const [variable, named] of best[0].reading.naming) naming?.set(variable, named);
  for (const choice of search.undecided()) choice.decided = true;
  return roots.map((_, index) => quantify(intersection(best.map(({ reading }) => reading.schemes[index].body))));
}

/** The schemes of the occasion's roots. `mayIntersect` is false where mutable state would make that unsound. */
export function generalise(solver: Solver, occasion: Occasion, mayIntersect: boolean, naming?: Naming): Scheme[] {
  let schemes: Scheme[] | undefined;
  if (solver.choices.length > occasion.firstChoice) {
    schemes = decide(solver, occasion, mayIntersect, naming);
    solver.commit();
    solver.choices = solver.choices.filter((choice, index) => index < occasion.firstChoice || !choice.decided);
  }
  if (!schemes && occasion.roots.length >= LARGE_GROUP) collapseCycles(occasion.roots, occasion.level);
  return schemes ?? occasion.roots.map((root) => schemeOf(root, occasion, naming));
}
