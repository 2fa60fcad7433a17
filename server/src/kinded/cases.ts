// Rule Tk-Match: `match`, `function` and `try`.

import type { Scope } from "../scopes/entries";
import { splitCases } from "../syntax/cases";
import type { Case, Expression, ExpressionOf } from "../syntax/tree";
import type { KindedType } from "../types/kinded/type";
import { abstractType, applied, tuple } from "../types/kinded/type";
import { generalise } from "../types/kinded/walk";
import type { Context } from "./context";
import { BOOL, continuationOf, effectOf, EXN } from "./declarations/predefined";
import { check, infer } from "./expression";
import type { Arm } from "./patterns/group";
import { enterArm, PatternGroup, readPatterns } from "./patterns/group";
import { isValue, restrict } from "./values";

function checkBody(cx: Context, scope: Scope, arm: Arm, node: Case, result: KindedType): void {
  const { guard, body } = node;
  cx.enclosed(() => {
    const inner = enterArm(cx, scope, arm);
    if (arm.equations) cx.choices.refined.set(node, cx.typed(result));
    if (guard) check(cx, inner, guard, BOOL);
    check(cx, inner, body, result);
  });
}

/** A refutation covers nothing: it says that nothing is left to cover. */
function covers({ guard, body }: Case): boolean {
  return !guard && body.kind !== "refutation";
}

function readEffect(cx: Context, scope: Scope, node: Case, result: KindedType): Arm {
  const { pattern } = node;
  const answer = abstractType("%eff", cx.level + 1);
  cx.unifier.hidden.add(answer);
  return cx.deeper(() => {
    const items = pattern.kind === "effectPattern" ? [pattern.pattern, pattern.continuation] : [];
    const types = [effectOf(applied(answer)), continuationOf(applied(answer), result)];

    const arm = new PatternGroup(cx, scope).add({ ...pattern, kind: "tuplePattern", items }, tuple(types));
    arm.reader.opensScope = true;
    return arm;
  });
}

/** All the patterns are read before any body. Without a `scheme`, the cases that look like values take exceptions. */
export function checkCases(
  cx: Context,
  scope: Scope,
  node: ExpressionOf<"match" | "function" | "try">,
  scheme: KindedType | undefined,
  result: KindedType,
): void {
  const { values, exceptions, effects } = splitCases(node.cases);
  const [own, raised] = scheme ? [values, exceptions] : [[], [...values, ...exceptions]];
  if (node.kind === "match" && !own.length) cx.refuse(node.keyword, "This match has no case for a value.");
  const arms = new Map<Case, Arm>();
  const read = (cases: typeof values, type: KindedType): PatternGroup => {
    const patterns = cases.map(({ pattern }) => pattern);
    const group = readPatterns(cx, scope, patterns, type);
    cases.forEach((one, index) => arms.has(one.node) || arms.set(one.node, group.arms[index]));
    return group;
  };
  const group = scheme && own.length ? read(own, scheme) : undefined;
  if (raised.length) read(raised, EXN);
  for (const one of effects) arms.set(one.node, readEffect(cx, scope, one.node, result));
  for (const one of node.cases) checkBody(cx, scope, arms.get(one) as Arm, one, result);
  group?.checkCovers(node, (index) => covers(own[index].node));
}

/** The scheme of a matched expression, which OCaml generalises as it does a `let`. */
export function inferScrutinee(cx: Context, scope: Scope, node: Expression): KindedType {
  const type = cx.deeper(() => infer(cx, scope, node));
  if (!type.ground && !isValue(cx.choices, node)) restrict(cx, type);
  generalise(type, cx.level);
  return type;
}
