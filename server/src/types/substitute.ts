// Substitution, and what is built on it: unfolding aliases and declarations, and instantiating schemes.

import { rebuild, variable } from "./build";
import { session } from "./session";
import type { Alias, Bound, Constructor, Scheme, Type, Variable } from "./type";
import { GENERIC, GROUND } from "./type";

export type Substitution = ReadonlyMap<Variable, Type>;

/** A function that replaces variables of `fromLevel` or above. It keeps what a term shares shared. */
export function replacing(replace: (found: Variable) => Type, fromLevel: number = GROUND + 1): (type: Type) => Type {
  let done: Map<Type, Type> | undefined;
  const visit = (type: Type): Type => {
    if (type.level < fromLevel) return type;
    if (type.kind === "variable") return replace(type);
    let result = done?.get(type);
    if (!result) {
      result = rebuild(type, type.parts.map(visit));
      (done ??= new Map()).set(type, result);
    }
    return result;
  };
  return visit;
}

export function substitute(type: Type, substitution: Substitution): Type {
  return replacing((found) => substitution.get(found) ?? found)(type);
}

export function applyParameters(type: Type, parameters: readonly Variable[], args: readonly Type[]): Type {
  if (!parameters.length) return type;
  return replacing((found) => args[parameters.indexOf(found)] ?? found, GENERIC)(type);
}

export function unfold(type: Alias): Type {
  const { body, parameters } = type.definition;
  if (!parameters.length) return body;
  const { unfolded } = session();
  let result = unfolded.get(type);
  if (!result) unfolded.set(type, (result = applyParameters(body, parameters, type.parts)));
  return result;
}

export function followPins(type: Type): Type {
  while (type.kind === "variable" && type.pinned) type = type.pinned;
  return type;
}

/** The type itself, past any aliases and pinned variables at its top. */
export function expose(type: Type): Type {
  for (;;) {
    if (type.kind === "alias") type = unfold(type);
    else if (type.kind === "variable" && type.pinned) type = type.pinned;
    else return type;
  }
}

/** A constructor's payload in the instance of its type that has these arguments. */
export function payloadOf(constructor: Constructor, args: readonly Type[]): Type | undefined {
  const { payload, declaration } = constructor;
  return payload && applyParameters(payload, declaration.parameters, args);
}

/** The variables written in the types, in order of first occurrence; `throughBounds` adds those of their bounds. */
export function variablesOf(types: readonly Type[], throughBounds: boolean = false): Variable[] {
  const seen = new Set<Type>();
  const found: Variable[] = [];
  const visit = (type: Type): void => {
    if (type.level === GROUND || seen.has(type)) return;
    seen.add(type);
    if (type.kind === "variable") found.push(type);
    else type.parts.forEach(visit);
  };
  types.forEach(visit);
  for (let index = 0; throughBounds && index < found.length; index++)
    for (const bound of [...found[index].lower, ...found[index].upper]) visit(bound.type);
  return found;
}

const NO_VARIABLES: readonly Variable[] = [];

export function monomorphic(body: Type): Scheme {
  return { variables: NO_VARIABLES, body };
}

/** Rule Ts-Var: the body with a fresh variable at `level`, bounds and all, for each quantified one. */
export function instantiate(scheme: Scheme, level: number, origin?: Bound["origin"]): Type {
  const { variables, body } = scheme;
  if (!variables.length) return body;
  const copies = new Map<Variable, Variable>();
  for (const quantified of variables) copies.set(quantified, variable(level));
  const copy = replacing((found) => copies.get(found) ?? found, GENERIC);
  const copyBound = (bound: Bound): Bound => ({ type: copy(bound.type), origin });
  for (const [quantified, fresh] of copies) {
    if (quantified.lower.length) fresh.lower = quantified.lower.map(copyBound);
    if (quantified.upper.length) fresh.upper = quantified.upper.map(copyBound);
  }
  return copy(body);
}
