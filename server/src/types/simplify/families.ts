// The normal form of a type that has no variable at its top: a union with a member or a few for each head.

import { ANY, ANY_TAG, BASES, conjunctsOf, constructed, difference, intersection, negation } from "../build";
import { rebuild, TAG_FAMILY, union } from "../build";
import type { Head } from "../heads";
import { declarationOf, headOf, headsOf, OTHER_FAMILIES, restrict } from "../heads";
import { projectPayload } from "../project";
import { isEmpty, isSubtype } from "../subtyping";
import type { Atom, Type } from "../type";
import { declaredMembers, isEmptyAt } from "./declared";
import { arrowMembers, COMPARED_UP_TO, tupleMembers } from "./products";
import { groupBy, isConnective, measure, withoutNeedless } from "./terms";

/** Puts declared names in the place of some members of a union. */
export type Fold = (members: readonly Type[]) => readonly Type[];

function keyedMembers(type: Type, heads: readonly Head[]): Type[] {
  return heads.flatMap((head) => {
    const sample = head.atom as Atom;
    if (head.key === undefined || isEmptyAt(type, head)) return [];
    return sample.parts.length ? rebuild(sample, [projectPayload(type, sample)]) : sample;
  });
}

/** The type without what is taken away from its payloads and components. */
const shapeOf: (type: Type) => Type = measure((type) => {
  if (type.kind === "negation") return ANY;
  const isData = type.kind === "tag" || type.kind === "constructed" || type.kind === "tuple";
  return isData || isConnective(type) ? rebuild(type, type.parts.map(shapeOf)) : type;
});

/**
 * `whole \ removed`. What a catch-all leaves, `` whole \ `A of (any \ t) ``, is written the way the match was:
 * `` `A of t | whole \ `A of any ``.
 */
function without(whole: Type, removed: readonly Type[], fold: Fold): Type[] {
  const isData = (member: Type): boolean => ["tag", "constructed", "tuple"].includes(conjunctsOf(member)[0].kind);
  const uneven = new Set(removed.filter((member) => isData(member) && shapeOf(member) !== member));
  const shapes = union([...uneven].map(shapeOf));
  const kept = uneven.size ? membersByFamily(difference(shapes, union(removed)), fold) : [];
  const gone = removed.map((member) => (uneven.has(member) ? shapeOf(member) : member));
  const distinct = uneven.size && gone.length <= COMPARED_UP_TO ? withoutNeedless(gone, isSubtype) : gone;
  return [...kept, intersection([whole, ...fold(distinct).map(negation)])];
}

function familyMembers(type: Type, heads: readonly Head[], fold: Fold): Type[] {
  const sample = heads[0].atom as Atom;
  const declaration = declarationOf(sample);
  if (declaration) return declaredMembers(type, declaration, heads);
  if (sample.kind === "tuple") return tupleMembers(type, heads[0]);
  if (sample.kind === "arrow") return arrowMembers(type, heads[0]);
  const rest = heads.find(({ key }) => key === undefined);
  if (rest && !isEmptyAt(type, rest)) {
    const whole = sample.family === TAG_FAMILY ? ANY_TAG : BASES[sample.family as keyof typeof BASES];
    return without(whole, keyedMembers(negation(type), heads), fold);
  }
  const members = keyedMembers(type, heads);
  const isEveryCharacter = sample.family === "char" && members.length > 255 && isSubtype(BASES.char, type);
  return isEveryCharacter ? [BASES.char] : members;
}

function membersByFamily(type: Type, fold: Fold): Type[] {
  const heads = headsOf(type).filter((head) => head !== OTHER_FAMILIES);
  return groupBy(heads, ({ family }) => family).flatMap((family) => familyMembers(type, completed(family), fold));
}

/** `headsOf` leaves out the constructors that cannot occur, and a declared type needs them all. */
function completed(heads: readonly Head[]): readonly Head[] {
  const constructors = declarationOf(heads[0].atom)?.constructors ?? [];
  if (heads[0].key === undefined || !constructors.length) return heads;
  return constructors.map((one) => headOf(constructed(one, one.payload && ANY) as Atom));
}

function isPlainUnion({ kind, parts }: Type): boolean {
  const isTag = (part: Type): boolean => part.kind === "tag" || (part.kind === "literal" && part.base !== "char");
  return (
    kind === "union" && parts.every(isTag) && new Set(parts.map((part) => (part as Atom).key)).size === parts.length
  );
}

export function normaliseFamilies(type: Type, fold: Fold): Type {
  if (isPlainUnion(type)) return union(fold(type.parts.filter((member) => !isEmpty(member))));
  if (restrict(type, OTHER_FAMILIES) !== ANY) return union(fold(membersByFamily(type, fold)));
  return union(fold(without(ANY, membersByFamily(negation(type), fold), fold)));
}
