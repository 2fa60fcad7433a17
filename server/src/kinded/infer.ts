// Inference for the rules Tk. Each expression is checked against the type its place expects, in OCaml's order:
// what a match closes depends on what is known of the matched type by then.

import { opaqueView } from "../syntax/opaque";
import type { Binding, Case, Expression, ExpressionOf, Parameter, Span, Step } from "../syntax/tree";
import type { TypeExpression } from "../syntax/tree";
import { ARRAY_TYPE, BOOL_TYPE, EXN_TYPE, LAZY_TYPE, LIST_TYPE, UNIT_TYPE } from "../types/builtin";
import { readAnnotation } from "./annotations";
import type { Context } from "./context";
import { absent, checkArity, deeper, expect, findConstructor, instantiateConstructor } from "./context";
import { isExhaustive } from "./coverage";
import { OutsideFragment, Rejection, uses } from "./failures";
import { checkPatterns, contains, enter, hasKind, leave } from "./matching";
import type { Captures } from "./patterns";
import { PatternGroup } from "./patterns";
import type { KindedType } from "./types";
import { atLeast, fresh, generalise, instantiate, kindOf } from "./types";
import { restrictToCovariant, structure } from "./types";
import { isValue } from "./values";

const BOOL = structure(BOOL_TYPE);
const UNIT = structure(UNIT_TYPE);
const EXN = structure(EXN_TYPE);
const INT = structure("int");

function primitiveOf(context: Context, callee: Expression): string | undefined {
  if (callee.kind !== "name") return undefined;
  if (!callee.path.modules.length && context.locals.get(callee.path.name.text)?.length) return undefined;
  const entry = context.scope.find("value", callee.path);
  return entry.kind === "value" ? entry.primitive : undefined;
}

function restrictUnlessValue(context: Context, node: Expression | Binding, type: KindedType): void {
  if (!isValue(node, (callee) => primitiveOf(context, callee))) restrictToCovariant(type, context.level);
}

export function infer(context: Context, node: Expression): KindedType {
  const type = fresh(context.level);
  check(context, node, type);
  return type;
}

/** Rule Tk-Match. Without a place `at`, the cases are handlers and need not be exhaustive. */
function checkCases(context: Context, cases: readonly Case[], scheme: KindedType, result: KindedType, at?: Span): void {
  const { captures, covered } = checkPatterns(
    context,
    cases.map(({ pattern }) => pattern),
    scheme,
  );
  cases.forEach(({ guard, body }, index) => {
    enter(context, captures[index]);
    if (guard) check(context, guard, BOOL);
    check(context, body, result);
    leave(context, captures[index]);
  });
  if (at && !covered((index) => !cases[index].guard)) context.partialMatches.push(at);
}

function inferScrutinee(context: Context, node: Expression): KindedType {
  const type = deeper(context, () => infer(context, node));
  restrictUnlessValue(context, node, type);
  generalise(type, context.level);
  return type;
}

function checkMatch(context: Context, node: ExpressionOf<"match">, expected: KindedType): void {
  const handlers = node.cases.flatMap((one) =>
    one.pattern.kind === "exceptionPattern" ? [{ ...one, pattern: one.pattern.pattern }] : [],
  );
  const cases = node.cases.filter(({ pattern }) => pattern.kind !== "exceptionPattern");
  if (!cases.length) throw new Rejection(node.keyword, "This match has no case for a value.");
  checkCases(context, cases, inferScrutinee(context, node.scrutinee), expected, node.keyword);
  checkCases(context, handlers, EXN, expected);
}

function splitArrow(context: Context, at: Span, type: KindedType): [KindedType, KindedType] {
  const parts: [KindedType, KindedType] = [fresh(context.level), fresh(context.level)];
  expect(at, "expression", structure("->", parts), type);
  return parts;
}

function checkAnnotated(
  context: Context,
  node: Expression,
  annotation: TypeExpression | undefined,
  expected: KindedType,
): void {
  if (!annotation) return check(context, node, expected);
  const type = readAnnotation(context, annotation);
  check(context, node, type);
  expect(node, "expression", type, expected);
}

/** Rule Tk-Abstr, with a match of one case for each parameter. */
function checkFunction(
  context: Context,
  node: Span & { parameters: Parameter[]; annotation?: TypeExpression; body: Expression },
  expected: KindedType,
): void {
  const entered = node.parameters.map((parameter) => {
    if (parameter.kind === "typeParameter") throw uses(parameter, "a locally abstract type");
    if (parameter.label) throw uses(parameter, "a label");
    const [domain, result] = splitArrow(context, node, expected);
    const { captures, covered } = checkPatterns(context, [parameter.pattern], domain);
    enter(context, captures[0]);
    expected = result;
    return { parameter, captures, covered };
  });
  checkAnnotated(context, node.body, node.annotation, expected);
  for (const { parameter, captures, covered } of entered) {
    leave(context, captures[0]);
    if (!covered(() => true)) context.partialMatches.push(parameter);
  }
}

/** Rule Tk-Appl. */
function checkApplication(context: Context, node: ExpressionOf<"apply">, expected: KindedType): void {
  const labelled = node.args.find(({ label }) => label);
  if (labelled) throw uses(labelled, "a label");
  let [callee, ...args] = [node.callee, ...node.args.map(({ value }) => value)];
  // OCaml types `x |> f` and `f @@ x` as `f x`.
  const primitive = args.length === 2 ? primitiveOf(context, callee) : undefined;
  if (primitive === "%apply") [callee, ...args] = args;
  else if (primitive === "%revapply" && ["name", "apply", "annotated"].includes(args[1].kind))
    [callee, ...args] = args.toReversed();
  let result = infer(context, callee);
  const domains = args.map(() => {
    const parts = [fresh(context.level), fresh(context.level)];
    expect(callee, "expression", result, structure("->", parts));
    result = parts[1];
    return parts[0];
  });
  args.forEach((arg, index) => check(context, arg, domains[index]));
  expect(node, "expression", result, expected);
}

/** OCaml allows a few recursive values other than functions, by a rule that is no part of the type system. */
function checkRecursion(binding: Binding, captures: Captures): void {
  const pattern = binding.pattern.kind === "annotatedPattern" ? binding.pattern.pattern : binding.pattern;
  if (pattern.kind !== "variablePattern") throw new Rejection(pattern, "Only a variable can be bound by let rec.");
  if (binding.parameters.length || binding.body.kind === "fun" || binding.body.kind === "function") return;
  if (contains(binding.body, (node) => "kind" in node && node.kind === "name" && captures.has(node.path.name.text)))
    throw uses(binding.body, "a recursive value that is not a function");
}

/** The generalised variables of a `let`. */
export function inferBindings(context: Context, recursive: boolean, bindings: readonly Binding[]): Captures {
  const captures: Captures = new Map();
  const types = deeper(context, () => {
    const typed = bindings.map((binding) => {
      if (binding.broken) throw new OutsideFragment(binding, "it has a syntax error");
      if (binding.coercion) throw uses(binding.coercion, "a coercion");
      const annotation = binding.parameters.length ? undefined : binding.annotation;
      const type = annotation ? readAnnotation(context, annotation) : fresh(context.level);
      const group = new PatternGroup(context);
      const shape = group.add(binding.pattern, type, captures);
      group.finish([shape]);
      return { binding, type, shape };
    });
    if (recursive) enter(context, captures);
    for (const { binding, type } of typed) {
      if (recursive) checkRecursion(binding, captures);
      if (binding.parameters.length) checkFunction(context, binding, type);
      else check(context, binding.body, type);
    }
    if (recursive) leave(context, captures);
    for (const { binding, shape } of typed) if (!isExhaustive([shape])) context.partialMatches.push(binding.pattern);
    return typed.map(({ type }) => type);
  });
  bindings.forEach((binding, index) => restrictUnlessValue(context, binding, types[index]));
  for (const type of [...types, ...[...captures.values()].map((one) => one.type)]) generalise(type, context.level);
  return captures;
}

function inferStep(context: Context, step: Step): Captures {
  if (step.kind === "itemStep") throw uses(step, "a local module, open or exception");
  if (step.kind === "operatorStep") throw uses(step, "a binding operator");
  if (step.kind === "effectStep") {
    // OCaml only warns when the type is not unit.
    infer(context, step.expression);
    return new Map();
  }
  const [{ pattern, body, annotation, broken }, ...others] = step.bindings;
  if (step.recursive || others.length || annotation || broken || !hasKind(pattern, "constructorPattern", "listPattern"))
    return inferBindings(context, step.recursive, step.bindings);
  // OCaml reads a local `let` whose pattern has a constructor as a match.
  const { captures, covered } = checkPatterns(context, [pattern], inferScrutinee(context, body));
  if (!covered(() => true)) context.partialMatches.push(pattern);
  return captures[0];
}

function check(context: Context, node: Expression, expected: KindedType): void {
  const is = (type: KindedType): void => expect(node, "expression", type, expected);
  const all = (items: readonly Expression[], container: typeof LIST_TYPE): void => {
    const element = fresh(context.level);
    is(structure(container, [element]));
    for (const item of items) check(context, item, element);
  };
  switch (node.kind) {
    case "name": {
      const local = node.path.modules.length ? undefined : context.locals.get(node.path.name.text)?.at(-1);
      if (local) return is(instantiate(local, context.level));
      const entry = context.scope.find("value", node.path);
      if (entry.kind !== "value") throw absent(entry, "value", node.path);
      return is(instantiate(context.schemeOf(entry, node), context.level));
    }
    case "constant":
      return is(structure(node.constant.base));
    case "tag": {
      const known = kindOf(expected)?.tags.get(node.name.text);
      if (node.payload && known?.present && !known.constant) return check(context, node.payload, known.payloads[0]);
      return is(atLeast(context.level, node.name.text, node.payload && infer(context, node.payload)));
    }
    case "construct": {
      const constructor = findConstructor(context, node.path, expected);
      checkArity(constructor, node.payload, node);
      const { result, payload } = instantiateConstructor(context, constructor, node);
      is(result);
      return node.payload && payload && check(context, node.payload, payload);
    }
    case "tuple": {
      const types = node.items.map(() => fresh(context.level));
      is(structure("*", types));
      return node.items.forEach((item, index) => check(context, item, types[index]));
    }
    case "list":
      all(node.items, LIST_TYPE);
      return node.tail && check(context, node.tail, expected);
    case "array":
      return all(node.items, ARRAY_TYPE);
    case "lazy":
      return all([node.body], LAZY_TYPE);
    case "apply":
      return checkApplication(context, node, expected);
    case "fun":
      return checkFunction(context, node, expected);
    case "function":
      return checkCases(context, node.cases, ...splitArrow(context, node, expected), node.keyword);
    case "match":
      return checkMatch(context, node, expected);
    case "try":
      check(context, node.body, expected);
      return checkCases(context, node.cases, EXN, expected);
    case "if":
      node.branches.forEach(({ condition, body }, index) => {
        check(context, condition, BOOL);
        check(context, body, node.otherwise || index < node.branches.length - 1 ? expected : UNIT);
      });
      return node.otherwise ? check(context, node.otherwise, expected) : is(UNIT);
    case "block": {
      const entered = node.steps.map((step) => {
        const captures = inferStep(context, step);
        enter(context, captures);
        return captures;
      });
      check(context, node.result, expected);
      return entered.forEach((captures) => leave(context, captures));
    }
    case "while":
      check(context, node.condition, BOOL);
      infer(context, node.body);
      return is(UNIT);
    case "for": {
      check(context, node.from, INT);
      check(context, node.to, INT);
      const [captures] = checkPatterns(context, [node.variable], INT).captures;
      enter(context, captures);
      infer(context, node.body);
      leave(context, captures);
      return is(UNIT);
    }
    case "annotated":
      return checkAnnotated(context, node.expression, node.type, expected);
    case "attributed":
      return check(context, node.expression, expected);
    case "assert":
      check(context, node.condition, BOOL);
      return node.condition.kind === "construct" && node.condition.path.name.text === "false" ? undefined : is(UNIT);
    case "record":
    case "field":
    case "setField":
      throw uses(node, "a record");
    case "coerce":
      throw uses(node, "a coercion");
    case "refutation":
      throw uses(node, "a refutation case");
    case "pack":
    case "object":
    case "send":
    case "new":
    case "setInstance":
    case "copy":
    case "unsupported":
      throw uses(node, opaqueView(node).construct);
    case "error":
      throw new OutsideFragment(node, "it has a syntax error");
  }
}
