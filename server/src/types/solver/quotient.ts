// Widening for recursive types that would otherwise have too many states. Places that hold one and the same term are
// made one place, and so are the parts of their atoms, as unification would do. An output only grows by this and an
// input only shrinks, so the type stays true; and it still has every use that ML would allow.

import { forEachTopAtom } from "../heads";
import { spend } from "../session";
import { unfold } from "../substitute";
import type { Atom, Type, Variance } from "../type";
import { CONTRAVARIANT, COVARIANT, isAtom } from "../type";
import { polarityOfPart } from "../variance";

interface Place {
  parent: Place | undefined;
  readonly terms: Set<Type>;
  /** By head, the places of the parts of its atoms. */
  readonly parts: Map<string, (Place | undefined)[]>;
}

function find(place: Place): Place {
  while (place.parent) place = place.parent;
  return place;
}

function merge(one: Place, other: Place): void {
  const [kept, gone] = [find(one), find(other)];
  if (kept === gone) return;
  spend(gone.terms.size);
  gone.parent = kept;
  for (const term of gone.terms) kept.terms.add(term);
  for (const [head, parts] of gone.parts) addParts(kept, head, parts);
}

function addParts(place: Place, head: string, parts: (Place | undefined)[]): void {
  const known = find(place).parts.get(head);
  if (!known) find(place).parts.set(head, parts);
  else parts.forEach((part, index) => part && known[index] && merge(known[index], part));
}

export class Quotient {
  private readonly places = new Map<number, Place>();
  private readonly holders = new Map<number, Place>();

  /** `termsOf` flattens a type's bounds. Types of `level` or lower are never a reason to merge. */
  constructor(
    private readonly level: number,
    private readonly termsOf: (type: Type, polarity: Variance) => Type[],
  ) {}

  /** All that stands at the same place as the type; an output gains no new head. Ask for the root first. */
  termsWith(type: Type, polarity: Variance): Type[] {
    const all = [...find(this.placeOf(type, polarity)).terms];
    if (polarity !== COVARIANT) return all;
    const own = this.openedTerms(type, polarity);
    const heads = new Set(own.map((term) => (isAtom(term) ? (term.key ?? term.family) : term)));
    return all.filter((term) => heads.has(isAtom(term) ? (term.key ?? term.family) : term));
  }

  private openedTerms(type: Type, polarity: Variance): Type[] {
    if (type.level <= this.level) return [type];
    return this.termsOf(type, polarity).flatMap((term) =>
      term.kind === "alias" && term.level > this.level ? this.termsOf(unfold(term), polarity) : term,
    );
  }

  private placeOf(type: Type, polarity: Variance): Place {
    const key = type.id * 4 + polarity;
    const known = this.places.get(key);
    if (known) return known;
    const isShared = type.level > this.level;
    const opened = this.openedTerms(type, polarity);
    const place: Place = { parent: undefined, terms: new Set(opened), parts: new Map() };
    if (isShared) this.places.set(key, place);
    for (const term of opened.filter(({ level }) => level > this.level)) {
      const holder = this.holders.get(term.id * 4 + polarity);
      if (holder) merge(holder, place);
      else {
        this.holders.set(term.id * 4 + polarity, place);
        forEachTopAtom(term, (atom) => atom.level > this.level && this.addAtom(place, atom, polarity));
      }
    }
    return place;
  }

  private addAtom(place: Place, atom: Atom, polarity: Variance): void {
    const parts = atom.parts.map((part, index) => {
      const at = polarityOfPart(atom, index, polarity);
      return at === COVARIANT || at === CONTRAVARIANT ? this.placeOf(part, at) : undefined;
    });
    addParts(place, atom.key ?? atom.family, parts);
  }
}
