// Splitting a type by the head of its values. Two heads never interact, so every question about a type is one small
// question for each head that it mentions, and one for all the rest.

import { ANY, ANY_TAG, BASES, constructed, EMPTY, intersection, literal, membersOf } from "./build";
import { negation, rebuild, TAG_FAMILY, union } from "./build";
import { spend } from "./session";
import { unfold } from "./substitute";
import type { Atom, Declaration, Type, Union } from "./type";
import { isAtom, isOverlapping } from "./type";

/**
 * The values of one head, or without a `key` those of the family whose head the type does not mention. The atom is
 * one of that head or family.
 */
export interface Head {
  readonly family: string;
  readonly key: string | undefined;
  readonly atom: Atom | undefined;
}

/** The values of every family that the type does not mention. */
export const OTHER_FAMILIES: Head = { family: "", key: undefined, atom: undefined };

const CHARACTERS = 256;
const INDEXED_FROM = 12;

export function headOf(atom: Atom): Head {
  return { family: atom.family, key: atom.key, atom };
}

export function declarationOf(atom: Atom | undefined): Declaration | undefined {
  return atom?.kind === "nominal" ? atom.declaration : atom?.kind === "constructed" ? atom.of.declaration : undefined;
}

/** Calls `visit` on each atom that is not under another atom. */
export function forEachTopAtom(type: Type, visit: (atom: Atom) => void): void {
  if (isAtom(type)) return visit(type);
  spend();
  for (const part of type.kind === "alias" ? [unfold(type)] : type.parts) forEachTopAtom(part, visit);
}

/** Atoms whose heads take in every value of the type, or nothing if it can hold values of any family. */
function coveringAtoms(type: Type): readonly Atom[] | undefined {
  if (isAtom(type)) return isOverlapping(type) ? undefined : [type];
  spend();
  switch (type.kind) {
    case "empty":
      return [];
    case "alias":
      return coveringAtoms(unfold(type));
    case "union": {
      const atoms: Atom[] = [];
      for (const member of type.parts) {
        const inner = coveringAtoms(member);
        if (!inner) return undefined;
        for (const atom of inner) atoms.push(atom);
      }
      return atoms;
    }
    case "intersection": {
      const single = type.parts.find((part): part is Atom => isAtom(part) && part.key !== undefined);
      if (single) return [single];
      const breadth = (atoms: readonly Atom[]): number => atoms.length + (atoms.every(({ key }) => key) ? 0 : 1e6);
      const covers = type.parts.map(coveringAtoms).filter((atoms) => atoms !== undefined);
      return covers.length ? covers.reduce((best, next) => (breadth(next) < breadth(best) ? next : best)) : undefined;
    }
    default:
      return undefined;
  }
}

/** The heads of a family of which `mentioned` are known: all of them if it is finite, else those and the rest. */
function headsOfFamily(sample: Atom, mentioned: ReadonlyMap<string, Atom>): Head[] {
  const rest: Head = { family: sample.family, key: undefined, atom: sample };
  if (!mentioned.size) return [rest];
  // Inside a recursive module, the sample may be the abstract view of a variant.
  const declaration = declarationOf(mentioned.values().next().value);
  if (declaration?.constructors.length)
    return declaration.constructors.map((one) => headOf(constructed(one, one.payload && ANY) as Atom));
  const heads = [...mentioned.values()].map(headOf);
  const complete = sample.key === sample.family || (sample.family === "char" && mentioned.size >= CHARACTERS);
  return complete ? heads : [...heads, rest];
}

/** Disjoint heads that take in every value of the type. The type treats the values of each alike at its top. */
export function headsOf(type: Type): Head[] {
  const cover = coveringAtoms(type);
  if (cover?.length === 1 && cover[0].key !== undefined) return [headOf(cover[0])];
  const families = new Map<string, { sample: Atom; whole: boolean; mentioned: Map<string, Atom> }>();
  const add = (atom: Atom, whole: boolean): void => {
    let family = families.get(atom.family);
    if (!family) families.set(atom.family, (family = { sample: atom, whole, mentioned: new Map() }));
    family.whole ||= whole;
    if (atom.key !== undefined && !family.mentioned.has(atom.key)) family.mentioned.set(atom.key, atom);
  };
  for (const atom of cover ?? []) add(atom, atom.key === undefined);
  if (!cover || cover.some(({ key }) => key === undefined))
    forEachTopAtom(type, (atom) => {
      if (!isOverlapping(atom) && (!cover || families.get(atom.family)?.whole)) add(atom, true);
    });
  const heads = [...families.values()].flatMap(({ sample, whole, mentioned }) =>
    whole ? headsOfFamily(sample, mentioned) : [...mentioned.values()].map(headOf),
  );
  spend(heads.length);
  return cover ? heads : [...heads, OTHER_FAMILIES];
}

/** For a part of a long variant, one head that is worth a look before all are listed. Cases tend to take the last one last. */
export function likeliestHead(type: Type): Head | undefined {
  if (!isAtom(type)) {
    const first = type.kind === "alias" ? undefined : type.parts.find(({ kind }) => kind !== "variable");
    return first && likeliestHead(first);
  }
  const constructors = declarationOf(type)?.constructors ?? [];
  const last = constructors.length >= INDEXED_FROM ? constructors.at(-1) : undefined;
  return last ? headOf(constructed(last, last.payload && ANY) as Atom) : undefined;
}

interface UnionIndex {
  byKey: Map<string, Type[]>;
  loose: Type[];
}

const indexes = new WeakMap<Union, UnionIndex>();

/** The members of a union that may hold values of this head. */
export function membersAt(type: Union, key: string | undefined): readonly Type[] {
  if (type.parts.length < INDEXED_FROM) return type.parts;
  let index = indexes.get(type);
  if (!index) {
    indexes.set(type, (index = { byKey: new Map(), loose: [] }));
    for (const member of type.parts) {
      const keyed = member.kind === "intersection" ? member.parts.find((part) => isAtom(part) && part.key) : member;
      const own = keyed && isAtom(keyed) ? keyed.key : undefined;
      if (own === undefined) index.loose.push(member);
      else if (index.byKey.has(own)) index.byKey.get(own)?.push(member);
      else index.byKey.set(own, [member]);
    }
  }
  const keyed = key === undefined ? undefined : index.byKey.get(key);
  return keyed ? (index.loose.length ? [...keyed, ...index.loose] : keyed) : index.loose;
}

function spansItsHead(atom: Atom): boolean {
  if (atom.kind === "arrow") return atom.parts[0] === EMPTY;
  if (atom.kind === "nominal") return !atom.parts.length;
  return atom.parts.every((part) => part === ANY);
}

/** A type that agrees with `type` on the values of the head and mentions no other head. */
export function restrict(type: Type, head: Head): Type {
  if (isAtom(type)) {
    if (isOverlapping(type)) return type;
    if (type.family !== head.family || (type.key !== undefined && type.key !== head.key)) return EMPTY;
    // A declared type says something about a constructor's payload even when it has no parameters.
    if (type.kind === "nominal") return head.atom?.parts.length && head.key ? type : spansItsHead(type) ? ANY : type;
    return spansItsHead(type) ? ANY : type;
  }
  switch (type.kind) {
    case "alias":
      return restrict(unfold(type), head);
    case "union": {
      const members = membersAt(type, head.key);
      spend(1 + (members.length >> 3));
      return union(members.map((member) => restrict(member, head)));
    }
    case "intersection":
      spend(1 + (type.parts.length >> 3));
      return intersection(type.parts.map((part) => restrict(part, head)));
    case "negation":
      return negation(restrict(type.parts[0], head));
    default:
      return type;
  }
}

/** All the values of a head that has a key. */
export function topOfHead(atom: Atom): Type {
  if (atom.kind === "literal") return literal(atom.base, atom.value);
  return rebuild(
    atom,
    atom.parts.map((_, index) => (atom.kind === "arrow" && index === 0 ? EMPTY : ANY)),
  );
}

/** All the values of the atom's family, where one type can say that. */
export function topOfFamily(atom: Atom): Type | undefined {
  if (atom.family === TAG_FAMILY) return ANY_TAG;
  if (atom.kind === "base" || atom.kind === "literal") return BASES[atom.base];
  const declaration = declarationOf(atom);
  if (!declaration) return topOfHead(atom);
  if (!declaration.constructors.length) return undefined;
  return union(declaration.constructors.flatMap((one) => membersOf(constructed(one, one.payload && ANY))));
}
