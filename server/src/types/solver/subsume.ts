// Whether one scheme is at least as general as another (paper, section 4.2).

import { conjunctsOf, intersection, union, variable } from "../build";
import { solveEquations } from "../declare";
import { instantiate, replacing } from "../substitute";
import type { Scheme, Type, Variable } from "../type";
import { GENERIC, WEAK } from "../type";
import { Search } from "./search";
import type { Trigger } from "./solver";
import { Solver } from "./solver";

const LEVEL = WEAK + 1;

/** The body with a rigid variable for each quantified one, held between its bounds as `lower | 'a & upper`. */
export function skolemise({ variables, body }: Scheme, level: number): Type {
  if (!variables.length) return body;
  const meanings = new Map<Variable, Type>();
  const equations = new Map<Variable, Type>();
  for (const quantified of variables) {
    const rigid = variable(level, quantified.name, true);
    const [lower, upper] = [quantified.lower, quantified.upper].map((bounds) => bounds.map(({ type }) => type));
    if (lower.length || upper.length) equations.set(quantified, union([...lower, intersection([rigid, ...upper])]));
    else meanings.set(quantified, rigid);
  }
  const replace = (): ((type: Type) => Type) => replacing((found) => meanings.get(found) ?? found, GENERIC);
  const plain = replace();
  const solved = solveEquations(new Map([...equations].map(([unknown, type]) => [unknown, plain(type)])));
  for (const [quantified, type] of solved) meanings.set(quantified, type);
  return replace()(body);
}

/** Rule Ts-Var with overloading: each member of an intersection may take an instance of its own. */
export function subsumes(general: Scheme, special: Scheme): boolean {
  const solver = new Solver();
  // Weak variables belong to their file, so whatever happens to them here is undone.
  const start = solver.checkpoint();
  try {
    const trigger: Trigger = { conflicts: [] };
    for (const goal of conjunctsOf(skolemise(special, LEVEL)))
      solver.solve(instantiate(general, LEVEL), goal, { from: undefined, by: undefined }, trigger);
    if (trigger.conflicts.length) return false;
    const search = new Search(solver, { roots: [], level: WEAK, firstChoice: 0 });
    return search.tryOrdinary() === "solved" || search.enumerate(false, () => true).length > 0;
  } finally {
    solver.undoTo(start);
  }
}
