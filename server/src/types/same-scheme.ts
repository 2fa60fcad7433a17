// Equality of schemes up to the renaming of their variables. It is finer than equivalence, so that equal schemes also
// print alike and make the solver take the same steps.

import { monomorphic } from "./substitute";
import type { AliasDefinition, Bound, Scheme, Type, Variable } from "./type";
import { isAtom } from "./type";

function sameMark(left: Type, right: Type): boolean {
  if (left.kind !== right.kind || left.parts.length !== right.parts.length) return false;
  return !isAtom(left) || (left.family === (right as typeof left).family && left.key === (right as typeof left).key);
}

const PLAIN_DEPTH = 5;

/** Needs none of the tables that deep or recursive types do. */
function isPlainlySame(left: Type, right: Type, depth: number): boolean {
  if (left === right) return true;
  if (!depth || left.kind === "variable" || left.kind === "alias" || !sameMark(left, right)) return false;
  return left.parts.every((part, index) => isPlainlySame(part, right.parts[index], depth - 1));
}

/** Variables that a scheme does not quantify, weak ones among them, are compared by identity. */
export function sameScheme(first: Scheme, second: Scheme): boolean {
  if (first.variables.length !== second.variables.length) return false;
  return (!first.variables.length && isPlainlySame(first.body, second.body, PLAIN_DEPTH)) || sameRenamed(first, second);
}

function sameRenamed(first: Scheme, second: Scheme): boolean {
  const renamed = new Map<Variable, Variable>();
  const assumed = new Map<AliasDefinition, AliasDefinition>();
  const matched = new Map<Type, Type>();
  const pair = (left: readonly Variable[], right: readonly Variable[]): void =>
    left.forEach((one, index) => renamed.set(one, right[index]));

  const sameAlias = (left: AliasDefinition, right: AliasDefinition): boolean => {
    if (left === right || assumed.get(left) === right) return true;
    if (left.name !== undefined || right.name !== undefined || assumed.has(left)) return false;
    assumed.set(left, right);
    pair(left.parameters, right.parameters);
    return same(left.body, right.body);
  };
  const same = (left: Type, right: Type): boolean => {
    if (left.kind === "variable") return (renamed.get(left) ?? left) === right;
    if (matched.get(left) === right) return true;
    if (!sameMark(left, right)) return false;
    if (left.kind === "alias" && !sameAlias(left.definition, (right as typeof left).definition)) return false;
    if (!left.parts.every((part, index) => same(part, right.parts[index]))) return false;
    matched.set(left, right);
    return true;
  };
  const sameBounds = (left: readonly Bound[], right: readonly Bound[]): boolean =>
    left.length === right.length && left.every(({ type }, index) => same(type, right[index].type));

  pair(first.variables, second.variables);
  return (
    same(first.body, second.body) &&
    first.variables.every((left, index) => {
      const right = second.variables[index];
      if (left.name !== right.name || left.rigid !== right.rigid || left.open !== right.open) return false;
      if (left.pinned && right.pinned ? !same(left.pinned, right.pinned) : left.pinned !== right.pinned) return false;
      return sameBounds(left.lower, right.lower) && sameBounds(left.upper, right.upper);
    })
  );
}

/** The same for two types that quantify nothing, which may come from different sessions. */
export function sameTerm(left: Type, right: Type): boolean {
  return sameScheme(monomorphic(left), monomorphic(right));
}
