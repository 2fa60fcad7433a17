// The normal form of a type that has no variable at its top: a union with a member or a few for each head.

import {
  ANY,
  ANY_TAG,
  BASES,
  conjunctsOf,
  constructed,
  EMPTY,
  intersection,
  negation,
  rebuild,
  TAG_FAMILY,
  union,
} from "../build";
import type { Head } from "../heads";
import { declarationOf, headOf, headsOf, OTHER_FAMILIES, restrict } from "../heads";
import { projectPayload } from "../project";
import { isEmpty, isSubtype } from "../subtyping";
import type { Atom, Type } from "../type";
import { replaceAtTop } from "./bounds";
import { declaredMembers, isEmptyAt } from "./declared";
import { arrowMembers, tupleMembers } from "./products";
import { groupBy } from "./terms";

/** Puts declared names in the place of some members of a union. */
export type Fold = (members: readonly Type[]) => readonly Type[];

function keyedMembers(type: Type, heads: readonly Head[]): Type[] {
  return heads.flatMap((head) => {
    const sample = head.atom as Atom;
    if (head.key === undefined || isEmptyAt(type, head)) return [];
    return sample.parts.length ? rebuild(sample, [projectPayload(type, sample)]) : sample;
  });
}

/** For `any \ t` or `any * any \ t`, which is what a catch-all leaves of a payload: what `t` is taken from. */
function shapeAround(payload: Type): Type | undefined {
  if (
    restrict(
      replaceAtTop(payload, () => EMPTY),
      OTHER_FAMILIES,
    ) === ANY
  )
    return isSubtype(ANY, payload) ? undefined : ANY;
  const [first, ...rest] = conjunctsOf(payload);
  return first.kind === "tuple" && rest.length && rest.every(({ kind }) => kind === "negation") ? first : undefined;
}

/** `whole \ removed`, with `` `A of t | whole \ `A of any `` for what would be `` whole \ `A of (any \ t) ``. */
function without(whole: Type, removed: readonly Type[], fold: Fold): Type[] {
  const kept: Type[] = [];
  const gone = removed.map((member) => {
    const payload = member.kind === "tag" || member.kind === "constructed" ? member.parts[0] : undefined;
    const shape = payload && shapeAround(payload);
    if (!shape) return member;
    const excepted = union(
      conjunctsOf(payload)
        .filter((part) => part !== shape)
        .map(negation),
    );
    kept.push(rebuild(member, [isSubtype(excepted, shape) ? excepted : intersection([shape, excepted])]));
    return rebuild(member, [shape]);
  });
  return [...kept, intersection([whole, ...fold(gone).map(negation)])];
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
