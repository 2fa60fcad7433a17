// The rules Tk. Each expression is checked against the type that its place expects, in the compiler's order: which
// constructor a name means, and what a match closes, depend on what is known by then.

import type { Scope, Typing } from "../scopes/entries";
import { PayloadScope } from "../scopes/payload";
import { mentionsIn } from "../syntax/grammar/attributes";
import type { Expression, ExpressionOf, Path, Span } from "../syntax/tree";
import type { KindedType } from "../types/kinded/type";
import { resolve, tuple, UNSEEN } from "../types/kinded/type";
import { hidesVariables } from "../types/kinded/variance";
import { instantiate, openPoly } from "../types/kinded/walk";
import { checkApplication } from "./application";
import { checkBlock, checkStatement } from "./blocks";
import { checkCases, inferScrutinee } from "./cases";
import { inferCopy, inferNew, inferObject, inferSend, inferSetInstance } from "./classes/objects";
import type { Context } from "./context";
import { Local } from "./context";
import { checkConstruct, checkList, checkRecord, checkTag, inferConstant, inferField, inferSetField } from "./data";
import { typingOf } from "./declarations/declared";
import { arrayOf, BOOL, INT, lazyOf, UNIT } from "./declarations/predefined";
import { checkLambda, inferAnnotated, splitArrow } from "./functions";
import { checkPack } from "./packages";
import { enterArm, readPatterns } from "./patterns/group";

const hiding = new WeakMap<Typing, boolean>();

/** Rule Tk-Var. */
export function inferName(cx: Context, scope: Scope, node: Span, path: Path): KindedType {
  const entry = scope.find("value", path);
  if (entry.kind !== "value") return cx.unseen();
  const typing = typingOf(entry);
  const isLocal = entry instanceof Local;
  if (!isLocal && !path.modules.length) cx.imports.push([scope, entry]);
  if (!isLocal && !cx.uses.has(entry)) cx.uses.set(entry, node);
  cx.use(typing);
  const scheme = resolve(typing.type);
  const instance = isLocal && !entry.mayBeGeneric ? scheme : instantiate(scheme, cx.level);
  const type = instance === scheme && scheme.form !== "poly" ? typing.type : openPoly(instance, cx.level).body;
  if (scheme.form === "unseen") cx.expand(scheme);
  if (instance !== scheme && !hiding.has(typing)) hiding.set(typing, hidesVariables(scheme));
  if (instance !== scheme && hiding.get(typing)) cx.lend(node, type);
  else if (isLocal && (cx.unifier.hidden.size || scheme.form === "poly")) cx.choices.refined.set(node, cx.typed(type));
  return type;
}

function checkIf(cx: Context, scope: Scope, node: ExpressionOf<"if">, expected: KindedType): void {
  const { branches, otherwise } = node;
  branches.forEach(({ condition, body }, index) => {
    check(cx, scope, condition, BOOL);
    check(cx, scope, body, otherwise || index < branches.length - 1 ? expected : UNIT);
  });
  if (otherwise) check(cx, scope, otherwise, expected);
  else cx.expect(node, "expression", UNIT, expected);
}

function isConstant(node: Expression, name: "true" | "false"): boolean {
  return node.kind === "construct" && node.path.name.text === name;
}

/** The type of an expression that hands nothing down to its parts. */
function inferPlain(cx: Context, scope: Scope, node: Expression, expected: KindedType): KindedType {
  switch (node.kind) {
    case "name":
      return inferName(cx, scope, node, node.path);
    case "constant":
      return inferConstant(cx, node, expected);
    case "field":
      return inferField(cx, scope, node);
    case "setField":
      return inferSetField(cx, scope, node);
    case "annotated":
      return inferAnnotated(cx, scope, node.expression, node.type, undefined);
    case "coerce":
      return inferAnnotated(cx, scope, node.expression, node.from, node.type);
    case "while":
      check(cx, scope, node.condition, BOOL);
      checkStatement(cx, scope, node.body);
      // Since OCaml 5.2 a loop without end has every type.
      return isConstant(node.condition, "true") && cx.unifier.unify(UNIT, expected) ? expected : UNIT;
    case "for":
      check(cx, scope, node.from, INT);
      check(cx, scope, node.to, INT);
      checkStatement(cx, enterArm(cx, scope, readPatterns(cx, scope, [node.variable], INT).arms[0]), node.body);
      return UNIT;
    case "assert":
      check(cx, scope, node.condition, BOOL);
      return isConstant(node.condition, "false") ? expected : UNIT;
    case "refutation":
      return expected;
    case "object":
      return inferObject(cx, scope, node);
    case "send":
      return inferSend(cx, scope, node);
    case "new":
      return inferNew(cx, scope, node);
    case "setInstance":
      return inferSetInstance(cx, scope, node);
    case "copy":
      return inferCopy(cx, scope, node);
    case "unsupported":
      for (const part of node.parts) cx.unobserved(() => check(cx, new PayloadScope(scope), part, UNSEEN));
      for (const name of mentionsIn([node]))
        cx.unifier.veil(inferName(cx, scope, name, { ...name, modules: [], name }));
      return cx.unseen();
    default:
      return cx.unseen();
  }
}

export function check(cx: Context, scope: Scope, node: Expression, expected: KindedType): void {
  const checkAll = (items: readonly Expression[], container: (element: KindedType) => KindedType): void => {
    const element = cx.fresh();
    cx.expect(node, "expression", container(element), expected);
    for (const item of items) check(cx, scope, item, element);
  };
  switch (node.kind) {
    case "apply":
      return checkApplication(cx, scope, node, expected);
    case "tag":
      return checkTag(cx, scope, node, expected);
    case "construct":
      return checkConstruct(cx, scope, node, expected);
    case "list":
      return checkList(cx, scope, node, expected);
    case "record":
      return checkRecord(cx, scope, node, expected);
    case "tuple": {
      const types = node.items.map(() => cx.fresh());
      cx.expect(node, "expression", tuple(types), expected);
      return node.items.forEach((item, index) => check(cx, scope, item, types[index]));
    }
    case "array":
      return checkAll(node.items, arrayOf);
    case "lazy":
      return checkAll([node.body], lazyOf);
    case "fun":
      return checkLambda(cx, scope, node, expected);
    case "function": {
      const [domain, result] = splitArrow(cx, node, "", expected);
      return checkCases(cx, scope, node, domain, result);
    }
    case "match":
      return checkCases(cx, scope, node, inferScrutinee(cx, scope, node.scrutinee), expected);
    case "try":
      check(cx, scope, node.body, expected);
      return checkCases(cx, scope, node, undefined, expected);
    case "if":
      return checkIf(cx, scope, node, expected);
    case "block":
      return checkBlock(cx, scope, node, expected);
    case "attributed":
      return check(cx, scope, node.expression, expected);
    case "pack":
      return checkPack(cx, scope, node, expected);
    default:
      cx.expect(node, "expression", inferPlain(cx, scope, node, expected), expected);
  }
}

export function infer(cx: Context, scope: Scope, node: Expression): KindedType {
  const type = cx.fresh();
  if (node.kind === "name" || node.kind === "field") return inferPlain(cx, scope, node, type);
  check(cx, scope, node, type);
  return resolve(type);
}
