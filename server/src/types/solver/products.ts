// A product under a union of products. The product is cut into boxes along what is known of each member of the union.
// A box inside a member is compared with it component by component, unless it may turn out to hold no value; a box
// inside none must hold no value.

import { ANY, EMPTY, intersection, rebuild, tuple, union } from "../build";
import type { Clause } from "../clauses";
import { headOf } from "../heads";
import { isGround, meet, skeleton, without } from "../narrow";
import { spend } from "../session";
import { areDisjoint, isEmpty, isEmptyClause, isSubtype } from "../subtyping";
import type { Atom, Type } from "../type";
import { HAS_DYNAMIC, isSettled } from "../type";
import { offerAlternatives, requireUnlessVacant, requireVacant } from "./choices";
import type { Flow, Solver } from "./solver";

const SKELETON_DEPTH = 6;

/** Products that differ in one component only are a single product, and leave no choice. */
function joined(members: readonly Atom[]): readonly Atom[] {
  if (members.length < 2) return members;
  const { parts } = members[0];
  const differing = [...parts.keys()].filter((index) => members.some((one) => one.parts[index] !== parts[index]));
  if (differing.length !== 1) return members;
  return [tuple(parts.with(differing[0], union(members.map((one) => one.parts[differing[0]])))) as Atom];
}

/** A variable is cut only as deep as a pattern could look; below that it is simply bounded. */
function outlineOf(member: Atom, box: readonly Type[]): Type[] {
  return member.parts.map((part, index) => skeleton(part, SKELETON_DEPTH, !isSettled(box[index])));
}

/** The type with `any` for each part that a pattern would only bind. */
function testsOf(type: Type): Type {
  if (type.kind === "literal" || type.kind === "negation") return type;
  const isTest = ["tag", "tuple", "constructed", "union"].includes(type.kind);
  return isTest ? rebuild(type, type.parts.map(testsOf)) : ANY;
}

function mayHold(member: Atom, box: readonly Type[]): boolean {
  return outlineOf(member, box).every((part, index) => isSubtype(box[index], part));
}

/** Returns false when some value of the product certainly lies in no member. */
export function decomposeProduct(solver: Solver, clause: Clause, sample: Atom, right: Type, flow: Flow): boolean {
  const { positives, negatives } = clause;
  const values = positives.filter((atom) => !isGround(atom));
  const original = sample.parts.map((_, index) => intersection(values.map(({ parts }) => parts[index])));
  const start = original.map((part, index) =>
    positives.filter(isGround).reduce((narrowed, { parts }) => meet(narrowed, parts[index]), part),
  );
  if (start.some(isEmpty) || (negatives.length > 1 && isEmptyClause(clause, headOf(sample)))) return true;
  const meets = (box: readonly Type[], parts: readonly Type[]): boolean =>
    parts.every((part, index) => part === ANY || !areDisjoint(box[index], part));
  const met = negatives.filter(({ parts }) => meets(start, parts));
  // With one candidate, even a hopeless one, its components give the most telling error.
  const members = negatives.length === 1 && positives.length <= 1 ? negatives : joined(met);
  const ordered = [...members.filter(isGround), ...members.filter((member) => !isGround(member))];
  const cutComponents = (box: readonly Type[]): Type[] => box.filter((part, index) => part !== original[index]);

  const cut = (box: readonly Type[], from: number): void => {
    spend();
    const member = ordered[from];
    if (!member) {
      if (box.some((part) => part.traits & HAS_DYNAMIC)) return;
      if (requireVacant(solver, box, tuple(box), right, flow)) return;
      // The member that has the right tags and constants tells best what is wrong.
      const nearest = negatives.filter((one) => !areDisjoint(tuple(box), testsOf(one)));
      if (nearest.length === 1 && !meets(box, nearest[0].parts))
        solver.compareAtoms(tuple(box) as Atom, nearest[0], flow);
      else solver.fail(tuple(box), right, flow);
      return;
    }
    if (ordered.length === 1 || (from === ordered.length - 1 && !isGround(member) && meets(box, member.parts)))
      return requireUnlessVacant(solver, cutComponents(box), tuple(box), member, flow);
    const holders = isGround(member) ? [] : ordered.slice(from).filter((one) => mayHold(one, box));
    if (holders.length === 1) return requireUnlessVacant(solver, cutComponents(box), tuple(box), holders[0], flow);
    if (holders.length)
      return offerAlternatives(
        solver,
        holders.map((one) => [tuple(box), one]),
        right,
        flow,
      );
    const outline = outlineOf(member, box);
    if (!meets(box, outline)) return cut(box, from + 1);
    const inside = [...box];
    for (const [index, part] of outline.entries()) {
      const outside = without(inside[index], part);
      if (outside === EMPTY || isEmpty(outside)) continue;
      cut(inside.with(index, outside), from + 1);
      inside[index] = meet(inside[index], part);
    }
    if (outline.some((part, index) => part !== member.parts[index]))
      requireUnlessVacant(solver, cutComponents(inside), tuple(inside), member, flow);
  };
  cut(start, 0);
  return true;
}
