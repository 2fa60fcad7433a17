// Chains of `let`, `;`, local modules and binding operators.

import { elaborateLocalItem } from "../modules/structure";
import type { Scope } from "../scopes/entries";
import type { Binding, Expression, ExpressionOf, Name, Pattern, Step } from "../syntax/tree";
import type { KindedType } from "../types/kinded/type";
import { arrow, isPlainVariable, tuple } from "../types/kinded/type";
import { readType } from "./annotations";
import { refuseUnfinished } from "./application";
import { readBindings } from "./bindings";
import { inferScrutinee } from "./cases";
import type { Context } from "./context";
import { withLocals } from "./context";
import { UNIT } from "./declarations/predefined";
import { check, infer, inferName } from "./expression";
import { checkLambda } from "./functions";
import { localChecker } from "./local-modules";
import { enterArm, hasKind, readPatterns } from "./patterns/group";

/** OCaml only warns when the value that a `;` or a loop drops is not `unit`. */
export function checkStatement(cx: Context, scope: Scope, node: Expression): void {
  const written = infer(cx, scope, node);
  const type = cx.expand(written);
  if (isPlainVariable(type) || type.form === "unseen" || !cx.unifier.unify(type, UNIT)) return;
  cx.ignored.push({ at: node, type: cx.show(written)[0], isFunction: type.form === "arrow" });
}

/** OCaml reads a local `let` whose pattern has a constructor as a match. */
function isMatch(recursive: boolean, bindings: readonly Binding[]): boolean {
  const [{ pattern, parameters, annotation, coercion, broken }] = bindings;
  if (recursive || bindings.length > 1 || parameters.length || annotation || coercion || broken) return false;
  return pattern.kind !== "variablePattern" && hasKind(pattern, "constructorPattern", "listPattern");
}

/** The scope after a local `let`. The caller leaves the levels and equations that this enters. */
export function enterLet(cx: Context, scope: Scope, recursive: boolean, bindings: readonly Binding[]): Scope {
  if (!bindings.length) return scope;
  if (!isMatch(recursive, bindings)) {
    const { locals, arms } = readBindings(cx, scope, recursive, bindings);
    return arms.reduce((inner, arm) => enterArm(cx, inner, arm, []), withLocals(scope, locals));
  }
  const [{ pattern, body }] = bindings;
  const found = inferScrutinee(cx, scope, body);
  const scheme = refuseUnfinished(cx, body, found) ? cx.fresh() : found;
  const group = readPatterns(cx, scope, [pattern], scheme);
  group.checkCovers(pattern);
  return enterArm(cx, scope, group.arms[0]);
}

/** `let* p = e and* q = f in body` is `( let* ) (( and* ) e f) (fun (p, q) -> body)`. */
function inferOperators(
  cx: Context,
  scope: Scope,
  step: Step & { kind: "operatorStep" },
  body: (inner: Scope, expected: KindedType) => void,
): KindedType {
  const { operators, bindings } = step;
  const applyOperator = (name: Name, left: KindedType, right: KindedType, result: KindedType): void => {
    const type = inferName(cx, scope, name, { ...name, modules: [], name });
    cx.expect(name, "expression", type, arrow(left, arrow(right, result)));
  };
  // The annotation of `let* x : t = e` is the pattern's.
  const operand = (binding: Binding, type: KindedType): void =>
    binding.parameters.length ? checkLambda(cx, scope, binding, type) : check(cx, scope, binding.body, type);
  const operands = (count: number, expected: KindedType): void => {
    if (count === 1) return operand(bindings[0], expected);
    const [left, right, result] = [cx.fresh(), cx.fresh(), cx.fresh()];
    applyOperator(operators[count - 1], left, right, result);
    operands(count - 1, left);
    operand(bindings[count - 1], right);
    cx.expect(operators[count - 1], "expression", result, expected);
  };
  const parameter = bindings
    .map(({ annotation, parameters }) =>
      annotation && !parameters.length ? readType(cx, scope, annotation) : cx.fresh(),
    )
    .reduce((left, right) => tuple([left, right]));
  const [all, inner, result] = [cx.fresh(), cx.fresh(), cx.fresh()];
  applyOperator(operators[0], all, arrow(parameter, inner), result);
  operands(bindings.length, all);
  const pattern = bindings
    .map((binding): Pattern => binding.pattern)
    .reduce((left, right) => ({ kind: "tuplePattern", start: left.start, end: right.end, items: [left, right] }));
  const group = readPatterns(cx, scope, [pattern], parameter);
  cx.enclosed(() => body(enterArm(cx, scope, group.arms[0]), inner));
  group.checkCovers(bindings[0].pattern);
  return result;
}

export function checkBlock(
  cx: Context,
  outer: Scope,
  node: ExpressionOf<"block">,
  expected: KindedType,
  from: number = 0,
): void {
  cx.enclosed(() => {
    let scope = outer;
    for (let index = from; index < node.steps.length; index++) {
      const step = node.steps[index];
      if (step.kind === "effectStep") checkStatement(cx, scope, step.expression);
      else if (step.kind === "letStep") scope = enterLet(cx, scope, step.recursive, step.bindings);
      else if (step.kind === "itemStep") {
        cx.level++;
        scope = elaborateLocalItem(step.item, scope, localChecker(cx));
      } else {
        const type = inferOperators(cx, scope, step, (inner, wanted) => checkBlock(cx, inner, node, wanted, index + 1));
        return void cx.expect(step.operators[0], "expression", type, expected);
      }
    }
    check(cx, scope, node.result, expected);
  });
}
