// Widening, for recursive types that would otherwise have too many states. All the atoms of one head at a place become
// one, and inside a cycle each way into a place takes all that the place holds. An output only grows by this and an
// input only shrinks, so the type stays true; and it is about as large as ML's.

import { rebuild, variable } from "../build";
import { componentsOf } from "../components";
import { spend } from "../session";
import type { Type, Variable, Variance } from "../type";
import { COVARIANT, GENERIC } from "../type";
import { polarityOfPart } from "../variance";
import type { Coalescer } from "./coalesce";
import { joinOutputs, mergeInputs } from "./merge-bounds";
import type { Entrance, MergedAtom, Place } from "./places";
import { find, Places } from "./places";

function placesAfter({ atoms }: Place): Place[] {
  return [...atoms.values()].flatMap(({ parts }) => parts.flatMap((part) => (part ? find(part.place) : [])));
}

class Widening {
  /** For each place on a cycle, all the places of its cycles. */
  private readonly cycles = new Map<Place, Place[]>();
  private readonly done = new Map<Place | Entrance | MergedAtom, Type>();
  private readonly underWay = new Map<Place, Variable | undefined>();

  constructor(
    private readonly places: Places,
    private readonly coalescer: Coalescer,
    roots: readonly Entrance[],
  ) {
    const starts = roots.map(({ place }) => find(place));
    for (const members of componentsOf(starts, placesAfter))
      if (members.length > 1 || placesAfter(members[0]).includes(members[0]))
        for (const member of members) this.cycles.set(member, members);
  }

  through(entrance: Entrance): Type {
    const place = find(entrance.place);
    return this.remembered(entrance, () => {
      const whole = this.cycles.has(place) ? this.whole(place) : undefined;
      const own = this.read(place, entrance.terms);
      return whole?.kind === "variable" && this.coalescer.equations.get(whole)?.body === own ? whole : own;
    });
  }

  private remembered(key: Place | Entrance | MergedAtom, compute: () => Type): Type {
    const type = this.done.get(key) ?? compute();
    this.done.set(key, type);
    return type;
  }

  private whole(place: Place): Type {
    const { underWay } = this;
    if (underWay.has(place)) return underWay.set(place, underWay.get(place) ?? variable(GENERIC)).get(place) as Type;
    return this.remembered(place, () => {
      underWay.set(place, undefined);
      const body = this.read(place, [...place.terms]);
      const unknown = underWay.get(place);
      underWay.delete(place);
      if (unknown) this.coalescer.equations.set(unknown, { body, polarity: place.polarity });
      return unknown ?? body;
    });
  }

  private read(place: Place, terms: readonly Type[]): Type {
    spend(terms.length);
    const merged = terms.map((term) =>
      this.places.rewrite(term, place.polarity, (found, key, polarity) =>
        found.parts.length ? this.atom(place, place.atoms.get(key) as MergedAtom, polarity) : found,
      ),
    );
    return place.polarity === COVARIANT ? joinOutputs(merged, "widened") : mergeInputs(merged);
  }

  private atom(place: Place, atom: MergedAtom, polarity: Variance): Type {
    const { sample, parts } = atom;
    const cycle = this.cycles.get(place);
    const partAt = (part: Entrance | undefined, index: number): Type => {
      if (!part) return this.coalescer.expand(sample.parts[index], polarityOfPart(sample, index, polarity));
      return cycle && this.cycles.get(find(part.place)) === cycle ? this.whole(find(part.place)) : this.through(part);
    };
    return this.remembered(atom, () => rebuild(sample, parts.map(partAt)));
  }
}

/** A function that writes the bounds into any of the roots. The recursive types go to the coalescer's equations. */
export function widen(
  coalescer: Coalescer,
  level: number,
  roots: readonly (readonly [Type, Variance])[],
): (root: Type, polarity: Variance) => Type {
  const places = new Places(level, (type, polarity) => coalescer.termsOf(type, polarity, true));
  const entrances = roots.map(([type, polarity]) => places.enter(type, polarity));
  const widening = new Widening(places, coalescer, entrances);
  return (root, polarity) => (root.level > level ? widening.through(places.enter(root, polarity)) : root);
}
