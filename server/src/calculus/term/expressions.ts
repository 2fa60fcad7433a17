// Lowering expressions.

import type * as Tree from "../../syntax/tree";
import type { ExpressionOf } from "../../syntax/tree";
import { abstraction, call, callPrimitive, capture, conditional, construct, match } from "./build";
import { unsupported, use, WILDCARD, within } from "./build";
import { lowerPlace } from "./place";
import type { Environment } from "./environment";
import { annotate, bindPattern, lowerBindings, lowerBoundValue, lowerCases, lowerFunction } from "./functions";
import { lowerItem } from "./items";
import { recordOf } from "./patterns";
import type { Constructor, Definition, Pattern, Term, Variable } from "./term";
import { ARRAY, CONS, FALSE, isResolved, NIL, TRUE, UNIT } from "./term";

function lowerName(path: Tree.Path, environment: Environment): Term {
  const at = environment.place(path);
  const found = environment.find("value", path);
  if (!found) return { kind: "free", at, path };
  return "primitive" in found ? { kind: "primitive", at, name: found.primitive } : use(found, at);
}

function applyTo(callee: Term, args: Term[], node: ExpressionOf<"apply">, environment: Environment): Term {
  const at = environment.place(node);
  if (callee.kind === "primitive" && args.length === 2) {
    if (callee.name === "&&") return conditional(args[0], args[1], construct(FALSE, at), at);
    if (callee.name === "||") return conditional(args[0], construct(TRUE, at), args[1], at);
  }
  const labels = environment.settings.omittedLabels?.get(node) ?? node.args.map(({ label }) => label);
  return { kind: "apply", at, parts: [callee, ...args], labels };
}

/** A chain of operators nests in its first operand, which is followed without the call stack. */
function lowerApplication(outermost: ExpressionOf<"apply">, environment: Environment): Term {
  const lower = (node: Tree.Expression): Term => lowerExpression(node, environment);
  const chain = [outermost];
  let first = outermost.args[0].value;
  for (; first.kind === "apply"; first = first.args[0].value) chain.push(first);
  return chain.reduceRight((inner, node) => {
    const args = [inner, ...node.args.slice(1).map(({ value }) => lower(value))];
    return applyTo(lower(node.callee), args, node, environment);
  }, lower(first));
}

function lowerRecord(node: ExpressionOf<"record">, environment: Environment, inline?: Constructor): Term {
  const at = environment.place(node);
  const names = node.fields.map(({ field }) => field.name.text);
  const values = node.fields.map(({ value }) => lowerExpression(value, environment));
  if (node.base)
    return { kind: "update", at, parts: [lowerExpression(node.base, environment), ...values], names, inPlace: false };
  const of = inline ?? recordOf(node.fields, environment);
  if (!of?.fields?.every((name) => names.includes(name))) return unsupported("a record", at);
  return construct(of, at, { kind: "tuple", at, parts: of.fields.map((name) => values[names.indexOf(name)]) });
}

/** `let* p = e and* q = f in body` is `( let* ) (( and* ) e f) (fun (p, q) -> body)`. */
function lowerOperatorStep(
  { operators, bindings }: Extract<Tree.Step, { kind: "operatorStep" }>,
  environment: Environment,
): (body: Term) => Term {
  const at = environment.place(operators[0]);
  const callees = operators.map((name) =>
    lowerName({ start: name.start, end: name.end, modules: [], name }, environment),
  );
  const value = bindings
    .map((binding) => lowerBoundValue(binding, environment))
    .reduce((left, right, index) => call(callees[index], [left, right], at));
  const pattern = bindings
    .map((binding) => bindPattern(binding.pattern, environment))
    .reduce((left, right): Pattern => ({ kind: "tuple", items: [left, right] }));
  return (body) => call(callees[0], [value, abstraction(pattern, body, at)], at);
}

function definitionsOf(step: Exclude<Tree.Step, { kind: "operatorStep" }>, environment: Environment): Definition[] {
  if (step.kind === "letStep") return lowerBindings(step, environment);
  const at = environment.place(step);
  if (step.kind === "effectStep")
    return [{ kind: "let", at, pattern: WILDCARD, value: lowerExpression(step.expression, environment) }];
  const definitions: Definition[] = [];
  lowerItem(step.item, environment, { definitions, local: true });
  return definitions;
}

function lowerBlock({ steps, result }: ExpressionOf<"block">, enclosing: Environment): Term {
  const environment = enclosing.nested();
  const wrappers = steps.flatMap((step) =>
    step.kind === "operatorStep"
      ? lowerOperatorStep(step, environment)
      : definitionsOf(step, environment).map((definition) => (body: Term) => within(definition, body)),
  );
  return wrappers.reduceRight((body, wrap) => wrap(body), lowerExpression(result, environment));
}

/** `let rec again = fun pattern -> step again in again start` */
function loop(pattern: Pattern, start: Term, step: (again: Term) => Term, at: Term["at"]): Term {
  const variable: Variable = { name: "again" };
  const again = use(variable, at);
  const value = abstraction(pattern, step(again), at);
  return { kind: "recursive", at, bindings: [{ variable, value }], body: call(again, [start], at) };
}

function lowerFor(node: ExpressionOf<"for">, environment: Environment): Term {
  const at = environment.place(node);
  const [first, last, counter] = [{ name: "first" }, { name: "last" }, { name: "counter" }];
  const inner = environment.nested();
  const pattern = bindPattern(node.variable, inner);
  const body = match(use(counter, at), [[pattern, lowerExpression(node.body, inner)]], at);
  const [before, next] = node.downward ? [">", "-"] : ["<", "+"];
  const ifBefore = (left: Variable, right: Variable, yes: Term, no: Term): Term =>
    conditional(callPrimitive(before, [use(left, at), use(right, at)], at), yes, no, at);
  const done = construct(UNIT, at);
  const one: Term = { kind: "constant", at, constant: { base: "int", value: "1" } };
  const step = (again: Term): Term => {
    const onwards = call(again, [callPrimitive(next, [use(counter, at), one], at)], at);
    return match(body, [[WILDCARD, ifBefore(counter, last, onwards, done)]], at);
  };
  const whole = ifBefore(last, first, done, loop(capture(counter), use(first, at), step, at));
  const bounds: Term = { kind: "tuple", at, parts: [node.from, node.to].map((e) => lowerExpression(e, environment)) };
  return match(bounds, [[{ kind: "tuple", items: [capture(first), capture(last)] }, whole]], at);
}

export function lowerExpression(node: Tree.Expression, environment: Environment): Term {
  const lower = (inner: Tree.Expression): Term => lowerExpression(inner, environment);
  const at = environment.place(node);
  switch (node.kind) {
    case "name":
      return lowerName(node.path, environment);
    case "constant":
      return { kind: "constant", at, constant: node.constant };
    case "tag":
      return { kind: "tag", at, name: node.name.text, payload: node.payload && lower(node.payload) };
    case "construct": {
      const of = environment.choose("constructor", node.path);
      if (isResolved(of) && of.inlineRecord && node.payload?.kind === "record")
        return construct(of, at, lowerRecord(node.payload, environment, of.inlineRecord));
      return { kind: "construct", at, of, payload: node.payload && lower(node.payload) };
    }
    case "tuple":
      return { kind: "tuple", at, parts: node.items.map(lower) };
    case "list":
      return node.items
        .map(lower)
        .reduceRight(
          (tail, head) => construct(CONS, at, { kind: "tuple", at, parts: [head, tail] }),
          node.tail ? lower(node.tail) : construct(NIL, at),
        );
    case "array":
      return construct(ARRAY, at, { kind: "tuple", at, parts: node.items.map(lower) });
    case "record":
      return lowerRecord(node, environment);
    case "field":
      return { kind: "field", at, record: lower(node.record), name: node.field.name.text };
    case "setField": {
      const parts = [lower(node.record), lower(node.value)];
      return { kind: "update", at, parts, names: [node.field.name.text], inPlace: true };
    }
    case "apply":
      return lowerApplication(node, environment);
    case "fun":
      return lowerFunction(node.parameters, node, environment, node);
    case "function": {
      const parameter = { name: "argument" };
      const cases = lowerCases(node.cases, environment);
      const body: Term = { kind: "match", at, scrutinee: use(parameter, at), ...cases };
      return abstraction(capture(parameter), body, at);
    }
    case "match":
      return { kind: "match", at, scrutinee: lower(node.scrutinee), ...lowerCases(node.cases, environment) };
    case "try": {
      const result = { name: "result" };
      const cases = [{ pattern: capture(result), body: use(result, at) }];
      const handlers = lowerCases(node.cases, environment).cases;
      return { kind: "match", at, scrutinee: lower(node.body), cases, handlers };
    }
    case "if":
      return node.branches.reduceRight(
        (otherwise, { condition, body }) =>
          conditional(lower(condition), lower(body), otherwise, environment.place(condition)),
        node.otherwise ? lower(node.otherwise) : construct(UNIT, at),
      );
    case "block":
      return lowerBlock(node, environment);
    case "while": {
      const unit = construct(UNIT, at);
      const repeat = (again: Term): Term => match(lower(node.body), [[WILDCARD, call(again, [unit], at)]], at);
      return loop(WILDCARD, unit, (again) => conditional(lower(node.condition), repeat(again), unit, at), at);
    }
    case "for":
      return lowerFor(node, environment);
    case "annotated":
      return annotate(lower(node.expression), node.type);
    case "coerce":
      return annotate(annotate(lower(node.expression), node.from), node.type);
    case "assert": {
      const failure = callPrimitive("assert", [lowerPlace(node, environment.settings)], at);
      return conditional(lower(node.condition), construct(UNIT, at), failure, at);
    }
    case "lazy":
      return callPrimitive("lazy", [abstraction(WILDCARD, lower(node.body), at)], at);
    case "attributed":
      return lower(node.expression);
    case "refutation":
      return unsupported("a refuted case", at);
    case "pack":
      return unsupported("a first-class module", at);
    case "object":
    case "copy":
      return unsupported("an object", at);
    case "send":
      return unsupported("a method call", at);
    case "new":
      return unsupported("an instance of a class", at);
    case "setInstance":
      return unsupported("an assignment to an instance variable", at);
    case "unsupported":
      return unsupported(node.construct, at);
    case "error":
      return unsupported("an expression with a syntax error", at);
  }
}
