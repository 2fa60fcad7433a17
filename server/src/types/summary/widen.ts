// Moves a type towards what ML would write: results grow and parameters shrink, so the new type is a supertype of the
// old. No step merges what tags tell apart.

import {
  ANY,
  BASES,
  conjunctsOf,
  DYNAMIC,
  intersection,
  membersOf,
  nominal,
  rebuild,
  TAG_FAMILY,
  union,
} from "../build";
import { CONS } from "../builtin";
import { partsAtParameters } from "../simplify/arguments";
import { normalise } from "../simplify/normalise";
import { rewrite } from "../simplify/rewrite";
import { groupBy, hasUnknownAtTop, isConnective, isUnknown, measure, takenAtoms } from "../simplify/terms";
import { expose } from "../substitute";
import { isEmpty, isSubtype } from "../subtyping";
import type { Atom, Constructed, Type, Variance } from "../type";
import { CONTRAVARIANT, COVARIANT, GROUND, HAS_DYNAMIC, HAS_TAG, isAtom } from "../type";
import { polarityOfPart } from "../variance";
import { demandedShape } from "./demands";

export function hasTag(type: Type): boolean {
  return (type.traits & HAS_TAG) !== 0;
}

/** Says which constructors a value has, and nothing else. */
const isSkeleton: (type: Type) => boolean = measure(
  (type) =>
    type === ANY ||
    ((type.kind === "constructed" || type.kind === "tuple" || isConnective(type)) && type.parts.every(isSkeleton)),
);

/** Says all there is to say of its values, as `[]` and `int` do and `Some of any` does not. */
const isComplete: (type: Type) => boolean = measure(
  (type) =>
    type.level === GROUND && (isAtom(type) || type.kind === "union") && !hasTag(type) && type.parts.every(isComplete),
);

function familiesOf(type: Type): Set<string> {
  return new Set(takenAtoms(type).map(({ family }) => family));
}

/** True when ML could give the types one type. */
function areAlike(types: readonly Type[]): boolean {
  return familiesOf(union(types.filter((type) => type !== ANY))).size <= 1;
}

/** One atom around (or, `inward`, within) atoms of one head, if their invariant parts agree. */
function combine(atoms: readonly Atom[], inward: boolean): readonly Type[] {
  const [first] = atoms;
  if (atoms.length === 1 || !first.parts.length) return atoms;
  const parts: Type[] = [];
  for (const index of first.parts.keys()) {
    const column = [...new Set(atoms.map((atom) => atom.parts[index]))];
    const polarity = polarityOfPart(first, index, inward ? CONTRAVARIANT : COVARIANT);
    if (column.length === 1) parts.push(column[0]);
    else if (polarity === COVARIANT && (first.kind === "nominal" || areAlike(column))) parts.push(union(column));
    else if (polarity === CONTRAVARIANT && !isEmpty(intersection(column))) parts.push(intersection(column));
    else return atoms;
  }
  return [rebuild(first, parts)];
}

/** Whether merging would forget which tags go with which other parts. */
function correlatesTags(atoms: readonly Atom[]): boolean {
  if (atoms[0].kind === "nominal") return false;
  const differing = atoms[0].parts
    .map((_, index) => atoms.map(({ parts }) => parts[index]))
    .filter((column) => new Set(column).size > 1);
  return differing.length > 1 && differing.some((column) => column.some(hasTag));
}

function combineByHead(types: readonly Type[], inward: boolean): Type[] {
  const groups = groupBy(new Set(types), (type) =>
    type.kind === "nominal" || type.kind === "tuple" || type.kind === "arrow" ? type.family : type,
  );
  return groups.flatMap((group) =>
    group.length === 1 || correlatesTags(group as Atom[]) ? group : combine(group as Atom[], inward),
  );
}

/** The least instance of its type that holds the constructor, if there is one. */
function instanceAround(type: Constructed): Type {
  const { declaration } = type.of;
  const { parameters } = declaration;
  if (parameters.length && !declaration.structural) return type;
  const found = partsAtParameters(nominal(declaration, parameters), parameters, type, normalise);
  const instance = nominal(declaration, found.map(union));
  return isSubtype(type, instance) ? instance : type;
}

/** `'a list & any :: any` is no smaller an instance than `'a list`. The same does not go for `'a list & []`. */
function withoutSkeleton(member: Type): Type {
  if (member.kind !== "intersection" || member.parts.length !== 2) return member;
  const [instance, skeleton] = member.parts;
  if (instance.kind !== "nominal" || !isSkeleton(skeleton)) return member;
  return !instance.parts.length || (skeleton.kind === "constructed" && skeleton.of === CONS) ? instance : member;
}

function widenMember(member: Type, dropsFilters: boolean): readonly Type[] {
  if (member.kind === "literal") return [BASES[member.base]];
  if (member.kind === "constructed") return [instanceAround(member)];
  if (member.kind === "negation") return [hasTag(member) ? member : ANY];
  if (member.kind !== "intersection") return [member];
  const unknowns = member.parts.filter(hasUnknownAtTop);
  const filter = intersection(member.parts.filter((part) => !hasUnknownAtTop(part)));
  if (unknowns.length) {
    if (isComplete(filter)) return membersOf(filter).flatMap((one) => widenMember(one, dropsFilters));
    return dropsFilters && !hasTag(filter) ? membersOf(intersection(unknowns)) : [member];
  }
  const instances = member.parts.filter(({ kind }) => kind === "nominal");
  const isRecord = instances.some((one) => one.kind === "nominal" && one.declaration.form === "record");
  const isNeeded = (part: Type): boolean =>
    (hasTag(part) && !isRecord) || (!instances.length && part.kind !== "negation");
  return [intersection(member.parts.filter((part) => instances.includes(part) || isNeeded(part)))];
}

function widenResult(type: Type, dropsFilters: boolean): Type {
  const widenAll = (members: readonly Type[]): Type =>
    union(
      combineByHead(
        members.flatMap((member) => widenMember(member, dropsFilters)),
        false,
      ),
    );
  if (isAtom(type)) return widenAll([type]);
  // Atoms are merged before the normal form is sought, which would compare each with each.
  const early = membersOf(type)
    .map(withoutSkeleton)
    .map((member) => (member.kind === "literal" ? BASES[member.base] : member));
  return widenAll(membersOf(normalise(union(combineByHead(early, false)))));
}

function narrowParameter(type: Type): Type {
  if (isAtom(type)) return type;
  const narrowFilter = (filter: Type): Type => {
    const members = membersOf(demandedShape(filter));
    return union(members.map((member) => intersection(combineByHead(conjunctsOf(member), true))));
  };
  const normal = normalise(type);
  if (!hasUnknownAtTop(normal)) return narrowFilter(normal);
  return union(
    membersOf(normal).map((member) => {
      const conjuncts = conjunctsOf(member);
      const filter = intersection(conjuncts.filter((part) => !hasUnknownAtTop(part)));
      return intersection([...conjuncts.filter(hasUnknownAtTop), narrowFilter(filter)]);
    }),
  );
}

/** `dynamic` fits anywhere, so `int | dynamic` may be written `int`. In a union of tags it says that there may be others. */
function withoutDynamic(given: Type): Type {
  const type = given.kind === "union" && given.traits & HAS_DYNAMIC ? union(given.parts.map(withoutDynamic)) : given;
  if (!isConnective(type) || !type.parts.includes(DYNAMIC)) return type;
  if (type.kind === "union" && familiesOf(type).has(TAG_FAMILY)) return type;
  const rest = type.parts.filter((part) => part !== DYNAMIC);
  return type.kind === "union"
    ? union(rest)
    : rest.every(({ kind }) => kind === "negation")
      ? type
      : intersection(rest);
}

/** True of `1`, `None` and `Some of (1 | 2)`. */
const isConstant: (type: Type) => boolean = measure(
  (type) =>
    type.kind === "literal" ||
    ((type.kind === "constructed" || type.kind === "tuple" || type.kind === "union") && type.parts.every(isConstant)),
);

/** Forgets only which constants a result can be: `1` gives `int`, and `None` gives `empty option`. */
export function widenConstants(type: Type): Type {
  const widened = (part: Type): Type => {
    if (part.kind === "union") return union(part.parts.map(widened));
    if (part.kind === "constructed" && isConstant(part)) return instanceAround(part);
    return part.kind === "literal" ? BASES[part.base] : part;
  };
  return rewrite(type, (part, at) => (at === COVARIANT ? widened(expose(part)) : expose(part)), COVARIANT);
}

/** `dropsFilters` also turns a result `'a \ []` into `'a`. */
export function widen(type: Type, polarity: Variance, dropsFilters: boolean): Type {
  const step = (part: Type, at: Variance): Type => {
    if (isUnknown(part)) return part;
    if (at === COVARIANT) return withoutDynamic(widenResult(part, dropsFilters));
    return withoutDynamic(at === CONTRAVARIANT ? narrowParameter(part) : normalise(part));
  };
  return rewrite(type, step, polarity);
}
