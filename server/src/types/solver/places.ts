// A type with bounded variables as a graph of places. Places that hold one and the same term are made one, and so are
// the parts of their atoms, as unification would do. `widen.ts` reads a type off the graph.

import { conjunctsOf, intersection, membersOf, rebuild, union } from "../build";
import { isAnonymous } from "../simplify/terms";
import { membersAt, topOfHead } from "../heads";
import { spend } from "../session";
import { unfold } from "../substitute";
import { areDisjoint } from "../subtyping";
import type { Type, Union, Variance } from "../type";
import { CONTRAVARIANT, COVARIANT, GENERIC, GROUND, INVARIANT, isAtom } from "../type";
import { polarityOfPart } from "../variance";

/** All the atoms of one head at a place, as one. A part that is neither an input nor an output has no entrance. */
export interface MergedAtom {
  readonly sample: Type;
  readonly parts: readonly (Entrance | undefined)[];
}

export interface Place {
  parent: Place | undefined;
  readonly polarity: Variance;
  /** An output is their union, and an input their intersection. */
  readonly terms: Set<Type>;
  readonly atoms: Map<string, MergedAtom>;
}

/** A way into a place, with those of its terms that come this way. */
export interface Entrance {
  readonly place: Place;
  readonly terms: readonly Type[];
}

export function find(place: Place): Place {
  while (place.parent) place = place.parent;
  return place;
}

function merge(one: Place, other: Place): void {
  const [kept, gone] = [find(one), find(other)];
  if (kept === gone) return;
  spend(gone.terms.size);
  gone.parent = kept;
  for (const term of gone.terms) kept.terms.add(term);
  for (const [key, atom] of gone.atoms) addAtom(kept, key, atom);
}

function addAtom(place: Place, key: string, atom: MergedAtom): void {
  const { atoms } = find(place);
  const known = atoms.get(key);
  const parts = known?.parts.map((part, index) => {
    const added = atom.parts[index];
    return part && added && { place: part.place, terms: [...new Set([...part.terms, ...added.terms])] };
  });
  atoms.set(key, known && parts ? { sample: known.sample, parts } : atom);
  known?.parts.forEach((part, index) => part && merge(part.place, (atom.parts[index] as Entrance).place));
}

function headKey(atom: Type): string {
  const head = isAtom(atom) ? (atom.key ?? atom.family) : atom.kind === "alias" ? atom.definition.id : "";
  const fixed = atom.parts.filter((_, index) => polarityOfPart(atom, index, COVARIANT) === INVARIANT);
  return [head, ...fixed.map(({ id }) => id)].join("/");
}

/** True when the demand makes all values of the member's head meet that member. */
function isUnconditional(member: Type, demand: Union): boolean {
  if (!isAtom(member) || member.key === undefined) return false;
  const isApart = (other: Type): boolean =>
    isAtom(other) && other.key ? other.key !== member.key : areDisjoint(other, topOfHead(member));
  const others = membersAt(demand, member.key);
  spend(others.length >> 2);
  return others.every((other) => other === member || isApart(other));
}

/** What to make of an atom or a variable at the top of a term. Atoms with one key are merged. */
type Change = (found: Type, key: string, polarity: Variance) => Type;

export class Places {
  private readonly entrances = new Map<number, Entrance>();
  private readonly holders = new Map<string, Place>();
  private readonly recursive = new Map<Type, boolean>();

  /** `termsOf` flattens a type's bounds. Types of `level` or lower stay as they are. */
  constructor(
    private readonly level: number,
    private readonly termsOf: (type: Type, polarity: Variance) => Type[],
  ) {}

  enter(type: Type, polarity: Variance): Entrance {
    const known = this.entrances.get(type.id * 4 + polarity);
    if (known) return known;
    spend();
    const terms = [...new Set(this.openedTerms(type, polarity, []))];
    const place: Place = { parent: undefined, polarity, terms: new Set(terms), atoms: new Map() };
    const entrance = { place, terms };
    if (this.isShared(type)) this.entrances.set(type.id * 4 + polarity, entrance);
    for (const term of terms) this.rewrite(term, polarity, (found, key, at) => this.hold(place, found, key, at));
    return entrance;
  }

  rewrite(term: Type, polarity: Variance, change: Change, merges: boolean = true): Type {
    if (term.level <= this.level && (term.level !== GROUND || !merges)) return term;
    if (term.kind === "variable") return merges ? change(term, "", polarity) : term;
    if (!term.parts.length) return term;
    if (isAtom(term) || term.kind === "alias")
      return change(term, merges ? headKey(term) : `${term.id}:${polarity}`, polarity);
    const mergesPart = (part: Type): boolean => {
      if (term.kind === "negation" || (term.kind === "intersection" && part.level === GROUND)) return false;
      const isDemand = term.kind === "union" && polarity === CONTRAVARIANT && part.parts.length > 0;
      return merges && (!isDemand || isUnconditional(part, term));
    };
    const parts = term.parts.map((part, index) =>
      this.rewrite(part, polarityOfPart(term, index, polarity), change, mergesPart(part)),
    );
    return rebuild(term, parts);
  }

  private hold(place: Place, found: Type, key: string, polarity: Variance): Type {
    const identity = `${found.id}/${polarity}/${key}`;
    const holder = polarity === place.polarity ? this.holders.get(identity) : undefined;
    if (holder) return (merge(holder, place), found);
    if (polarity === place.polarity && this.isShared(found)) this.holders.set(identity, place);
    const parts = found.parts.map((part, index) => {
      const at = polarityOfPart(found, index, polarity);
      return at === COVARIANT || at === CONTRAVARIANT ? this.enter(part, at) : undefined;
    });
    if (parts.length) addAtom(place, key, { sample: found, parts });
    return found;
  }

  /** That two places both hold `int` is no reason to make them one. */
  private isShared(type: Type): boolean {
    if (type.level !== GROUND) return type.level > this.level;
    if (!type.parts.length) return isAnonymous(type);
    if (!this.recursive.has(type))
      this.recursive.set(
        type,
        type.parts.some((part) => this.isShared(part)),
      );
    return this.recursive.get(type) as boolean;
  }

  /** The terms have no bounded variable and no recursive type at their top. */
  private openedTerms(type: Type, polarity: Variance, around: readonly Type[]): Type[] {
    if (around.includes(type)) return [];
    const split = polarity === COVARIANT ? membersOf : conjunctsOf;
    const terms = this.termsOf(type, polarity).flatMap(split);
    return terms.flatMap((term) => split(this.opened(term, polarity, [...around, type])));
  }

  private opened(term: Type, polarity: Variance, around: readonly Type[]): Type {
    if (isAtom(term) || !this.isShared(term) || (term.kind === "variable" && term.level === GENERIC)) return term;
    const join = polarity === COVARIANT ? union : intersection;
    if (term.kind === "variable") return join(this.openedTerms(term, polarity, around));
    if (term.kind === "alias") return isAnonymous(term) ? join(this.openedTerms(unfold(term), polarity, around)) : term;
    const parts = term.parts.map((part, index) => this.opened(part, polarityOfPart(term, index, polarity), around));
    return rebuild(term, parts);
  }
}
