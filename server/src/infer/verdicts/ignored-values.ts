// Values that a `;` or a loop drops, though they cannot be `()`. OCaml's reading finds them. Where its types may be
// wrong, the sets must agree; in `.venn` they then decide alone.

import type { Scope } from "../../scopes/entries";
import type { Expression, Span } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import { ANY, arrow, DYNAMIC, EMPTY, union } from "../../types/build";
import { UNIT } from "../../types/builtin";
import { POSSIBLE, Reach } from "../../types/solver/reach";
import { areDisjoint, isEmpty, isSubtype } from "../../types/subtyping";
import type { Type } from "../../types/type";
import type { Inference } from "../inference";
import type { Problem } from "../problems";
import { isWellKinded } from "./comparisons";

type Ignored = Problem & { kind: "ignored-value" };

export interface Statement {
  readonly node: Expression;
  readonly type: Type;
}

const SHOWN_DEPTH = 3;

/** True when the function that is called may be that of an opened module which cannot be seen. */
function mayBeHidden(scope: Scope, node: Expression): boolean {
  const head = node.kind === "apply" ? node.callee : node;
  if (head.kind !== "name") return false;
  const [module] = head.path.modules;
  const entry = module
    ? scope.find("module", { ...module, modules: [], name: module })
    : scope.find("value", head.path);
  return (entry.kind === "module" || entry.kind === "value") && scope.mayHide(entry);
}

export function watchStatement(cx: Inference, scope: Scope, node: Expression, type: Type): void {
  const reading = cx.first?.reading;
  const isWanted = reading && (reading.ignored.length > 0 || (!cx.isMl && !isWellKinded(reading.verdict)));
  if (isWanted && !mayBeHidden(scope, node)) cx.statements.push({ node, type });
}

export function findIgnoredValues(cx: Inference): Ignored[] {
  if (!cx.first || !cx.statements.length) return [];
  const { verdict, ignored } = cx.first.reading;
  const listed = new Map<Span, (typeof ignored)[number]>(ignored.map((one) => [one.at, one]));
  const types = new Map<Expression, Type[]>();
  for (const { node, type } of cx.statements) types.set(node, [...(types.get(node) ?? []), type]);
  const reach = new Reach(POSSIBLE);
  return [...types].flatMap(([at, alternatives]): Ignored[] => {
    const known = listed.get(at);
    const asOcaml: Ignored[] = known ? [{ ...known, kind: "ignored-value", at }] : [];
    if (isWellKinded(verdict) || (cx.isMl && !known)) return asOcaml;
    const whole = union(alternatives);
    const values = reach.values(whole, 0);
    if (isEmpty(values) || !areDisjoint(values, UNIT)) return [];
    if (cx.isMl) return verdict.failures.some((failure) => contains(at, failure.at)) ? [] : asOcaml;
    const type = new Reach({ dynamic: DYNAMIC, callers: true, verbatim: true }).values(whole, SHOWN_DEPTH);
    return [{ kind: "ignored-value", at, type, isFunction: isSubtype(values, arrow(EMPTY, ANY)) }];
  });
}
