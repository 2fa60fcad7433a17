// The type of an expression. What the context expects is handed down as far as it goes, so that a mismatch is found
// at the smallest expression to blame; the type that comes back has already been held to it.

import type { Scope } from "../scopes/entries";
import { arrow } from "../types/build";
import { PayloadScope } from "../scopes/payload";
import { formatType } from "../syntax/format";
import { mentionsIn } from "../syntax/grammar/attributes";
import type { Expression, ExpressionOf } from "../syntax/tree";
import { BASES, constructed, DYNAMIC, EMPTY, literal, nominal } from "../types/build";
import { BOOL, FALSE, INT, LAZY_TYPE, TRUE, UNIT, UNIT_VALUE } from "../types/builtin";
import { expose, monomorphic } from "../types/substitute";
import { areDisjoint } from "../types/subtyping";
import type { Type } from "../types/type";
import { inferApplication } from "./application";
import { inferBlock } from "./blocks";
import { inferAnnotated } from "./coercion";
import { inferArray, inferConstruct, inferList, inferTag, inferTuple } from "./data";
import { inferFunction, inferLambda } from "./functions";
import type { Expected, Inference } from "./inference";
import { bindPattern, Branches, inferMatch, inferTry, withValues } from "./match";
import { escapeMentions, inferName } from "./names";
import type { Outcome } from "./narrowing";
import { assume } from "./narrowing";
import { inferObjectForm } from "./objects";
import { inferPack } from "./packages";
import { inferField, inferRecord, inferSetField } from "./records";
import { watchStatement } from "./verdicts/ignored-values";

function demand(cx: Inference, scope: Scope, at: Expression, type: Type, what: string): Type {
  return inferExpression(cx, scope, at, { type, demand: { role: "construct", at, what } });
}

/** The left of a `;`, or the body of a loop. Its value is dropped. */
export function inferStatement(cx: Inference, scope: Scope, node: Expression): void {
  watchStatement(cx, scope, node, inferExpression(cx, scope, node, undefined));
}

function inferConstant(cx: Inference, node: ExpressionOf<"constant">): Type {
  const { base, value } = node.constant;
  const head = cx.choices.formats.get(node);
  const instance = head && expose(cx.translate({ type: head, equations: undefined }));
  if (instance?.kind !== "nominal") return cx.choices.opaque.has(node) ? cx.lent(node) : literal(base, value);
  const format = formatType<Type>(value, {
    fresh: () => cx.fresh(),
    named: (name) => (name === "bool" ? BOOL : BASES[name]),
    arrow,
    format: (args) => nominal(instance.declaration, args),
  });
  if ("type" in format) return format.type;
  const message = `This format has an invalid conversion, ${JSON.stringify(format.invalid)}.`;
  cx.report({ kind: "misuse", at: node, message });
  return DYNAMIC;
}

function inferIf(cx: Inference, scope: Scope, node: ExpressionOf<"if">, expected: Expected | undefined): Type {
  const { otherwise } = node;
  const last = node.branches[node.branches.length - 1];
  const branches = new Branches(cx, expected);
  let rest: Outcome = { scope, impossible: false };
  for (const branch of node.branches) {
    if (rest.impossible) break;
    const { condition, body } = branch;
    cx.enter(condition, rest.scope);
    const tested = demand(cx, rest.scope, condition, BOOL, "a condition");
    const excludes = (value: Type): boolean => cx.overloading > 0 && areDisjoint(tested, value);
    const taken = assume(cx, { scope: rest.scope, impossible: excludes(constructed(TRUE)) }, condition, true);
    cx.enter(body, taken.scope);
    if (!otherwise && branch === last) demand(cx, taken.scope, body, UNIT, "an if without else");
    else if (!taken.impossible) branches.infer(body, taken.scope);
    rest = assume(cx, { scope: rest.scope, impossible: excludes(constructed(FALSE)) }, condition, false);
  }
  if (otherwise) cx.enter(otherwise, rest.scope);
  if (!otherwise) branches.add(cx.meets(cx.isMl ? UNIT : constructed(UNIT_VALUE), expected, node));
  else if (!rest.impossible) branches.infer(otherwise, rest.scope);
  return branches.type;
}

/** For the editor alone: nothing that is wrong in the payload of an unknown extension need be wrong in its expansion. */
function notePayload(cx: Inference, scope: Scope, payload: Expression): void {
  const { facts } = cx;
  if (!facts) return;
  cx.unobserved(() => {
    cx.facts = facts;
    cx.enter(payload, scope);
    inferExpression(cx, scope, payload, undefined);
  });
}

/** The type of an expression that hands nothing down to its parts. */
function inferPlain(cx: Inference, scope: Scope, node: Expression): Type {
  switch (node.kind) {
    case "constant":
      return inferConstant(cx, node);
    case "annotated":
      return inferAnnotated(cx, scope, node.expression, node.type, undefined);
    case "coerce":
      return inferAnnotated(cx, scope, node.expression, node.from, node.type);
    case "while":
      demand(cx, scope, node.condition, BOOL, "a condition");
      inferStatement(cx, assume(cx, { scope, impossible: false }, node.condition, true).scope, node.body);
      return UNIT;
    case "for": {
      for (const bound of [node.from, node.to]) demand(cx, scope, bound, INT, "a loop bound");
      const inner = withValues(scope, bindPattern(cx, scope, node.variable, monomorphic(INT), node)[0]);
      cx.enter(node.body, inner);
      inferStatement(cx, inner, node.body);
      return UNIT;
    }
    case "assert": {
      const { condition } = node;
      demand(cx, scope, condition, BOOL, "an assertion");
      return condition.kind === "construct" && condition.path.name.text === "false" ? EMPTY : UNIT;
    }
    case "lazy":
      return nominal(LAZY_TYPE, [inferExpression(cx, scope, node.body, undefined)]);
    case "refutation":
      return EMPTY;
    case "pack":
      return inferPack(cx, scope, node);
    case "object":
    case "send":
    case "new":
    case "setInstance":
    case "copy":
      return inferObjectForm(cx, scope, node);
    case "unsupported":
      escapeMentions(cx, scope, mentionsIn([node]));
      for (const inner of node.parts) notePayload(cx, new PayloadScope(scope), inner);
      return cx.unsupported(node, `Venn does not look into ${node.construct}: it is dynamic.`);
    default:
      return DYNAMIC;
  }
}

function dispatch(cx: Inference, scope: Scope, node: Expression, expected: Expected | undefined): Type {
  switch (node.kind) {
    case "name":
      return inferName(cx, scope, node, expected);
    case "apply":
      return inferApplication(cx, scope, node, expected);
    case "tag":
      return inferTag(cx, scope, node, expected);
    case "construct":
      return inferConstruct(cx, scope, node, expected);
    case "tuple":
      return inferTuple(cx, scope, node, expected);
    case "list":
      return inferList(cx, scope, node, expected);
    case "array":
      return inferArray(cx, scope, node, expected);
    case "record":
      return inferRecord(cx, scope, node, expected);
    case "field":
      return inferField(cx, scope, node, expected);
    case "setField":
      return inferSetField(cx, scope, node, expected);
    case "fun":
      return inferLambda(cx, scope, node, expected);
    case "function":
      return inferFunction(cx, scope, node, expected);
    case "match":
      return inferMatch(cx, scope, node, expected);
    case "try":
      return inferTry(cx, scope, node, expected);
    case "if":
      return inferIf(cx, scope, node, expected);
    case "block":
      return inferBlock(cx, scope, node, expected);
    case "attributed":
      return cx.within(node.attributes, () => inferExpression(cx, scope, node.expression, expected));
    default:
      return cx.meets(inferPlain(cx, scope, node), expected, node);
  }
}

function isOpaqueData(cx: Inference, node: Expression): boolean {
  const { kind } = node;
  return (
    (kind === "construct" || kind === "record" || kind === "field" || kind === "list") && cx.choices.opaque.has(node)
  );
}

/** Data with a polymorphic field, or whose parameters pass through an object. */
function inferOpaque(cx: Inference, scope: Scope, node: Expression, expected: Expected | undefined): Type {
  cx.escape(dispatch(cx, scope, node, undefined), node);
  return cx.meets(cx.lent(node), expected, node);
}

export function inferExpression(cx: Inference, scope: Scope, node: Expression, expected: Expected | undefined): Type {
  const type = isOpaqueData(cx, node) ? inferOpaque(cx, scope, node, expected) : dispatch(cx, scope, node, expected);
  if (cx.facts) {
    cx.note(node, type);
    if (expected) cx.facts.demanded.add(node, expected.type);
  }
  return type;
}
