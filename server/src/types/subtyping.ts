// Semantic subtyping: `s <= t` when `s \ t` is empty under every assignment of the variables (Castagna and Xu, 2011).
// Bounds play no part here, and `dynamic` is one more variable.
//
// Emptiness is coinductive. "Not empty" is final. "Empty" may rest on the assumption that a type still being examined
// is empty, so it is withdrawn when that type turns out not to be.

import { ANY, difference, EMPTY, intersection, negation, union } from "./build";
import type { Clause } from "./clauses";
import { componentsOf, everyClause, isTransparent, opposedInstances, payloadsOf, unfoldNominal } from "./clauses";
import type { Head } from "./heads";
import { headsOf, likeliestHead, restrict } from "./heads";
import { session, spend } from "./session";
import { payloadOf } from "./substitute";
import type { Atom, Nominal, Type } from "./type";
import { CONTRAVARIANT, COVARIANT, isAtom, isOverlapping } from "./type";

const FEW_NEGATIVES = 4;
const PLAIN_DEPTH = 3;
const PLAIN_WIDTH = 10;

export function isEmpty(type: Type): boolean {
  if (type === EMPTY) return true;
  if (type.kind === "nominal" || type.kind === "arrow" || (type.kind !== "alias" && !type.parts.length)) return false;
  const current = session();
  const { emptiness, assumed, caching } = current;
  const known = emptiness.get(type);
  if (known === "assumed") current.assumptionsUsed++;
  if (known !== undefined) return known !== false;
  spend();
  const mark = assumed.length;
  const usedBefore = current.assumptionsUsed;
  assumed.push(type);
  emptiness.set(type, "assumed");
  let empty = false;
  try {
    empty = isEmptyUnassumed(type);
  } finally {
    if (!empty || !caching) for (const withdrawn of assumed.splice(mark)) emptiness.delete(withdrawn);
    else if (mark === 0 || usedBefore === current.assumptionsUsed)
      for (const proved of assumed.splice(mark)) emptiness.set(proved, true);
  }
  if (!empty && caching) emptiness.set(type, false);
  return empty;
}

/** A shortcut that could lead to a final "not empty" may not rest on an assumption. */
function certainly(test: (left: Type, right: Type) => boolean, left: Type, right: Type): boolean {
  const current = session();
  const usedBefore = current.assumptionsUsed;
  return test(left, right) && usedBefore === current.assumptionsUsed;
}

/** True only of subtypes, and of most that are written alike. It builds nothing and assumes nothing. */
function isPlainlyWithin(left: Type, right: Type, depth: number = PLAIN_DEPTH): boolean {
  if (left === right || right === ANY) return true;
  if (!depth || left.parts.length + right.parts.length > PLAIN_WIDTH) return false;
  if (left.kind === "union") return left.parts.every((member) => isPlainlyWithin(member, right, depth - 1));
  if (right.kind === "union") return right.parts.some((member) => isPlainlyWithin(left, member, depth - 1));
  if (left.kind === "intersection") return left.parts.some((part) => isPlainlyWithin(part, right, depth - 1));
  if (!isAtom(left) || !isAtom(right) || left.family !== right.family) return false;
  if (right.kind === "anyTag" || right.kind === "base") return true;
  if (right.kind === "nominal")
    return left.kind === "constructed"
      ? !left.parts.length && isTransparent(right)
      : isInstanceWithin(left, right, (inner, outer) => isPlainlyWithin(inner, outer, depth - 1));
  if (left.key !== right.key || (left.kind !== "tag" && left.kind !== "tuple" && left.kind !== "constructed"))
    return false;
  return left.parts.every((part, index) => isPlainlyWithin(part, right.parts[index], depth - 1));
}

export function isSubtype(left: Type, right: Type): boolean {
  return isPlainlyWithin(left, right) || isEmpty(difference(left, right));
}

export function isEquivalent(left: Type, right: Type): boolean {
  return isSubtype(left, right) && isSubtype(right, left);
}

export function areDisjoint(left: Type, right: Type): boolean {
  if (isAtom(left) && isAtom(right) && !isOverlapping(left) && !isOverlapping(right)) {
    if (left.family !== right.family || (left.key && right.key && left.key !== right.key)) return true;
    if (left.kind === right.kind && (left.kind === "tuple" || left.kind === "tag" || left.kind === "constructed"))
      return left.parts.some((part, index) => areDisjoint(part, right.parts[index]));
    if (left.kind === "nominal" && right.kind === "constructed")
      return right.parts.length > 0 && areDisjoint(payloadOf(right.of, left.parts) ?? ANY, right.parts[0]);
  }
  if (left.kind === "nominal" && right.kind === "union" && right.parts.length <= PLAIN_WIDTH)
    return right.parts.every((member) => areDisjoint(left, member));
  if (left.kind === "union" && left.parts.length <= PLAIN_WIDTH && isAtom(right))
    return left.parts.every((member) => areDisjoint(member, right));
  if (left === ANY || right === ANY) return isEmpty(left === ANY ? right : left);
  return isEmpty(intersection([left, right]));
}

function isEmptyUnassumed(type: Type): boolean {
  if (type.kind === "union") return type.parts.every(isEmpty);
  if (isAtom(type)) return type.parts.some(isEmpty);
  const isEmptyAt = (head: Head): boolean => everyClause(restrict(type, head), (clause) => isEmptyClause(clause, head));
  const likeliest = likeliestHead(type);
  return (!likeliest || isEmptyAt(likeliest)) && headsOf(type).every(isEmptyAt);
}

/** Variables cannot make a clause empty once none is both taken and negated. */
export function isEmptyClause(clause: Clause, head: Head): boolean {
  const { positives, negatives } = clause;
  if (opposedInstances(clause).some(([inner, outer]) => isInstanceWithin(inner, outer))) return true;
  if (!head.atom || (!positives.length && !negatives.length)) return false;
  if (head.atom.kind === "tuple")
    return isEmptyProduct(componentsOf(clause, head.atom.parts.length), negatives as readonly Atom[]);
  if (head.atom.kind === "arrow") return negatives.some((negative) => arrowsEntail(positives, negative));
  if (negatives.some((negative) => positives.some((positive) => isInstanceWithin(positive, negative)))) return true;
  if (head.key !== undefined) return isSubtype(...payloadsOf(clause, head));
  return isEmptyOnceUnfolded(positives as readonly Nominal[], negatives as readonly Nominal[]);
}

/** One instance of a declared type lies in another when their arguments compare as the variances say. */
function isInstanceWithin(inner: Atom, outer: Atom, isWithin: typeof isSubtype = isSubtype): boolean {
  if (inner.kind !== "nominal" || outer.kind !== "nominal") return false;
  return inner.declaration.variances.every(
    (variance, index) =>
      (!(variance & COVARIANT) || isWithin(inner.parts[index], outer.parts[index])) &&
      (!(variance & CONTRAVARIANT) || isWithin(outer.parts[index], inner.parts[index])),
  );
}

/** An intersection of instances alone always counts as inhabited, or `int ref & bool ref` would be unsound. */
function isEmptyOnceUnfolded(positives: readonly Nominal[], negatives: readonly Nominal[]): boolean {
  if (!negatives[0]?.declaration.structural || (positives.length === 1 && negatives.length === 1)) return false;
  if (!positives.length) return negatives.some(({ parts }) => parts.every((part) => isSubtype(ANY, part)));
  return isSubtype(intersection(positives.map(unfoldNominal)), union(negatives.map(unfoldNominal)));
}

/** A negative that tests one component alone is taken from that component, and splits nothing. */
function withoutSingleTests(components: readonly Type[], negatives: readonly Atom[]): [Type[], Atom[]] {
  const removed = components.map((): Type[] => []);
  const others = negatives.filter(({ parts }) => {
    const tested = parts.findIndex((part) => part !== ANY);
    const isSingle = tested >= 0 && parts.findLastIndex((part) => part !== ANY) === tested;
    if (isSingle) removed[tested].push(parts[tested]);
    return !isSingle;
  });
  return [components.map((component, index) => difference(component, union(removed[index]))), others];
}

function isEmptyProduct(components: readonly Type[], negatives: readonly Atom[]): boolean {
  if (negatives.length > 1) [components, negatives] = withoutSingleTests(components, negatives);
  if (components.some(isEmpty)) return true;
  // One component that sticks out of all the negatives saves splitting by each of them.
  const sticksOut = (component: Type, index: number): boolean =>
    !isSubtype(component, union(negatives.map(({ parts }) => parts[index])));
  return !(negatives.length > FEW_NEGATIVES && components.some(sticksOut)) && isCovered(components, negatives);
}

/** Whether the negatives cover a product of inhabited components. Each one splits what is left into disjoint parts. */
function isCovered(components: readonly Type[], negatives: readonly Atom[]): boolean {
  spend(1 + (negatives.length >> 2));
  const meets = (part: Type, index: number): boolean =>
    part === ANY || !certainly(areDisjoint, components[index], part);
  const first = negatives.findIndex(({ parts }) => parts.every(meets));
  if (first < 0) return false;
  const rest = negatives.slice(first + 1);
  const inside = [...components];
  for (const [index, part] of negatives[first].parts.entries()) {
    if (certainly(isSubtype, inside[index], part)) continue;
    const outside = difference(inside[index], part);
    if (!isEmpty(outside) && !isCovered(inside.with(index, outside), rest)) return false;
    inside[index] = intersection([inside[index], part]);
    if (isEmpty(inside[index])) break;
  }
  return true;
}

/** Whether every function that has all the `arrows` also has the `goal`. */
function arrowsEntail(arrows: readonly Atom[], goal: Atom): boolean {
  const [argument, result] = goal.parts;
  if (!isSubtype(argument, union(arrows.map(({ parts }) => parts[0])))) return false;
  const holds = (unhandled: Type, unwanted: Type, index: number): boolean => {
    spend();
    if (isEmpty(unhandled) || isEmpty(unwanted)) return true;
    if (index === arrows.length) return false;
    const [domain, codomain] = arrows[index].parts;
    return (
      holds(difference(unhandled, domain), unwanted, index + 1) &&
      (areDisjoint(unhandled, domain) || holds(unhandled, intersection([unwanted, codomain]), index + 1))
    );
  };
  return holds(argument, negation(result), 0);
}
