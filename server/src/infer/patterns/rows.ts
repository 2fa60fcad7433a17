// The cases of a match as sets of values: what each accepts, and what the earlier ones leave for it.

import { offerInterlude } from "../../interlude";
import type { Case, ExpressionOf, Pattern } from "../../syntax/tree";
import { ANY, difference, EMPTY, membersOf, union } from "../../types/build";
import { productsIn, projectPayload } from "../../types/project";
import { areDisjoint, isSubtype } from "../../types/subtyping";
import type { Atom, Type } from "../../types/type";
import { isAtom } from "../../types/type";
import type { Demand } from "../problems";
import type { Shape } from "./shape";
import { acceptedType, Holds } from "./shape";

export interface Row {
  readonly shape: Shape;
  /** Absent for the pattern of a `let` or of a parameter. */
  readonly node: Case | undefined;
  readonly accepted: Type;
  /** The values that it certainly takes: none if it has a guard. */
  readonly covered: Type;
  /** What earlier rows certainly take of the values that it accepts. */
  readonly earlier: readonly Type[];
  /** What stays true of a value that has reached the row. */
  readonly filter: Filter;
}

/** One check of one match. A function that is checked under several arrows gives several. */
export interface MatchRecord {
  readonly at: ExpressionOf<"match" | "function" | "try"> | Pattern;
  readonly scrutinee: Type;
  readonly rows: readonly Row[];
  readonly demand: Demand | undefined;
  /** The values whose absence from the cases is an error here, and no limit on the function's domain. */
  readonly owed: Type;
  /** False for the cases that handle exceptions. */
  readonly total: boolean;
  /** True where an attribute allows the match to fail. */
  readonly tolerant: boolean;
  readonly enclosing: { record: MatchRecord; index: number } | undefined;
}

/** Past this many, the exact projection of a difference of products can take exponential time. */
const EXACT_UP_TO = 10;

/** A ground type, worked out only when a variable needs it. */
export class Filter {
  private known: Type | undefined;

  constructor(private readonly compute: () => Type) {}

  static readonly none = new Filter(() => ANY);

  get type(): Type {
    return (this.known ??= this.compute());
  }

  payload(sample: Atom): Filter {
    return this.derive((type) =>
      isAtom(type) && type.key === sample.key ? type.parts[0] : projectPayload(type, sample),
    );
  }

  component(sample: Atom, index: number): Filter {
    return this.derive((type) =>
      isAtom(type) && type.key === sample.key ? type.parts[index] : componentOf(type, sample, index),
    );
  }

  derive(change: (type: Type) => Type): Filter {
    return this === Filter.none ? this : new Filter(() => (this.type === ANY ? ANY : change(this.type)));
  }
}

/** A supertype of one component of the type's tuples; the least one unless many products are taken away. */
function componentOf(type: Type, sample: Atom, index: number): Type {
  const conjuncts = type.kind === "intersection" ? type.parts : [type];
  const removed = conjuncts.flatMap((part) => (part.kind === "negation" ? membersOf(part.parts[0]) : []));
  if (removed.length <= EXACT_UP_TO) {
    const exact = union(productsIn(type, sample).map((components) => components[index]));
    return isSubtype(ANY, exact) ? ANY : exact;
  }
  const { parts } = conjuncts.find((part) => part.kind === "tuple") ?? sample;
  const spansTheRest = (product: Type): boolean =>
    product.kind === "tuple" && product.parts.every((part, other) => other === index || isSubtype(parts[other], part));
  return difference(parts[index], union(removed.filter(spansTheRest).map((product) => product.parts[index])));
}

/** Covered sets by head, so that a wide match does not compare every case with every other. */
export class Taken {
  private readonly all: Type[] = [];
  private readonly byKey = new Map<string | undefined, Type[]>();

  add(type: Type): void {
    for (const member of membersOf(type)) {
      const key = isAtom(member) ? member.key : undefined;
      this.all.push(member);
      if (this.byKey.has(key)) this.byKey.get(key)?.push(member);
      else this.byKey.set(key, [member]);
    }
  }

  overlapping(type: Type): Type[] {
    if (type === ANY) return [...this.all];
    const found = membersOf(type).flatMap((member) => {
      const key = isAtom(member) ? member.key : undefined;
      const near =
        key === undefined ? this.all : [...(this.byKey.get(key) ?? []), ...(this.byKey.get(undefined) ?? [])];
      offerInterlude(near.length);
      return near.filter((other) => !areDisjoint(member, other));
    });
    return found.length > 1 ? [...new Set(found)] : found;
  }
}

export function rowsOf(shapes: readonly Shape[], nodes: readonly (Case | undefined)[]): Row[] {
  const taken = new Taken();
  const fleeting = new Set<Type>();
  return shapes.map((shape, index) => {
    const node = nodes[index];
    const accepted = acceptedType(shape);
    const covered = node?.guard ? EMPTY : shape.holds & Holds.inexact ? acceptedType(shape, "must") : accepted;
    const earlier = taken.overlapping(accepted);
    const isFleeting = shape.holds & Holds.mutable;
    const filter = new Filter(() =>
      difference(
        isFleeting ? acceptedType(shape, "lasting") : accepted,
        union(earlier.filter((one) => !fleeting.has(one))),
      ),
    );
    taken.add(covered);
    if (isFleeting) for (const member of membersOf(covered)) fleeting.add(member);
    return { shape, node, accepted, covered, earlier, filter };
  });
}
