// Keeping a variable's bounds small once they are types, so that later bindings instantiate little.

import { ANY, conjunctsOf, DYNAMIC, EMPTY, intersection, membersOf, negation, rebuild, TAG_FAMILY } from "../build";
import { ANY_TAG, union } from "../build";
import { forEachTopAtom, headOf, OTHER_FAMILIES, restrict, topOfHead } from "../heads";
import { isGround } from "../narrow";
import { areDisjoint, isSubtype } from "../subtyping";
import type { Atom, Type } from "../type";
import { COVARIANT, HAS_ARROW, isAtom } from "../type";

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

export function joinOutputs(types: Type[]): Type {
  const members = membersOf(union(types));
  if (members.length < 2) return members[0] ?? EMPTY;
  const whole = new Set(members.flatMap((member) => (member.kind === "nominal" ? member.family : [])));
  const needed = members.filter((one) => !(one.kind === "constructed" && !one.parts.length && whole.has(one.family)));
  const keyOf = (type: Type): string | undefined => (type.kind === "tag" ? type.key : nominalOf(type)?.id.toString());
  return union(
    mergeGroups(needed, keyOf, (group) => (group[0].kind === "tag" ? partwise(group, joinOutputs) : joinShapes(group))),
  );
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
  forEachTopAtom(whole, (atom) => void (atom.key !== undefined && !named.has(atom.key) && named.set(atom.key, atom)));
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

export function mergeInputs(types: Type[]): Type {
  const all = conjunctsOf(intersection(types));
  if (all.length < 2) return all[0] ?? ANY;
  const keyOf = (type: Type): string | undefined => {
    if (isAboutTagsOnly(type)) return TAG_FAMILY;
    const isCovariant = type.kind === "nominal" && type.declaration.variances.every((one) => one === COVARIANT);
    return type.kind === "tuple" || isCovariant ? (type as Atom).family : undefined;
  };
  const merged = mergeGroups(all, keyOf, (group) =>
    isAboutTagsOnly(group[0]) ? mergeTagDemands(group) : partwise(group, mergeInputs),
  );
  if (merged.length > COMPARED_UP_TO) return intersection(merged);
  const ground = intersection(merged.filter(isGround));
  const isPossible = (member: Type): boolean => !isGround(member) || !areDisjoint(member, ground);
  const kept = merged.map((one) => (one.kind === "union" && !isGround(one) ? union(one.parts.filter(isPossible)) : one));
  for (const conjunct of [...kept]) {
    if (conjunct.kind === "variable" || conjunct.kind === "nominal") continue;
    const others = kept.filter((other) => other !== conjunct && other.kind !== "variable");
    const isImplied =
      conjunct === DYNAMIC
        ? others.some((other) => isGround(other) && !(other.traits & HAS_ARROW))
        : others.some((other) => isSubtype(other, conjunct));
    if (isImplied) kept.splice(kept.indexOf(conjunct), 1);
  }
  return intersection(kept);
}
