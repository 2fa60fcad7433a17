// The type of an expression. What the context expects is handed down as far as it goes, so that a mismatch is found
// at the smallest expression to blame; the type that comes back has already been held to it.

import type { Scope } from "../scopes/entries";
import { opaqueView } from "../syntax/opaque";
import type { Expression, ExpressionOf } from "../syntax/tree";
import { constructed, DYNAMIC, EMPTY, literal, nominal } from "../types/build";
import { BOOL, FALSE, INT, LAZY_TYPE, TRUE, UNIT, UNIT_VALUE } from "../types/builtin";
import { monomorphic } from "../types/substitute";
import { areDisjoint } from "../types/subtyping";
import type { Type } from "../types/type";
import { inferApplication } from "./application";
import { inferBlock } from "./blocks";
import { inferAnnotated } from "./coercion";
import { hintForPart, inferArray, inferConstruct, inferList, inferTag, inferTuple, similarInstance } from "./data";
import { formatType, isFormat } from "./formats";
import { inferFunction, inferLambda } from "./functions";
import type { Expected, Inference } from "./inference";
import { hint } from "./inference";
import { bindPattern, Branches, inferMatch, inferTry, withValues } from "./match";
import { escapeMentions, inferName } from "./names";
import type { Outcome } from "./narrowing";
import { assume } from "./narrowing";
import { peek } from "./peek";
import { inferField, inferRecord, inferSetField } from "./records";

function demand(cx: Inference, scope: Scope, at: Expression, type: Type, what: string): Type {
  return inferExpression(cx, scope, at, { type, demand: { role: "construct", at, what } });
}

function inferConstant(cx: Inference, node: ExpressionOf<"constant">, expected: Expected | undefined): Type {
  const { base, value } = node.constant;
  const format =
    base === "string" ? (cx.lessons.formats.get(node) ?? peek(expected?.type, isFormat)?.declaration) : undefined;
  if (!format) return literal(base, value);
  const { type, invalid, nested } = formatType(value, format, () => cx.fresh());
  if (invalid)
    cx.report({
      kind: "misuse",
      at: node,
      message: `This format has an invalid conversion, ${JSON.stringify(invalid)}.`,
    });
  if (nested) cx.unsupported(node, "The arguments after a nested format are dynamic.");
  return type;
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

/** The type of an expression that hands nothing down to its parts. */
function inferPlain(cx: Inference, scope: Scope, node: Expression, expected: Expected | undefined): Type {
  switch (node.kind) {
    case "constant":
      return inferConstant(cx, node, expected);
    case "annotated":
      return inferAnnotated(cx, scope, node.expression, node.type, undefined);
    case "coerce":
      return inferAnnotated(cx, scope, node.expression, node.from, node.type);
    case "while":
      demand(cx, scope, node.condition, BOOL, "a condition");
      inferExpression(cx, assume(cx, { scope, impossible: false }, node.condition, true).scope, node.body, undefined);
      return UNIT;
    case "for": {
      for (const bound of [node.from, node.to]) demand(cx, scope, bound, INT, "a loop bound");
      const inner = withValues(scope, bindPattern(cx, scope, node.variable, monomorphic(INT), node)[0]);
      cx.enter(node.body, inner);
      inferExpression(cx, inner, node.body, undefined);
      return UNIT;
    }
    case "assert": {
      const { condition } = node;
      demand(cx, scope, condition, BOOL, "an assertion");
      return condition.kind === "construct" && condition.path.name.text === "false" ? EMPTY : UNIT;
    }
    case "lazy":
      return nominal(LAZY_TYPE, [
        inferExpression(cx, scope, node.body, hintForPart(similarInstance(expected, LAZY_TYPE)?.parts[0], expected)),
      ]);
    case "refutation":
      return EMPTY;
    case "pack":
    case "object":
    case "send":
    case "new":
    case "setInstance":
    case "copy":
    case "unsupported": {
      const { construct, parts, mentions } = opaqueView(node);
      for (const inner of parts) cx.escape(inferExpression(cx, scope, inner, hint(DYNAMIC)), inner);
      escapeMentions(cx, scope, mentions);
      return cx.unsupported(node, `Venn does not look into ${construct}: it is dynamic.`);
    }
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
      return cx.meets(inferPlain(cx, scope, node, expected), expected, node);
  }
}

export function inferExpression(cx: Inference, scope: Scope, node: Expression, expected: Expected | undefined): Type {
  const type = dispatch(cx, scope, node, expected);
  if (cx.facts) {
    cx.note(node, type);
    if (expected) cx.facts.demanded.add(node, expected.type);
  }
  return type;
}
