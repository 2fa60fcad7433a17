// The constraints that are not two atoms of one form. A variable at the top takes the rest as its bound, as in
// tallying; otherwise the constraint is split by head.

import { ANY, difference, DYNAMIC, EMPTY, intersection, membersOf, negation, rebuild, union } from "../build";
import { LIST_TYPE } from "../builtin";
import type { Clause } from "../clauses";
import { everyClause, opposedInstances, payloadAt } from "../clauses";
import type { Head } from "../heads";
import { headOf, headsOf, restrict, topOfHead } from "../heads";
import { isGround, meet, splitGround } from "../narrow";
import { followPins, unfold } from "../substitute";
import { areDisjoint, isEmptyClause, isSubtype } from "../subtyping";
import type { Atom, Type, Variable } from "../type";
import { CONTRAVARIANT, COVARIANT, HAS_DYNAMIC, HAS_TAG, isAtom, isFlexible, isOverlapping } from "../type";
import { offerAlternatives, requireCall, requireVacant } from "./choices";
import { isUnsettledAtTop } from "./flatten";
import { decomposeProduct } from "./products";
import type { Flow, Solver } from "./solver";

export function decompose(solver: Solver, left: Type, right: Type, flow: Flow): void {
  if (!isUnsettledAtTop(left) && !isUnsettledAtTop(right)) return splitByHead(solver, left, right, flow);
  // The constraint says that the intersection of `lefts` lies in the union of `rights`.
  const [lefts, rights]: Type[][] = [[], []];
  const gather = (part: Type, onLeft: boolean): void => {
    const type = followPins(part);
    if (type.kind === "negation") gather(type.parts[0], !onLeft);
    else if (type.kind === (onLeft ? "intersection" : "union")) for (const inner of type.parts) gather(inner, onLeft);
    else if (type.kind === "alias" && isUnsettledAtTop(type)) gather(unfold(type), onLeft);
    else (onLeft ? lefts : rights).push(type);
  };
  gather(left, true);
  gather(right, false);
  if (lefts.some((type) => rights.includes(type))) return;
  if (lefts.includes(DYNAMIC) || rights.includes(DYNAMIC)) return splitAroundDynamic(solver, lefts, rights, flow);
  const except = (types: Type[], one: Type): Type[] => types.filter((type) => type !== one);

  const choice = lefts.find((type) => type.kind === "union" && isUnsettledAtTop(type));
  if (choice) {
    for (const member of choice.parts)
      solver.require(intersection([member, ...except(lefts, choice)]), union(rights), flow);
    return;
  }
  const both = rights.find((type) => type.kind === "intersection" && isUnsettledAtTop(type));
  if (both) {
    const [whole, others] = [intersection(lefts), except(rights, both)];
    const parts = areDisjoint(whole, both) ? [EMPTY] : both.parts;
    for (const part of parts) solver.require(whole, union([part, ...others]), flow);
    return;
  }
  const [above, below] = [innermost(rights), innermost(lefts)];
  if (above && !(below && below.level > above.level))
    return boundFromBelow(solver, above, lefts, union(except(rights, above)), flow);
  if (below) return boundFromAbove(solver, below, intersection(except(lefts, below)), union(rights), flow);
  solver.require(intersection(lefts), union(rights), flow);
}

function innermost(types: Type[]): Variable | undefined {
  const variables: Variable[] = types.filter(isFlexible);
  return variables.length ? variables.reduce((best, next) => (next.level > best.level ? next : best)) : undefined;
}

function splitAroundDynamic(solver: Solver, lefts: Type[], rights: Type[], flow: Flow): void {
  if (lefts.includes(DYNAMIC)) {
    const filter = intersection(lefts.filter(isGround));
    for (const type of rights) {
      if (isFlexible(type)) solver.addLower(type, intersection([DYNAMIC, filter]), flow);
      else solver.touchWithDynamic(type, CONTRAVARIANT, flow);
    }
    return;
  }
  // What the other members could take must still reach their variables, so they count as touched too.
  for (const type of rights) solver.touchWithDynamic(type, CONTRAVARIANT, flow);
  for (const type of lefts) solver.touchWithDynamic(type, COVARIANT, flow);
}

function boundFromBelow(solver: Solver, variable: Variable, lefts: Type[], others: Type, flow: Flow): void {
  const whole = intersection(lefts);
  if (isSubtype(whole, others)) return;
  const relevant = union(membersOf(others).filter((member) => !areDisjoint(whole, member)));
  const bound = isGround(relevant) ? meet(whole, negation(relevant)) : difference(whole, relevant);
  if (bound !== EMPTY) solver.addLower(variable, bound, flow);
}

function boundFromAbove(solver: Solver, variable: Variable, filter: Type, demanded: Type, flow: Flow): void {
  if (filter !== ANY && isSubtype(filter, demanded)) return;
  const members = membersOf(demanded);
  const wide = members.filter(({ kind }) => kind === "nominal" || kind === "anyTag");
  const needed = members.filter(
    (one) => wide.includes(one) || !isAtom(one) || !wide.some((outer) => isSubtype(one, outer)),
  );
  solver.addUpper(variable, union([...needed, negation(filter)]), flow);
}

/** The list type in `t list & shape`, where the shape names no tag: it then says nothing that `t` should be spared. */
function shapedInstance(type: Type, sample: Atom): Type | undefined {
  const [shape, others] = splitGround(type);
  const isShaped = type.kind === "intersection" && others.length === 1 && !(shape.traits & HAS_TAG);
  return isShaped && others[0].kind === "nominal" && others[0].family === sample.family ? others[0] : undefined;
}

function splitByHead(solver: Solver, left: Type, right: Type, flow: Flow): void {
  if (left.kind === "arrow" && left.label[0] === "?" && restrict(right, headOf(left)) === EMPTY && !isAtom(right))
    return solver.require(left.parts[1], right, flow);
  const instance =
    right.kind === "nominal" && right.declaration === LIST_TYPE ? shapedInstance(left, right) : undefined;
  if (instance) return solver.require(instance, right, flow);
  const outside = difference(left, right);
  const heads = isAtom(left) && left.key !== undefined ? [headOf(left)] : headsOf(outside);
  let misfit = false;
  for (const head of heads) {
    const inside = restrict(left, head);
    const allowed = restrict(right, head);
    if (inside === EMPTY || allowed === ANY) continue;
    const areAlike = isAtom(inside) && isAtom(allowed) && inside.kind === allowed.kind && head.key === inside.key;
    if (areAlike && !isOverlapping(inside) && !isOverlapping(allowed)) {
      solver.compareAtoms(inside, allowed, flow);
      continue;
    }
    everyClause(difference(inside, allowed), (clause) => {
      misfit = !solveClause(solver, clause, head, right, flow) || misfit;
      return true;
    });
  }
  if (misfit) solver.fail(isGround(right) ? meet(left, negation(right)) : left, right, flow);
}

/** Sees to it that a clause without flexible variables at its top is empty, or says that it cannot be. */
function solveClause(solver: Solver, clause: Clause, head: Head, right: Type, flow: Flow): boolean {
  const { positives, negatives } = clause;
  const atoms = [...positives, ...negatives];
  const instances = opposedInstances(clause);
  if (instances.length) {
    if (!isEmptyClause(clause, head)) offerAlternatives(solver, instances, right, flow);
    return true;
  }
  if (!head.atom || !atoms.length) return false;
  if (head.atom.kind === "tuple") return decomposeProduct(solver, clause, head.atom, right, flow);
  if (head.atom.kind === "arrow") return solveArrows(solver, clause, head.atom, right, flow);
  if (head.key === undefined) return solveInstances(solver, positives, negatives, right, flow);
  if (!head.atom.parts.length) return negatives.length > 0;
  const payload = intersection(positives.map((atom) => payloadAt(atom, head)));
  if (negatives.length) {
    solver.require(payload, union(negatives.map((atom) => payloadAt(atom, head))), flow);
    return true;
  }
  if (isEmptyClause(clause, head)) return true;
  return requireVacant(solver, [payload], rebuild(head.atom, [payload]), right, flow);
}

function solveInstances(
  solver: Solver,
  inner: readonly Atom[],
  outer: readonly Atom[],
  right: Type,
  flow: Flow,
): boolean {
  if (!inner.length || !outer.length) return false;
  if (inner.some((one) => outer.some((other) => isSubtype(one, other)))) return true;
  const [first] = inner;
  const merges = first.kind === "nominal" && first.declaration.structural;
  const shared = (index: number): Type => intersection(inner.map(({ parts }) => parts[index]));
  const candidates = merges ? [rebuild(first, [...first.parts.keys()].map(shared))] : inner;
  const pairs = candidates.flatMap((one) => outer.map((other): [Type, Type] => [one, other]));
  offerAlternatives(solver, pairs, right, flow);
  return true;
}

function solveArrows(solver: Solver, { positives, negatives }: Clause, sample: Atom, right: Type, flow: Flow): boolean {
  if (!negatives.length) return false;
  const arrows = positives.length ? positives : [topOfHead(sample) as Atom];
  const whole = intersection(arrows);
  if (negatives.some((goal) => !(goal.traits & HAS_DYNAMIC) && isSubtype(whole, goal))) return true;
  if (negatives.length > 1) {
    const pairs = negatives.map((goal): [Type, Type] => [whole, goal]);
    offerAlternatives(solver, pairs, right, flow);
  } else if (arrows.length === 1) solver.compareAtoms(arrows[0], negatives[0], flow);
  // A call that passes no value for an optional parameter still takes place, so one arrow must give its result.
  else if (negatives[0].kind === "arrow" && negatives[0].label[0] === "?") {
    const pairs = arrows.map((one): [Type, Type] => [one, negatives[0]]);
    offerAlternatives(solver, pairs, right, flow);
  } else requireCall(solver, arrows, negatives[0], flow);
  return true;
}
