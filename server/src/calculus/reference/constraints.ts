// The constraints of the paper's section 5.1.

import type { Variable as Name } from "../term/term";
import type { Path, Span } from "../../syntax/tree";
import { variable } from "../../types/build";
import { unfold, variablesOf } from "../../types/substitute";
import { isEmpty } from "../../types/subtyping";
import type { Type, Variable } from "../../types/type";

/** An environment that holds types and no schemes. */
export type Bindings = ReadonlyMap<Name, Type>;

export type Constraint =
  | { kind: "subtype"; left: Type; right: Type }
  /** `x <= t`. A path is a name from outside the binding. */
  | { kind: "instance"; name: Name | Path; type: Type }
  | { kind: "def"; bindings: Bindings; body: Constraint[] }
  | { kind: "let"; first: Constraint[]; branches: { bindings: Bindings; body: Constraint[] }[] }
  /** Not in the paper, and no constraint at all unless empty solutions are refused: the type must not become empty. */
  | { kind: "argument"; type: Type };

/** The paper's calculus has no such construct. The message names it: "a guard". */
export class OutsideFragment extends Error {
  constructor(
    construct: string,
    readonly at: Span | undefined,
  ) {
    super(construct);
  }
}

export function subtype(left: Type, right: Type): Constraint {
  return { kind: "subtype", left, right };
}

export function argument(type: Type): Constraint {
  return { kind: "argument", type };
}

/** Levels mean nothing here, so all variables have the same one. */
export function fresh(): Variable {
  return variable(1);
}

/** The parameters of the type's arrows that an instance could make empty, and the variables in them. */
export function parameterParts(type: Type, seen: Set<Type> = new Set()): Type[] {
  if (seen.size === seen.add(type).size) return [];
  if (type.kind !== "arrow")
    return (type.kind === "alias" ? [unfold(type)] : type.parts).flatMap((part) => parameterParts(part, seen));
  const [parameter, result] = type.parts;
  const variables = variablesOf([parameter]);
  return [
    ...variables,
    ...(variables.length && !isEmpty(parameter) ? [parameter] : []),
    ...parameterParts(result, seen),
  ];
}
