// One position in the matched value, across the cases of a match.

import type { Name } from "../../syntax/tree";
import { ANY, constructed, difference, DYNAMIC, intersection, nominal, tag, tuple, union } from "../../types/build";
import { ARRAY_TYPE } from "../../types/builtin";
import { meet } from "../../types/narrow";
import { areDisjoint } from "../../types/subtyping";
import type { Atom, Nominal, Type } from "../../types/type";
import type { Inference } from "../inference";
import { Filter } from "./rows";
import type { Shape } from "./shape";
import { acceptedType, Holds } from "./shape";

/** The types that reach each variable of one case, by name; the variable's type is their union. */
export type Captures = Map<string, { names: Name[]; types: Type[] }>;

/** One case's pattern at one position. Without `captures` it is only there to be checked for compatibility. */
export interface Cell {
  readonly shape: Shape;
  readonly filter: Filter;
  readonly captures: Captures | undefined;
}

/** An atom of the head that the shape looks for. */
export function sampleOf(shape: Shape): Atom {
  if (shape.kind === "tag") return tag(shape.name, shape.payload && ANY) as Atom;
  if (shape.kind === "constructor") return constructed(shape.of, shape.payload && ANY) as Atom;
  if (shape.kind === "array") return nominal(ARRAY_TYPE, [DYNAMIC]) as Atom;
  return (shape.kind === "set" ? shape.family : tuple(shape.children.map(() => ANY))) as Atom;
}

export function usesValue(shape: Shape): boolean {
  return (shape.holds & (Holds.variable | Holds.annotation)) !== 0;
}

export interface Group {
  readonly sample: Atom;
  readonly cells: Cell[];
}

export function alternativesOf(cell: Cell, alternatives: readonly Shape[]): Cell[] {
  return alternatives.map((shape, index) => {
    const filter = new Filter(() => {
      const accepted = acceptedType(shape, "lasting");
      const lasting = alternatives.slice(0, index).filter((other) => !(other.holds & Holds.mutable));
      const earlier = lasting
        .map((other) => acceptedType(other, "must"))
        .filter((other) => !areDisjoint(other, accepted));
      const own = difference(accepted, union(earlier));
      // A constructor's filter is only taken apart, so its form does not show.
      return shape.kind === "constructor" && cell.filter.type !== ANY
        ? intersection([own, cell.filter.type])
        : meet(own, cell.filter.type);
    });
    return { shape, filter, captures: cell.captures };
  });
}

/** The walk over positions, as the treatment of variables needs it. */
export interface Walk {
  readonly cx: Inference;
  project(type: Type, cells: readonly Cell[], partial: boolean): void;
  intoParts(group: Group, parts: readonly Type[], partial: boolean): void;
  intoInstance(instance: Nominal, shape: Type, groups: Group[], partial: boolean): void;
}
