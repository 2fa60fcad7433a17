// From the equations that coalescing finds to recursive types.

import { ANY, EMPTY, rebuild } from "../build";
import { solveEquations } from "../declare";
import { spend } from "../session";
import { replacing, unfold } from "../substitute";
import type { Type, Variable, Variance } from "../type";
import { COVARIANT, GENERIC, isAtom } from "../type";

export interface Equation {
  body: Type;
  readonly polarity: Variance;
}

export type Equations = ReadonlyMap<Variable, Equation>;

/** Replaces the variables that stand under no atom. */
function atTop(type: Type, replace: (found: Variable) => Type): Type {
  if (type.level < GENERIC || isAtom(type)) return type;
  spend();
  if (type.kind === "variable") return replace(type);
  if (type.kind !== "alias")
    return rebuild(
      type,
      type.parts.map((part) => atTop(part, replace)),
    );
  const replaced = atTop(unfold(type), replace);
  return replaced === unfold(type) ? type : replaced;
}

/** A type that leads back to itself through no atom, as `X = X | t`, gains nothing by that: it is `t`. */
function guardedBody(equations: Equations, unknown: Variable, around: readonly Variable[]): Type {
  const { body, polarity } = equations.get(unknown) as Equation;
  if (around.includes(unknown)) return polarity === COVARIANT ? EMPTY : ANY;
  return atTop(body, (found) => (equations.has(found) ? guardedBody(equations, found, [...around, unknown]) : found));
}

/** A function that puts the recursive types in the place of their unknowns. */
export function tieKnots(equations: Equations): (type: Type) => Type {
  if (!equations.size) return (type) => type;
  const solved = solveEquations(new Map([...equations.keys()].map((one) => [one, guardedBody(equations, one, [])])));
  return replacing((found) => solved.get(found) ?? found, GENERIC);
}
