// Writes the bounds of variables into types: a bounded `'a` becomes `lower | 'a & upper`.

import { ANY, EMPTY, intersection, rebuild, union, variable } from "../build";
import { solveEquations } from "../declare";
import { spend } from "../session";
import { replacing, substitute, unfold, variablesOf } from "../substitute";
import { isSubtype } from "../subtyping";
import type { Type, Variable } from "../type";
import { GENERIC, GROUND, isAtom } from "../type";

export interface Interval {
  readonly lower: Type;
  readonly upper: Type;
}

/** Replaces the occurrences of variables that are not under an atom. */
export function replaceAtTop(type: Type, replace: (found: Variable) => Type): Type {
  if (type.level === GROUND || isAtom(type)) return type;
  if (type.kind === "variable") return replace(type);
  spend();
  if (type.kind !== "alias")
    return rebuild(
      type,
      type.parts.map((part) => replaceAtTop(part, replace)),
    );
  const body = unfold(type);
  const replaced = replaceAtTop(body, replace);
  return replaced === body ? type : replaced;
}

/**
 * The most general solution of `lower <= 'a <= upper` for each variable, in which `free('a)` stands for what is left
 * to choose. Variables are eliminated from the tops of the bounds one by one, so every cycle passes through an atom.
 */
export function solveIntervals(
  intervals: ReadonlyMap<Variable, Interval>,
  free: (bounded: Variable) => Type,
): Map<Variable, Type> {
  const unknowns = new Map([...intervals.keys()].map((bounded) => [bounded, variable(GENERIC)]));
  const rename = replacing((found) => unknowns.get(found) ?? found);
  const equations = new Map<Variable, Type>();
  const eliminate = (type: Type): Type =>
    replaceAtTop(type, (found) => (equations.has(found) ? eliminate(equations.get(found) as Type) : found));
  for (const [bounded, { lower, upper }] of intervals) {
    const unknown = unknowns.get(bounded) as Variable;
    const side = (bound: Type, extreme: Type): Type =>
      replaceAtTop(eliminate(rename(bound)), (found) => (found === unknown ? extreme : found));
    equations.set(unknown, union([side(lower, EMPTY), intersection([free(bounded), side(upper, ANY)])]));
  }
  const solved = solveInOrder(equations);
  return new Map([...unknowns].map(([bounded, unknown]) => [bounded, solved.get(unknown) as Type]));
}

/** Solves `variable = body`, making a recursive type only for the variables that are on a cycle. */
export function solveInOrder(equations: ReadonlyMap<Variable, Type>): Map<Variable, Type> {
  const solved = new Map<Variable, Type>();
  const stack: Variable[] = [];
  const depths = new Map<Variable, number>();
  // Tarjan's algorithm: gives the least depth on the stack that the variable leads back to.
  const visit = (unknown: Variable): number => {
    if (solved.has(unknown) || !equations.has(unknown)) return Infinity;
    if (depths.has(unknown)) return depths.get(unknown) as number;
    const depth = stack.push(unknown) - 1;
    depths.set(unknown, depth);
    const reached = variablesOf([equations.get(unknown) as Type]).reduce(
      (low, next) => Math.min(low, visit(next)),
      Infinity,
    );
    if (reached < depth) return reached;
    const fill = replacing((found) => solved.get(found) ?? found);
    const group = new Map(stack.splice(depth).map((member) => [member, fill(equations.get(member) as Type)]));
    for (const [member, type] of reached === depth ? solveEquations(group) : group) solved.set(member, type);
    return Infinity;
  };
  for (const unknown of equations.keys()) visit(unknown);
  return solved;
}

/**
 * A variable that stands in both bounds has its own demands written only in the upper one. The lower one must be held
 * to them too, or a large instance of that variable would put it outside the upper one.
 */
function consistent({ lower, upper }: Interval): Interval {
  if (lower.level === GROUND || upper.level === GROUND) return { lower, upper };
  const above = variablesOf([upper]);
  const shares = variablesOf([lower]).some((one) => !isBounded(one) && above.includes(one));
  return { lower: shares && !isSubtype(lower, upper) ? intersection([lower, upper]) : lower, upper };
}

export function intervalOf({ lower, upper, pinned }: Variable): Interval {
  if (pinned) return { lower: pinned, upper: pinned };
  return consistent({
    lower: union(lower.map(({ type }) => type)),
    upper: intersection(upper.map(({ type }) => type)),
  });
}

export function isBounded({ lower, upper, pinned }: Variable): boolean {
  return lower.length > 0 || upper.length > 0 || pinned !== undefined;
}

/** What each of these variables that has bounds stands for. `free` gives what is left to choose of it. */
export function boundsAsTypes(variables: readonly Variable[], free: (bounded: Variable) => Type): Map<Variable, Type> {
  const intervals = new Map(variables.filter(isBounded).map((one) => [one, intervalOf(one)]));
  return intervals.size ? solveIntervals(intervals, (one) => (one.pinned ? EMPTY : free(one))) : new Map();
}

export function inlineBounds(type: Type, variables: readonly Variable[]): Type {
  const solved = boundsAsTypes(variables, (bounded) => bounded);
  return solved.size ? substitute(type, solved) : type;
}
