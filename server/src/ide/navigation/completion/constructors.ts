// The constructors of the type that is matched or expected at the cursor. In a case, the unhandled ones come first.

import type { MatchFacts } from "../../../infer/result";
import type { Expression } from "../../../syntax/tree";
import type { SyntaxNode } from "../../../syntax/walk";
import { contains } from "../../../syntax/walk";
import { ANY, constructed, difference, intersection, union } from "../../../types/build";
import { declarationOf } from "../../../types/heads";
import { isEmpty, isSubtype } from "../../../types/subtyping";
import type { Constructor, Type } from "../../../types/type";
import type { Analysis, Unit } from "../../../workspace/analysis";
import { positiveAtoms } from "../../atoms";
import { corePattern, is, isCase, isPattern } from "../../nodes";
import { withinBudget } from "../../vocabulary";
import { closed, formOf } from "../forms";

/** `[]`, `::` and `()` are not words, so nobody asks for them. */
function constructorsOf(type: Type): Constructor[] {
  const declaration = positiveAtoms(type)
    .map(declarationOf)
    .find((one) => one?.form === "variant");
  return declaration?.constructors.filter(({ name }) => /^\p{L}/u.test(name)) ?? [];
}

function inCase(
  analysis: Analysis,
  { facts }: Unit,
  match: MatchFacts,
  around: readonly SyntaxNode[],
  ofHole: Constructor[],
): Constructor[] {
  const hole = around[around.length - 1];
  const own = match.cases.find(({ node }) => contains(node.pattern, hole))?.node;
  const others = match.cases.filter(({ node }) => node !== own && !node.guard).map(({ accepted }) => accepted);
  const covered = union(others.filter((accepted) => !isSubtype(ANY, accepted)));
  const parent = around.at(-2);
  const beside = is(parent, "orPattern") ? parent.alternatives.filter((one) => one !== hole).map(corePattern) : [];
  const isWhole = own?.pattern === hole || own?.pattern === parent;
  const matched = facts ? closed(facts.solved(match.scrutinee)) : ANY;
  const isHandled = (one: Constructor): boolean => {
    if (beside.some((other) => is(other, "constructorPattern") && other.path.name.text === one.name)) return true;
    const form = formOf(analysis, own?.pattern, hole, constructed(one, one.payload && ANY));
    return isEmpty(difference(intersection([matched, form]), covered));
  };
  // The type of a parameter may be known only from the other cases.
  const all = ofHole.length || !isWhole ? ofHole : constructorsOf(covered);
  return [...all.filter((one) => !isHandled(one)), ...all.filter(isHandled)];
}

export function constructorsAt(analysis: Analysis, unit: Unit, around: readonly SyntaxNode[]): Constructor[] {
  const { facts } = unit;
  const hole = around.at(-1);
  if (!facts || !hole) return [];
  const own = around.findLast(isCase);
  const match = isPattern(hole) && unit.matches.find(({ cases }) => cases.some(({ node }) => node === own));
  const type = isPattern(hole) ? facts.types.get(hole) : facts.expected.get(hole as Expression);
  const found = withinBudget(() => {
    const ofHole = type ? constructorsOf(closed(facts.solved(type, !isPattern(hole)))) : [];
    return match && own && contains(own.pattern, hole) ? inCase(analysis, unit, match, around, ofHole) : ofHole;
  });
  return found ?? [];
}
