// The tags that can stand after a backquote. Each candidate is put in the place of the unfinished tag, and the
// pattern or expression so made is compared with the type that is matched or expected there.

import type { MatchFacts } from "../../../infer/result";
import type { Expression, Span } from "../../../syntax/tree";
import type { SyntaxNode } from "../../../syntax/walk";
import { ancestorsAt, contains } from "../../../syntax/walk";
import { ANY, difference, intersection, tag, union } from "../../../types/build";
import { areDisjoint, isEmpty } from "../../../types/subtyping";
import type { Scheme, Tag, Type } from "../../../types/type";
import { HAS_TAG } from "../../../types/type";
import type { Analysis, Unit } from "../../../workspace/analysis";
import { corePattern, is, isCase } from "../../nodes";
import { point } from "../../site";
import { withinBudget } from "../../vocabulary";
import { closed, formOf } from "../forms";
import { mentionsIn } from "../mentions";
import { unitAround } from "../resolve";

export interface TagCandidate {
  name: string;
  /** With its payload, when a type tells it. */
  type: Tag | undefined;
}

function tagsIn(root: Type): TagCandidate[] {
  const found = new Map<string, TagCandidate>();
  const seen = new Set([root]);
  for (const type of seen) {
    if (type.kind === "tag" && !found.has(type.name)) found.set(type.name, { name: type.name, type });
    if (type.kind === "alias" && type.traits & HAS_TAG) seen.add(type.definition.body);
    if (type.kind === "nominal")
      for (const { payload } of type.declaration.constructors) if (payload) seen.add(payload);
    for (const part of type.parts) seen.add(part);
  }
  return [...found.values()];
}

/** The values that have the form of the node, with the tag `name` in the place of `hole`. */
function formWithTag(analysis: Analysis, node: Span | undefined, hole: Span, name: string): Type {
  return formOf(analysis, node, hole, union([tag(name), tag(name, ANY)]));
}

function inMatch(
  analysis: Analysis,
  unit: Unit,
  match: MatchFacts,
  around: SyntaxNode[],
  written: TagCandidate[],
): TagCandidate[] {
  const hole = around[around.length - 1];
  const own = match.cases.find(({ node }) => contains(node.pattern, hole))?.node;
  const matched = closed(unit.facts?.solved(match.scrutinee, match.onParameter) as Scheme);
  const covered = union(match.cases.flatMap(({ node, accepted }) => (node === own || node.guard ? [] : accepted)));
  const beside = around.flatMap((node) =>
    is(node, "orPattern") && node.alternatives.includes(hole as never) ? node.alternatives : [],
  );
  const formWith = ({ name }: TagCandidate): Type => formWithTag(analysis, own?.pattern, hole, name);
  const isNamedBeside = ({ name }: TagCandidate): boolean =>
    beside.map(corePattern).some((one) => one !== hole && is(one, "tagPattern") && one.name.text === name);
  const isCatchAll = (type: Type): boolean => isEmpty(difference(ANY, type));
  const named = isCatchAll(covered)
    ? union(
        match.cases.flatMap(({ node, accepted }) =>
          node === own || node.guard || isCatchAll(accepted) ? [] : accepted,
        ),
      )
    : covered;

  const typed = tagsIn(matched).filter((one) => !areDisjoint(matched, formWith(one)));
  const isHandled = (one: TagCandidate): boolean =>
    isNamedBeside(one) || isEmpty(difference(intersection([matched, formWith(one)]), named));
  const unhandled = typed.filter((one) => !isHandled(one));
  // The domain of a function grows with each case, so any other tag can be the next.
  const others =
    match.onParameter || !typed.length ? written : written.filter((one) => !areDisjoint(matched, formWith(one)));
  return [
    ...unhandled,
    ...others.filter(({ name }) => !typed.some((one) => one.name === name)),
    ...typed.filter(isHandled),
  ];
}

function inExpression(analysis: Analysis, { facts }: Unit, around: SyntaxNode[]): TagCandidate[] {
  const hole = around[around.length - 1];
  const comparison = around.at(-3);
  if (
    is(comparison, "apply") &&
    comparison.form === "infix" &&
    is(comparison.callee, "name") &&
    /^(==?|<>|!=)$/.test(comparison.callee.path.name.text)
  ) {
    const other = facts?.types.get(comparison.args[comparison.args[0].value === hole ? 1 : 0].value);
    const type = other && closed(facts?.solved(other) as Scheme);
    return type ? tagsIn(type).filter(({ name }) => !areDisjoint(type, formWithTag(analysis, hole, hole, name))) : [];
  }
  for (const node of around.toReversed()) {
    if (!is(node, "tag", "tuple", "construct", "list")) break;
    const demanded = facts?.expected.get(node as Expression);
    const type = demanded && closed(facts?.solved(demanded, true) as Scheme);
    const fitting = type
      ? tagsIn(type).filter(({ name }) => !areDisjoint(type, formWithTag(analysis, node, hole, name)))
      : [];
    if (fitting.length) return fitting;
  }
  return [];
}

/** `offset` is that of the backquote. Where no type says which tags fit, those of the file are offered. */
export function tagsAt(analysis: Analysis, offset: number): TagCandidate[] {
  const { tree } = analysis;
  const names = mentionsIn(tree.items).flatMap(({ space, name }) =>
    space === "tag" && name.start !== offset ? name.text : [],
  );
  const written = [...new Set(names)].map((name) => ({ name, type: undefined }));
  const all = ancestorsAt(tree, offset);
  const around = all.slice(0, all.findLastIndex((node) => is(node, "tag", "tagPattern") && node.start === offset) + 1);
  const unit = unitAround(analysis, point(offset));
  if (!unit?.facts || !around.length) return written;
  const own = around.findLast(isCase);
  const match = unit.matches.find(({ cases }) =>
    cases.some(({ node }) => node === own && contains(node.pattern, point(offset))),
  );
  const typed = withinBudget(() =>
    match ? inMatch(analysis, unit, match, around, written) : inExpression(analysis, unit, around),
  );
  const current = around[around.length - 1];
  const fitting = typed?.filter(
    ({ name }) =>
      name && !(is(current, "tagPattern") && name === current.name.text && match?.onParameter && !names.includes(name)),
  );
  return fitting?.length ? fitting : written;
}
