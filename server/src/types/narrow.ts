// Intersecting a type with what a pattern tells about it, and forgetting a type down to what a pattern could tell.

import { ANY, conjunctsOf, constructed, EMPTY, intersection, negation, rebuild, union } from "./build";
import { headOf, headsOf, restrict, topOfFamily, topOfHead } from "./heads";
import { spend } from "./session";
import { unfold, variablesOf } from "./substitute";
import { areDisjoint, isSubtype } from "./subtyping";
import type { Atom, Constructor, Nominal, Type } from "./type";
import { GROUND, HAS_DYNAMIC, isAtom, isOverlapping } from "./type";

const MOST_UNFOLDINGS = 2;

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

function overlapsAtTop(restricted: Type): boolean {
  return isAtom(restricted) ? isOverlapping(restricted) : restricted.parts.some(overlapsAtTop);
}

function meetWhole(type: Type, filter: Type): Type {
  if (isSubtype(type, filter)) return type;
  if (areDisjoint(type, filter)) return EMPTY;
  return isGround(type) && type.kind !== "nominal" && isSubtype(filter, type) ? filter : intersection([type, filter]);
}

/** An instance that only some constructors can build does not need the arguments that only the others use. */
function meetInstance(instance: Nominal, filter: Type): Type {
  const { declaration, parts } = instance;
  if (!declaration.structural || !parts.length) return meetWhole(instance, filter);
  const isPossible = (one: Constructor): boolean =>
    restrict(filter, headOf(constructed(one, one.payload && ANY) as Atom)) !== EMPTY;
  const possible = declaration.constructors.filter(isPossible);
  if (possible.every(({ payload }) => !payload)) return union(possible.map((one) => constructed(one)));
  const used = variablesOf(possible.flatMap(({ payload }) => payload ?? []));
  const args = parts.map((part, index) => (used.includes(declaration.parameters[index]) ? part : EMPTY));
  return meetWhole(rebuild(instance, args), filter);
}

function meetAtom(atom: Atom, filter: Type, unfoldings: number): Type {
  if (atom.key === undefined) return atom.kind === "nominal" ? meetInstance(atom, filter) : meetWhole(atom, filter);
  const restricted = restrict(filter, headOf(atom));
  if (restricted === ANY || restricted === EMPTY) return restricted === ANY ? atom : EMPTY;
  if (atom.kind === "tag" && isGround(restricted) && !overlapsAtTop(restricted))
    return rebuild(atom, [meet(atom.parts[0], payloadFormula(restricted), unfoldings)]);
  if (atom.kind !== "tuple" || restricted.kind !== "tuple") return meetWhole(atom, restricted);
  return rebuild(
    atom,
    atom.parts.map((part, index) => meet(part, restricted.parts[index], unfoldings)),
  );
}

/** `type & filter`, with the ground `filter` pushed as far in as it goes cheaply. */
export function meet(type: Type, filter: Type, unfoldings: number = MOST_UNFOLDINGS): Type {
  if (filter === ANY || type === EMPTY || type === filter) return type;
  if (type === ANY || filter === EMPTY) return filter;
  spend();
  if (isAtom(type)) return meetAtom(type, filter, unfoldings);
  switch (type.kind) {
    case "variable":
      return type.pinned ? meet(type.pinned, filter, unfoldings) : intersection([type, filter]);
    case "dynamic":
      return intersection([type, filter]);
    case "union":
      return union(type.parts.map((member) => meet(member, filter, unfoldings)));
    case "alias":
      return !unfoldings || isSubtype(type, filter)
        ? meetWhole(type, filter)
        : meet(unfold(type), filter, unfoldings - 1);
    case "intersection": {
      const [ground, others] = splitGround(type);
      if (!others.length || ground === ANY) return meetWhole(type, filter);
      const narrowed = meet(ground, filter, unfoldings);
      const isPlain = others.length === 1 && isAtom(others[0]);
      return isPlain ? meet(others[0], narrowed, unfoldings) : intersection([...others, narrowed]);
    }
    case "negation":
      return filter.kind === "negation" ? negation(union([type.parts[0], filter.parts[0]])) : meetWhole(type, filter);
    default:
      return meetWhole(type, filter);
  }
}

/** True of the ground types that tell only finitely deep what a value is, as the accepted type of a pattern does. */
function isPatternLike(type: Type): boolean {
  if (!isGround(type) || type.kind === "alias" || type.kind === "arrow") return false;
  return type.kind === "nominal" ? !type.parts.length : type.parts.every(isPatternLike);
}

/** A ground supertype that keeps the heads down to `depth`. What is ground already stays whole, unless `coarsely`. */
export function skeleton(type: Type, depth: number, coarsely: boolean = false): Type {
  if (coarsely ? isPatternLike(type) : isGround(type)) return type;
  const below = (levels: number): Type[] =>
    type.parts.map((part) => (levels < 0 && !isPatternLike(part) ? ANY : skeleton(part, levels, coarsely)));
  switch (type.kind) {
    case "variable":
      return type.pinned ? skeleton(type.pinned, depth, coarsely) : ANY;
    case "alias":
      return skeleton(unfold(type), Math.min(depth, 0), coarsely);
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
      return isGround(type) ? type : ANY;
  }
}

/** A supertype of the ground filter that tells only which heads are possible. */
export function headsOnly(filter: Type): Type {
  const [possible, impossible]: Type[][] = [[], []];
  let isCofinite = false;
  for (const { key, atom } of headsOf(filter)) {
    if (key === undefined || !atom) isCofinite = true;
    else (areDisjoint(topOfHead(atom), filter) ? impossible : possible).push(topOfHead(atom));
  }
  return isCofinite ? negation(union(impossible)) : union(possible);
}

export function without(type: Type, filter: Type): Type {
  return meet(type, negation(filter));
}
