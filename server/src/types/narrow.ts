// Intersecting a type with what a pattern tells about it, and forgetting a type down to what a pattern could tell.

import { ANY, conjunctsOf, EMPTY, intersection, negation, rebuild, union } from "./build";
import { headOf, restrict, topOfFamily, topOfHead } from "./heads";
import { spend } from "./session";
import { unfold } from "./substitute";
import { areDisjoint, isSubtype } from "./subtyping";
import type { Atom, Type } from "./type";
import { GROUND, HAS_DYNAMIC, isAtom } from "./type";

export function isGround(type: Type): boolean {
  return type.level === GROUND && !(type.traits & HAS_DYNAMIC);
}

/** An intersection as its ground part and the conjuncts that hold variables or `dynamic`. */
export function splitGround(type: Type): [Type, Type[]] {
  const conjuncts = conjunctsOf(type);
  return [intersection(conjuncts.filter(isGround)), conjuncts.filter((conjunct) => !isGround(conjunct))];
}

/** A formula over atoms of one tag as the formula over their payloads. */
function payloadFormula(restricted: Type): Type {
  if (isAtom(restricted)) return restricted.parts[0];
  return rebuild(restricted, restricted.parts.map(payloadFormula));
}

function meetWhole(type: Type, filter: Type): Type {
  if (isSubtype(type, filter)) return type;
  if (areDisjoint(type, filter)) return EMPTY;
  return isGround(type) && type.kind !== "nominal" && isSubtype(filter, type) ? filter : intersection([type, filter]);
}

function meetAtom(atom: Atom, filter: Type): Type {
  if (atom.key === undefined) return meetWhole(atom, filter);
  const restricted = restrict(filter, headOf(atom));
  if (restricted === ANY || restricted === EMPTY) return restricted === ANY ? atom : EMPTY;
  if (atom.kind === "tag" && restricted.level === GROUND)
    return rebuild(atom, [meet(atom.parts[0], payloadFormula(restricted))]);
  if (atom.kind !== "tuple" || restricted.kind !== "tuple") return meetWhole(atom, restricted);
  return rebuild(
    atom,
    atom.parts.map((part, index) => meet(part, restricted.parts[index])),
  );
}

/** `type & filter`, with the ground `filter` pushed as far in as it goes cheaply. */
export function meet(type: Type, filter: Type): Type {
  if (filter === ANY || type === EMPTY || type === filter) return type;
  if (type === ANY || filter === EMPTY) return filter;
  spend();
  if (isAtom(type)) return meetAtom(type, filter);
  switch (type.kind) {
    case "variable":
      return type.pinned ? meet(type.pinned, filter) : intersection([type, filter]);
    case "dynamic":
      return intersection([type, filter]);
    case "union":
      return union(type.parts.map((member) => meet(member, filter)));
    case "alias":
      return isSubtype(type, filter) ? type : meet(unfold(type), filter);
    case "intersection": {
      const [ground, others] = splitGround(type);
      if (!others.length || ground === ANY) return meetWhole(type, filter);
      const narrowed = meet(ground, filter);
      return others.length === 1 && isAtom(others[0]) ? meet(others[0], narrowed) : intersection([...others, narrowed]);
    }
    default:
      return meetWhole(type, filter);
  }
}

/** A ground supertype that keeps the heads down to `depth`. */
export function skeleton(type: Type, depth: number): Type {
  if (isGround(type)) return type;
  const below = (levels: number): Type[] => type.parts.map((part) => (levels < 0 ? ANY : skeleton(part, levels)));
  switch (type.kind) {
    case "variable":
      return type.pinned ? skeleton(type.pinned, depth) : ANY;
    case "alias":
      return skeleton(unfold(type), depth);
    case "union":
    case "intersection":
      return rebuild(type, below(depth));
    case "tag":
    case "tuple":
    case "constructed":
      return rebuild(type, below(depth - 1));
    case "arrow":
      return topOfHead(type);
    case "nominal":
      return topOfFamily(type) ?? ANY;
    default:
      return ANY;
  }
}

export function without(type: Type, filter: Type): Type {
  return meet(type, negation(filter));
}
