// Rule Ts-Appl, with OCaml's labels: arguments go to the parameters in the order that OCaml's reading has found.

import type { Scope, ValueEntry } from "../scopes/entries";
import type { Expression, ExpressionOf } from "../syntax/tree";
import { ANY, arrow, DYNAMIC, EMPTY } from "../types/build";
import { BOOL, optionOf } from "../types/builtin";
import { expose } from "../types/substitute";
import type { Arrow, Type, Variable } from "../types/type";
import { isAtom, isFlexible } from "../types/type";
import { inferExpression } from "./expression";
import type { Expected, Inference } from "./inference";
import { lookUpValue, typeOfName } from "./names";
import { assume } from "./narrowing";
import type { Demand } from "./problems";
import { watchComparison } from "./verdicts/comparisons";

interface Given {
  readonly label: string;
  readonly value: Expression;
  /** Set for the left side of `|>`, which is inferred before the function. */
  readonly type?: Type;
}

interface Call {
  readonly node: ExpressionOf<"apply">;
  readonly callee: Expression;
  readonly entry: ValueEntry | undefined;
  /** If present, it takes the type of each argument. */
  readonly passed?: Type[];
}

const MOST_PARAMETERS = 64;
const SHADOWED = "This function may come from an opened module that cannot be seen, so it is dynamic.";

/** Whether the type is known to hold functions, or may come to. */
function mayBeFunction(type: Type): boolean {
  const exposed = expose(type);
  if (isAtom(exposed)) return exposed.kind === "arrow";
  return exposed.kind === "union" || exposed.kind === "intersection" ? exposed.parts.some(mayBeFunction) : true;
}

function pass(cx: Inference, scope: Scope, call: Call, argument: Given, parameter: Type): void {
  const demand: Demand = { role: "argument", at: argument.value, call: call.node, callee: call.entry };
  if (argument.type) cx.require(argument.type, parameter, argument.value, demand);
  const type = argument.type ?? inferExpression(cx, scope, argument.value, { type: parameter, demand });
  call.passed?.push(type);
}

/** One argument for a function whose type is not an arrow: a variable, a union, or an overloaded type. */
function applyUnknown(cx: Inference, scope: Scope, call: Call, type: Type, argument: Given): Type {
  const { value, label } = argument;
  let given = argument.type ?? inferExpression(cx, scope, value, undefined);
  const demand: Demand = { role: "argument", at: value, call: call.node, callee: call.entry };
  if (label[0] === "?") {
    const content = cx.fresh();
    cx.require(given, optionOf(content), value, demand);
    given = content;
  }
  const result = cx.fresh();
  if (mayBeFunction(type)) cx.require(type, arrow(given, result, label), value, demand, given);
  else cx.require(type, arrow(given, result, label), call.callee, { role: "function", at: call.callee });
  return result;
}

/** As in ML, a function that nothing is known of has one arrow for all its calls. */
function arrowOfCalls(cx: Inference, { callee }: Call, unknown: Variable, label: string): Type {
  let outline = cx.calls.get(unknown);
  if (outline) return outline;
  outline = arrow(cx.fresh(unknown.level), cx.fresh(unknown.level), label);
  cx.calls.set(unknown, outline);
  cx.require(unknown, outline, callee, { role: "function", at: callee });
  return outline;
}

function applyTo(cx: Inference, scope: Scope, call: Call, callee: Type, given: readonly Given[]): Type {
  const args = [...given];
  const skipped: Arrow[] = [];
  let type = callee;
  const { labels, positional } = cx.choices.calls.get(call.node) ?? { labels: [], positional: false };
  if (positional)
    cx.facts?.unlabelled.add(
      call.node,
      labels.filter((label) => label[0] !== "?"),
    );
  for (let position = 0; args.length; position++) {
    const expectedLabel = labels[position] ?? args[0].label;
    let exposed = expose(type);
    if (exposed === DYNAMIC || exposed === EMPTY) {
      for (const argument of args.splice(0)) pass(cx, scope, call, argument, exposed === EMPTY ? ANY : DYNAMIC);
      break;
    }
    if (
      cx.isMl &&
      isFlexible(exposed) &&
      (cx.calls.has(exposed) || exposed.lower.every(({ type }) => type.kind === "variable"))
    )
      exposed = arrowOfCalls(cx, call, exposed, expectedLabel);
    if (exposed.kind !== "arrow") {
      if (expectedLabel === args[0].label) {
        type = applyUnknown(cx, scope, call, exposed, args.shift() as Given);
        continue;
      }
      const outline = arrow(cx.fresh(), cx.fresh(), expectedLabel);
      cx.require(exposed, outline, call.callee, { role: "function", at: call.callee });
      exposed = outline;
    }
    const parameter = exposed as Arrow;
    const { label } = parameter;
    const name = label.slice(1);
    const isInOrder = positional || (cx.settings.noLabels && !args[0].label);
    const index = args.findIndex((one) => (isInOrder && label[0] !== "?" ? true : one.label.slice(1) === name));
    type = parameter.parts[1];
    if (index >= 0) {
      const [argument] = args.splice(index, 1);
      const isWrapped = label[0] === "?" && argument.label[0] === "?";
      pass(cx, scope, call, argument, isWrapped ? optionOf(parameter.parts[0]) : parameter.parts[0]);
    } else if (label[0] !== "?" || args.every((one) => one.label)) skipped.push(parameter);
    if (skipped.length > MOST_PARAMETERS || (skipped.length && args.length && !mayBeFunction(type))) {
      const [{ label: extra, value }] = args;
      const message = extra
        ? `This function has no parameter ${extra}.`
        : "This function takes no more arguments without a label.";
      cx.report({ kind: "misuse", at: value, message });
      return applyTo(cx, scope, call, DYNAMIC, args);
    }
  }
  return skipped.reduceRight((result, { label, parts }) => arrow(parts[0], result, label), type);
}

function inferCall(cx: Inference, scope: Scope, node: Call["node"], callee: Expression, args: readonly Given[]): Type {
  if (callee.kind !== "name") {
    const [first] = args;
    // A function written in place is told what it gets, so that its match is judged like any other.
    const isInPlace = first.type && (callee.kind === "function" || callee.kind === "fun");
    const known = isInPlace
      ? { type: arrow(first.type as Type, ANY), demand: { role: "function", at: callee } as const }
      : undefined;
    return applyTo(cx, scope, { node, callee, entry: undefined }, inferExpression(cx, scope, callee, known), args);
  }
  if (callee.path.name.text[0] === "#" && scope.find("value", callee.path).kind !== "value") {
    cx.escape(inferExpression(cx, scope, args[0].value, undefined), args[0].value);
    return cx.unsupported(
      node,
      `Nothing defines ${callee.path.name.text}, so it is taken for a preprocessor's and is dynamic.`,
    );
  }
  const entry = lookUpValue(cx, scope, callee.path);
  const operands =
    args.length === 2 && args.every(({ label, type }) => !label && !type) ? args.map(({ value }) => value) : [];
  const type = entry ? typeOfName(cx, entry, callee) : DYNAMIC;
  if (cx.choices.hidden.has(callee)) {
    cx.escape(type, callee);
    return applyTo(cx, scope, { node, callee, entry: undefined }, cx.unsupported(callee, SHADOWED), args);
  }
  cx.note(callee, type);
  // A primitive can be declared again at a narrower type, and is then an ordinary function.
  const isUsual =
    operands.length > 0 && (entry?.scheme.variables.length === 2 || entry?.primitive?.startsWith("%sequ"));
  switch (isUsual ? entry?.primitive : undefined) {
    case "%revapply":
      return inferCall(cx, scope, node, operands[1], [
        { ...args[0], type: inferExpression(cx, scope, operands[0], undefined) },
      ]);
    case "%apply":
      return inferCall(cx, scope, node, operands[0], [args[1]]);
    case "%sequand":
    case "%sequor": {
      const call = { node, callee, entry };
      pass(cx, scope, call, args[0], BOOL);
      const after = assume(cx, { scope, impossible: false }, operands[0], entry?.primitive === "%sequand");
      if (!after.impossible) pass(cx, after.scope, call, args[1], BOOL);
      return BOOL;
    }
    default: {
      const passed =
        entry && operands.length && args === node.args ? watchComparison(cx, scope, node, entry) : undefined;
      return applyTo(cx, scope, { node, callee, entry: entry?.narrows ?? entry, passed }, type, args);
    }
  }
}

export function inferApplication(
  cx: Inference,
  scope: Scope,
  node: ExpressionOf<"apply">,
  expected: Expected | undefined,
): Type {
  return cx.meets(inferCall(cx, scope, node, node.callee, node.args), expected, node);
}
