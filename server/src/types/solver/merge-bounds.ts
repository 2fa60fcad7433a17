// Keeping a variable's bounds small once they are types, so that later bindings instantiate little.

import {
  ANY,
  ANY_TAG,
  conjunctsOf,
  DYNAMIC,
  EMPTY,
  intersection,
  membersOf,
  negation,
  rebuild,
  TAG_FAMILY,
  union,
} from "../build";
import { forEachTopAtom, headOf, OTHER_FAMILIES, restrict, topOfHead } from "../heads";
import { isGround, splitGround } from "../narrow";
import { variablesOf } from "../substitute";
import { areDisjoint, isSubtype } from "../subtyping";
import type { Atom, Type } from "../type";
import { COVARIANT, GROUND, HAS_ARROW, isAtom } from "../type";

/**
 * How much of what ties the components of a tuple together is kept: all of it; all but that between variables, which
 * keeps the types of ML code small; or none.
 */
export type Grain = "exact" | "coarse" | "widened";

const COMPARED_UP_TO = 12;
const MOST_SHAPES = 4;

/** Replaces each group of members that have the same key, at the place of its first, by what `merge` makes of it. */
function mergeGroups(
  types: readonly Type[],
  keyOf: (type: Type) => string | undefined,
  merge: (group: Type[]) => Type,
): Type[] {
  const groups = new Map<string | Type, Type[]>();
  for (const type of types) {
    const key = keyOf(type) ?? type;
    if (groups.has(key)) groups.get(key)?.push(type);
    else groups.set(key, [type]);
  }
  return [...groups.values()].map((group) => (group.length > 1 ? merge(group) : group[0]));
}

function partwise(group: Type[], join: (types: Type[]) => Type): Type {
  const parts = group[0].parts.map((_, index) => join(group.map(({ parts }) => parts[index])));
  return rebuild(group[0], parts);
}

function nominalOf(type: Type): Atom | undefined {
  const conjuncts = conjunctsOf(type);
  const instances = conjuncts.filter((conjunct) => conjunct.kind === "nominal");
  const isShaped = instances.length === 1 && conjuncts.every((one) => one === instances[0] || isGround(one));
  return isShaped ? instances[0] : undefined;
}

/** Values of one instance of a declared type: the instance, and the constructors that are possible. */
function joinShapes(group: Type[]): Type {
  const instance = nominalOf(group[0]) as Atom;
  if (group.includes(instance)) return instance;
  const shapes = union(group.map((member) => intersection(conjunctsOf(member).filter((one) => one !== instance))));
  const members = membersOf(shapes);
  const outline = (shape: Type): Type => (shape.kind === "constructed" ? topOfHead(shape) : shape);
  return intersection([instance, members.length > MOST_SHAPES ? union(members.map(outline)) : shapes]);
}

function isMadeOfVariables(type: Type): boolean {
  return type.kind === "variable" || (type.kind === "union" && type.parts.every(isMadeOfVariables));
}

/** Two products are one when they differ in a single component, or when the grain allows. */
function joinProducts(group: Type[], grain: Grain): Type {
  if (grain === "widened") return partwise(group, (parts) => joinOutputs(parts, grain));
  if (group.length > COMPARED_UP_TO) return union(group);
  const joined: Type[] = [];
  for (const product of group) {
    const index = joined.findIndex(({ parts }) => {
      const differing = parts.flatMap((part, at) => (part === product.parts[at] ? [] : [[part, product.parts[at]]]));
      return differing.length <= 1 || (grain === "coarse" && differing.flat().every(isMadeOfVariables));
    });
    if (index < 0) joined.push(product);
    else joined[index] = partwise([joined[index], product], (parts) => joinOutputs(parts, grain));
  }
  return union(joined);
}

/** A product of variables less some tuples, which a coarse grain finds not worth telling from the product. */
function withoutExceptions(type: Type): Type {
  const [, others] = splitGround(type);
  return type.kind === "intersection" && others.length === 1 && others[0].kind === "tuple" ? others[0] : type;
}

/** In OCaml the members of a union have one type, so `dynamic` adds nothing to one that has all its values. */
export function mlUnion(types: readonly Type[]): Type {
  const whole = union(types);
  if (whole.kind !== "union" || !whole.parts.includes(DYNAMIC)) return whole;
  const isFull = whole.parts.some(({ kind, parts }) => kind === "base" || (kind === "nominal" && !parts.length));
  return isFull ? union(whole.parts.filter((member) => member !== DYNAMIC)) : whole;
}

export function joinOutputs(types: Type[], grain: Grain): Type {
  const all = membersOf(grain === "coarse" ? mlUnion(types) : union(types));
  const members = grain !== "exact" ? all.map(withoutExceptions) : all;
  if (members.length < 2) return members[0] ?? EMPTY;
  const whole = new Set(members.flatMap((member) => (member.kind === "nominal" ? member.family : [])));
  const needed = members.filter((one) => !(one.kind === "constructed" && !one.parts.length && whole.has(one.family)));
  const keyOf = (type: Type): string | undefined =>
    type.kind === "tag" || type.kind === "tuple" ? type.key : nominalOf(type)?.id.toString();
  const merge = (group: Type[]): Type => {
    if (group[0].kind === "tuple") return joinProducts(group, grain);
    return group[0].kind === "tag" ? partwise(group, (parts) => joinOutputs(parts, grain)) : joinShapes(group);
  };
  return union(mergeGroups(needed, keyOf, merge));
}

function isAboutTagsOnly(type: Type): boolean {
  if (isAtom(type)) return type.family === TAG_FAMILY;
  const isBoolean = type.kind === "union" || type.kind === "intersection" || type.kind === "negation";
  return isBoolean && type.parts.every(isAboutTagsOnly);
}

function payloadOfFormula(formula: Type): Type {
  if (isAtom(formula)) return formula.parts[0];
  const parts = formula.parts.map(payloadOfFormula);
  return formula.kind === "intersection" ? mergeInputs(parts) : rebuild(formula, parts);
}

/** Demands about tags as one union: a member for each tag that they name, and one for all other values. */
function mergeTagDemands(demands: Type[]): Type {
  const whole = intersection(demands);
  const named = new Map<string, Atom>();
  // The demand that lists the tags comes first, since it has them in the order of the cases.
  const isList = (demand: Type): boolean => membersOf(demand).every((member) => member.kind === "tag");
  for (const demand of [...demands.filter(isList), ...demands.filter((one) => !isList(one))])
    forEachTopAtom(
      demand,
      (atom) => void (atom.key !== undefined && !named.has(atom.key) && named.set(atom.key, atom)),
    );
  const otherTags = restrict(whole, headOf(ANY_TAG as Atom)) === ANY;
  const otherValues = restrict(whole, OTHER_FAMILIES) === ANY;
  const [members, excepted]: Type[][] = [[], []];
  for (const atom of named.values()) {
    const formula = restrict(whole, headOf(atom));
    if (otherTags && formula === ANY) continue;
    if (otherTags) excepted.push(topOfHead(atom));
    if (formula !== EMPTY) members.push(atom.parts.length ? rebuild(atom, [payloadOfFormula(formula)]) : atom);
  }
  if (otherTags) members.push(intersection([otherValues ? ANY : ANY_TAG, negation(union(excepted))]));
  else if (otherValues) members.push(negation(ANY_TAG));
  return union(members);
}

/** Each case of a match leaves such a demand when nothing is asked of its variables. */
function demandsNothing(type: Type): boolean {
  return (
    isGround(type) &&
    type.kind === "union" &&
    type.parts.some(({ kind }) => kind === "negation") &&
    isSubtype(ANY, type)
  );
}

/** A demand with variables of its own seldom follows from one with others, and finding that out is costly. */
function mayImply(demand: Type, other: Type): boolean {
  if (demand.level === GROUND || other.level === GROUND) return true;
  const own = variablesOf([demand]);
  return variablesOf([other]).every((one) => own.includes(one));
}

export function mergeInputs(types: Type[]): Type {
  const conjuncts = conjunctsOf(intersection(types));
  const all = conjuncts.length > COMPARED_UP_TO ? conjuncts.filter((one) => !demandsNothing(one)) : conjuncts;
  if (all.length < 2) return all[0] ?? ANY;
  const keyOf = (type: Type): string | undefined => {
    if (isAboutTagsOnly(type)) return TAG_FAMILY;
    if (type.kind === "arrow") return `${type.family}${type.parts[0].id}`;
    const isCovariant = type.kind === "nominal" && type.declaration.variances.every((one) => one === COVARIANT);
    return type.kind === "tuple" || isCovariant ? (type as Atom).family : undefined;
  };
  const merged = mergeGroups(all, keyOf, (group) =>
    isAboutTagsOnly(group[0]) ? mergeTagDemands(group) : partwise(group, mergeInputs),
  );
  if (merged.length > COMPARED_UP_TO) return intersection(merged);
  const ground = intersection(merged.filter(isGround));
  const isPossible = (member: Type): boolean => !isGround(member) || !areDisjoint(member, ground);
  const kept = merged.map((one) =>
    one.kind === "union" && !isGround(one) ? union(one.parts.filter(isPossible)) : one,
  );
  for (const conjunct of [...kept]) {
    if (conjunct.kind === "variable" || conjunct.kind === "nominal") continue;
    const others = kept.filter((other) => other !== conjunct && other.kind !== "variable");
    const isImplied =
      conjunct === DYNAMIC
        ? others.some((other) => isGround(other) && !(other.traits & HAS_ARROW))
        : others.some((other) => mayImply(other, conjunct) && isSubtype(other, conjunct));
    if (isImplied) kept.splice(kept.indexOf(conjunct), 1);
  }
  return intersection(kept);
}
