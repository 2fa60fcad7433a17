// Rules Ts-Match and TRs-Match: `match`, `function`, `try`, and the patterns of `let` and of parameters.

import type { Scope } from "../scopes/entries";
import { isWarningOn, PARTIAL_MATCH } from "../scopes/warnings";
import { splitCases } from "../syntax/cases";
import type { Case, Expression, ExpressionOf, Pattern, Span } from "../syntax/tree";
import type { SyntaxNode } from "../syntax/walk";
import { forEachChild } from "../syntax/walk";
import { ANY, DYNAMIC, EMPTY, union } from "../types/build";
import { BOOL, EXN } from "../types/builtin";
import { mlUnion } from "../types/solver/merge-bounds";
import { instantiate, monomorphic } from "../types/substitute";
import { areDisjoint } from "../types/subtyping";
import type { Scheme, Type } from "../types/type";
import { inferExpression } from "./expression";
import type { Expected, Inference } from "./inference";
import type { LocalValue } from "./local-value";
import { assume, narrowScope } from "./narrowing";
import type { Captures } from "./patterns/cells";
import { domainOf, simplestDemand } from "./patterns/domain";
import { gadtDomain, resultUnderEquations } from "./patterns/gadts";
import { projectPatterns } from "./patterns/project";
import { resolvePattern } from "./patterns/resolve";
import type { MatchRecord } from "./patterns/rows";
import { Filter, rowsOf } from "./patterns/rows";
import { isIrrefutable, namesTag } from "./patterns/shape";
import { inferGeneralised } from "./values";

interface Arm {
  readonly pattern: Pattern;
  readonly node: Case | undefined;
}

interface Matched {
  readonly record: MatchRecord | undefined;
  /** For each arm: its variables, and the scope around them. */
  readonly arms: { captures: Captures; scope: Scope }[];
}

function matchArms(
  cx: Inference,
  scope: Scope,
  at: MatchRecord["at"],
  type: Type,
  arms: Arm[],
  total: boolean,
): Matched {
  const resolved = arms.map(({ pattern }) => resolvePattern(cx, scope, pattern));
  const shapes = resolved.map(([shape]) => shape);
  const results = resolved.map(([, inner]) => ({ captures: new Map() as Captures, scope: inner }));
  // In `.ml`, being compatible with such a pattern is matching it.
  if (cx.isMl && !arms[0].node && isIrrefutable(shapes[0])) {
    projectPatterns(cx, type, [{ shape: shapes[0], filter: Filter.none, captures: results[0].captures }]);
    return { record: undefined, arms: results };
  }
  const rows = rowsOf(
    shapes,
    arms.map(({ node }) => node),
  );
  const only = cx.settings.onlyCase?.match === at ? rows[cx.settings.onlyCase.index] : undefined;
  const cells = rows.map(({ shape, filter }, index) => ({ shape, filter, captures: results[index].captures }));
  projectPatterns(cx, type, cells);
  rows.forEach(({ filter, earlier }, index) => {
    const isDead = !cx.isMl && (earlier.length > 0 || type.kind !== "variable") && areDisjoint(type, filter.type);
    for (const capture of isDead ? results[index].captures.values() : []) capture.types = [];
  });
  const { demanded, owed } = total
    ? (gadtDomain(cx, at, rows) ?? domainOf(rows, cx.isMl))
    : { demanded: ANY, owed: EMPTY };
  const tolerant = !isWarningOn(cx.attributes, PARTIAL_MATCH);
  const demand = at.kind === "try" ? undefined : ({ role: "match", at } as const);
  const record = { at, scrutinee: type, rows, demand, owed, total, tolerant, enclosing: cx.enclosingCase };
  cx.matches.push(record);
  if (demand) cx.require(type, only?.filter.type ?? simplestDemand(type, demanded), at, demand);
  return { record, arms: results };
}

function typesOf(captures: Captures): Type[] {
  return [...captures.values()].map(({ types }) => union(types));
}

/** Matches an instance of the scheme, and generalises each variable that is bound, as `let` does. */
function matchScheme(cx: Inference, scheme: Scheme, match: (type: Type) => Matched): [Matched, Scheme[]] {
  const capturedTypes = (matched: Matched): Type[] => matched.arms.flatMap(({ captures }) => typesOf(captures));
  if (!scheme.variables.length) {
    const matched = match(scheme.body);
    return [matched, capturedTypes(matched).map(monomorphic)];
  }
  let matched: Matched | undefined;
  const schemes = cx.generalised(() => capturedTypes((matched = match(instantiate(scheme, cx.level)))));
  return [matched as Matched, schemes];
}

function valuesOf(cx: Inference, captures: Captures, schemes: Scheme[], node: Span): LocalValue[] {
  return [...captures.values()].map(({ names }, index) => {
    const entry = cx.bind(names[0], node, schemes[index]);
    for (const name of names) cx.refer(name, entry);
    return entry;
  });
}

function noteVariables(cx: Inference, pattern: Pattern, values: LocalValue[]): void {
  const visit = (node: SyntaxNode): void => {
    const isBinder = "kind" in node && (node.kind === "variablePattern" || node.kind === "aliasPattern");
    const entry = isBinder && values.find(({ name }) => name === node.name.text);
    if (isBinder && entry) cx.note(node, entry.scheme.body);
    forEachChild(node, visit);
  };
  if (cx.facts && values.length) visit(pattern);
}

/** The variables of the pattern of a `let` or of a parameter, and the scope that they go into. */
export function bindPattern(
  cx: Inference,
  scope: Scope,
  pattern: Pattern,
  scheme: Scheme,
  node: Span,
): [LocalValue[], Scope] {
  if (pattern.kind === "variablePattern") {
    cx.note(pattern, scheme.body);
    return [[cx.bind(pattern.name, node, scheme)], scope];
  }
  const [{ arms }, schemes] = matchScheme(cx, scheme, (type) =>
    matchArms(cx, scope, pattern, type, [{ pattern, node: undefined }], true),
  );
  const values = valuesOf(cx, arms[0].captures, schemes, node);
  noteVariables(cx, pattern, values);
  return [values, arms[0].scope];
}

export function withValues(scope: Scope, values: readonly LocalValue[]): Scope {
  return values.reduce((inner, value) => inner.with(value), scope);
}

/** Collects the types of branches. */
export class Branches {
  private readonly types: Type[] = [];

  constructor(
    private readonly cx: Inference,
    private readonly expected: Expected | undefined,
  ) {}

  add(type: Type): void {
    if (type !== EMPTY) this.types.push(type);
  }

  infer(body: Expression, scope: Scope): void {
    this.add(inferExpression(this.cx, scope, body, this.expected));
  }

  inferCase(node: Case, scope: Scope): void {
    const { cx, expected } = this;
    const { body } = node;
    const type = inferExpression(cx, scope, body, expected);
    const promised = resultUnderEquations(cx, node, expected?.type);
    if (promised) cx.require(type, promised, body, { role: "construct", at: body, what: "the result of this case" });
    this.add(type);
  }

  get type(): Type {
    return this.cx.isMl ? mlUnion(this.types) : union(this.types);
  }
}

type CaseHolder = ExpressionOf<"match" | "function" | "try">;

interface Cases {
  readonly at: CaseHolder;
  readonly arms: (Arm & { node: Case })[];
  readonly scheme: Scheme;
  readonly matched: Expression | undefined;
  /** False for handlers, which need not cover every exception. */
  readonly total: boolean;
}

function inferArms(cx: Inference, scope: Scope, { at, arms, scheme, matched, total }: Cases, branches: Branches): void {
  if (!arms.length) return;
  const [{ record, arms: bound }, schemes] = matchScheme(cx, scheme, (type) =>
    matchArms(cx, scope, at, type, arms, total),
  );
  const { rows, scrutinee } = record as MatchRecord;
  const only = cx.settings.onlyCase?.match === at ? cx.settings.onlyCase.index : undefined;
  const canTell =
    scrutinee.kind !== "variable" && (!cx.isMl || cx.overloading > 0 || rows.some(({ shape }) => namesTag(shape)));
  const enclosing = cx.enclosingCase;
  let next = 0;
  arms.forEach(({ node }, index) => {
    const { captures } = bound[index];
    const values = valuesOf(cx, captures, schemes.slice(next, (next += captures.size)), node);
    const { filter } = rows[index];
    const isDead = canTell && areDisjoint(scrutinee, filter.type);
    if ((isDead && cx.overloading) || (only !== undefined && only !== index)) return;
    noteVariables(cx, node.pattern, values);
    cx.enclosingCase = { record: record as MatchRecord, index };
    let inner = withValues(matched ? narrowScope(cx, bound[index].scope, matched, filter) : bound[index].scope, values);
    if (node.guard) {
      cx.enter(node.guard, inner);
      inferExpression(cx, inner, node.guard, {
        type: BOOL,
        demand: { role: "construct", at: node.guard, what: "a guard" },
      });
      inner = assume(cx, { scope: inner, impossible: false }, node.guard, true).scope;
    }
    cx.enter(node.body, inner);
    if (isDead) inferExpression(cx, inner, node.body, undefined);
    else branches.inferCase(node, inner);
  });
  cx.enclosingCase = enclosing;
}

function inferHandlers(
  cx: Inference,
  scope: Scope,
  at: CaseHolder,
  arms: Cases["arms"],
  type: Type,
  branches: Branches,
): void {
  inferArms(cx, scope, { at, arms, scheme: monomorphic(type), matched: undefined, total: false }, branches);
}

export function inferMatch(
  cx: Inference,
  scope: Scope,
  node: ExpressionOf<"match">,
  expected: Expected | undefined,
): Type {
  const scheme = inferGeneralised(cx, scope, node.scrutinee);
  const { values, exceptions, effects } = splitCases(node.cases);
  if (!values.length && node.cases.length)
    cx.report({ kind: "misuse", at: node.keyword, message: "This match has no case for a value, only handlers." });
  const branches = new Branches(cx, expected);
  inferArms(cx, scope, { at: node, arms: values, scheme, matched: node.scrutinee, total: true }, branches);
  inferHandlers(cx, scope, node, exceptions, EXN, branches);
  inferHandlers(cx, scope, node, effects, DYNAMIC, branches);
  return branches.type;
}

export function inferFunctionCases(
  cx: Inference,
  scope: Scope,
  node: ExpressionOf<"function">,
  parameter: Type,
  expected: Expected | undefined,
): Type {
  const branches = new Branches(cx, expected);
  const arms = node.cases.map((one) => ({ pattern: one.pattern, node: one }));
  inferArms(cx, scope, { at: node, arms, scheme: monomorphic(parameter), matched: undefined, total: true }, branches);
  return branches.type;
}

export function inferTry(cx: Inference, scope: Scope, node: ExpressionOf<"try">, expected: Expected | undefined): Type {
  const branches = new Branches(cx, expected);
  branches.infer(node.body, scope);
  const { values, exceptions, effects } = splitCases(node.cases);
  inferHandlers(cx, scope, node, [...values, ...exceptions], EXN, branches);
  inferHandlers(cx, scope, node, effects, DYNAMIC, branches);
  return branches.type;
}
