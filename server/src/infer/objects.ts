// Objects and classes. Their types are those of OCaml's reading; the expressions inside them are checked here.

import { resolveClass, resolveClassType } from "../scopes/declarations/class-declaration";
import type { TypeVisitor } from "../scopes/declarations/class-declaration";
import type { Scope, ValueEntry } from "../scopes/entries";
import { openModule, resolveClassName, withUnseenNames } from "../scopes/scope";
import type { ClassBody, ClassExpression, ClassField, Expression, ExpressionOf, Name, Span } from "../syntax/tree";
import { DYNAMIC } from "../types/build";
import { OBJECT, UNIT } from "../types/builtin";
import { monomorphic } from "../types/substitute";
import type { Type } from "../types/type";
import { annotationType, withAbstractTypes } from "./annotations";
import { inferLet } from "./bindings";
import { inferExpression } from "./expression";
import { bindParameter } from "./functions";
import type { Inference } from "./inference";
import { LocalValue } from "./local-value";
import { bindPattern, withValues } from "./match";
import { lookUpValue } from "./names";

function demand(cx: Inference, scope: Scope, node: Expression, type: Type, at: Span): void {
  cx.enter(node, scope);
  inferExpression(cx, scope, node, { type, demand: { role: "declaration", at } });
}

/** Checks what the field holds but for a method's body, and gives the names that the later methods see. */
function declareField(cx: Inference, scope: Scope, field: ClassField): LocalValue[] {
  switch (field.kind) {
    case "inheritField": {
      inferClass(cx, scope, field.parent);
      const variables = [...(cx.choices.inherited.get(field) ?? [])];
      const inherited = variables.map(([name, typed]) =>
        cx.own(new LocalValue(name, undefined, () => monomorphic(cx.translate(typed)))),
      );
      return field.alias ? [...inherited, cx.bind(field.alias, field, OBJECT)] : inherited;
    }
    case "variableField": {
      const { name, value } = field;
      const type = cx.lent(field);
      if (field.mutable && !cx.isMl)
        cx.report({
          kind: "invalid-type",
          at: name,
          message: `${name.text} cannot be mutable: a .venn file has no mutable state.`,
        });
      if (field.type) annotationType(cx, scope, field.type);
      if (value) demand(cx, scope, value, type, name);
      return [cx.bind(name, field, type)];
    }
    case "methodField":
      if (field.type) annotationType(cx, scope, field.type);
      return [];
    case "constraintField":
      for (const side of [field.left, field.right]) annotationType(cx, scope, side);
      return [];
    case "unknownField":
      cx.unsupported(field, "An extension node is dynamic.");
      return [];
    default:
      return [];
  }
}

function inferClassBody(cx: Inference, outer: Scope, body: ClassBody): void {
  let scope = body.self ? withValues(outer, bindPattern(cx, outer, body.self, monomorphic(OBJECT), body)[0]) : outer;
  const scopes = body.fields.map((field) => (scope = withValues(scope, declareField(cx, outer, field))));
  body.fields.forEach((field, index) => {
    const inner = cx.choices.incomplete.has(body) ? withUnseenNames(scopes[index]) : scopes[index];
    if (field.kind === "initializerField") demand(cx, inner, field.body, UNIT, field);
    if (field.kind !== "methodField" || !field.body) return;
    const names = field.type?.kind === "typeForall" && field.type.locallyAbstract ? field.type.names : [];
    demand(
      cx,
      withAbstractTypes(cx, inner, names, () => DYNAMIC),
      field.body,
      cx.lent(field),
      field.name,
    );
  });
}

export function inferClass(cx: Inference, scope: Scope, node: ClassExpression): void {
  const visit: TypeVisitor = (type, around) => void annotationType(cx, around, type);
  switch (node.kind) {
    case "className":
      return resolveClass(scope, "class", node, cx, visit);
    case "classObject":
      return inferClassBody(cx, scope, node.body);
    case "classFun":
      for (const one of node.parameters)
        if (one.kind === "valueParameter") scope = bindParameter(cx, scope, one, cx.lent(one));
      return inferClass(cx, scope, node.body);
    case "classApply":
      for (const { value } of node.args) demand(cx, scope, value, DYNAMIC, value);
      return inferClass(cx, scope, node.callee);
    case "classLet":
      return inferClass(cx, inferLet(cx, scope, node.recursive, node.bindings)[1], node.body);
    case "classOpen":
      return inferClass(cx, openModule(scope, node.module, cx), node.body);
    case "classAnnotated":
      resolveClassType(scope, node.type, cx, visit);
      return inferClass(cx, scope, node.body);
    default:
      cx.unsupported(node, "This class cannot be seen, so it is dynamic.");
  }
}

function variableNamed(cx: Inference, scope: Scope, name: Name): ValueEntry | undefined {
  return lookUpValue(cx, scope, Object.create(name, { modules: { value: [] }, name: { value: name } }));
}

export function inferObjectForm(
  cx: Inference,
  scope: Scope,
  node: ExpressionOf<"object" | "send" | "new" | "setInstance" | "copy">,
): Type {
  switch (node.kind) {
    case "object":
      inferClassBody(cx, scope, node.body);
      break;
    case "send": {
      const at = node.receiver;
      const receiver = cx.choices.receivers.get(node);
      if (receiver) cx.facts?.called.add(node, receiver);
      inferExpression(cx, scope, at, {
        type: OBJECT,
        demand: { role: "construct", at, what: "the receiver of a method" },
      });
      break;
    }
    case "new":
      resolveClassName(scope, "class", node.path, cx);
      break;
    case "setInstance": {
      const variable = variableNamed(cx, scope, node.name);
      demand(cx, scope, node.value, (variable?.narrows ?? variable)?.scheme.body ?? DYNAMIC, node.name);
      return UNIT;
    }
    case "copy":
      for (const { name, value } of node.fields) {
        const variable = scope.find("value", { ...name, modules: [], name });
        if (variable.kind === "value") cx.refer(name, variable);
        demand(cx, scope, value, cx.lent(name), name);
      }
  }
  return cx.lent(node);
}
