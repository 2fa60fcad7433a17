// Objects: their bodies, and the expressions that make, call and change them.

import { withUnseenNames } from "../../scopes/scope";
import type { Scope } from "../../scopes/entries";
import type { ClassBody, ClassField, Expression, ExpressionOf, Name } from "../../syntax/tree";
import type { KindedType } from "../../types/kinded/type";
import { applied, arrow, atLeast, kindOf, kindWith, resolve } from "../../types/kinded/type";
import { instantiator, openPoly } from "../../types/kinded/walk";
import { readType } from "../annotations";
import { parametersOf } from "../application";
import { checkPolymorphic } from "../bindings";
import type { Context } from "../context";
import { Local, withLocals } from "../context";
import { UNIT } from "../declarations/predefined";
import { check, infer } from "../expression";
import { outlineOf } from "../outline";
import { localsOf, PatternGroup } from "../patterns/group";
import { readClass } from "./classes";
import { findClass } from "./class-types";
import type { InstanceVariable } from "./signature";
import { ClassSignature, INSTANCE } from "./signature";

function bindVariable(cx: Context, name: Name, { type, mutable }: InstanceVariable): Local {
  const instanceVariable = mutable ? "mutable" : "immutable";
  return Object.assign(cx.bind(name, type), { instanceVariable, mayBeGeneric: false });
}

function inherit(
  cx: Context,
  scope: Scope,
  signature: ClassSignature,
  field: ClassField & { kind: "inheritField" },
): Local[] {
  const { arrows, signature: parent } = readClass(cx, scope, field.parent);
  cx.decisively(() => {
    if (cx.unifier.unify(arrows, INSTANCE)) cx.refuse(field.parent, "This class lacks an argument.", { telling: true });
    signature.inherit(cx, field.parent, parent);
  });
  cx.choices.inherited.set(field, new Map([...parent.variables].map(([name, { type }]) => [name, cx.typed(type)])));
  const at = (text: string): Name => ({ start: field.start, end: field.start, text });
  const locals = [...parent.variables].map(([name, variable]) => bindVariable(cx, at(name), variable));
  const ancestor = field.alias && Object.assign(cx.bind(field.alias, signature.self), { methodsOf: parent });
  return ancestor ? [...locals, ancestor] : locals;
}

/** Adds what the field declares, and gives the names that the later methods see. */
function declareField(cx: Context, scope: Scope, signature: ClassSignature, field: ClassField): Local[] {
  switch (field.kind) {
    case "inheritField":
      return inherit(cx, scope, signature, field);
    case "variableField": {
      const { name, mutable, value } = field;
      const type = value ? infer(cx, scope, value) : field.type ? readType(cx, scope, field.type) : cx.unseen();
      const variable = { type: cx.lend(field, type), mutable, virtual: !value };
      cx.decisively(() => signature.addVariable(cx, name, name.text, variable));
      return [bindVariable(cx, name, variable)];
    }
    case "methodField": {
      const { name, body } = field;
      const written = field.type && readType(cx, scope, field.type, body ? undefined : "method");
      const method = { type: written ?? signature.typeOfMethod(name.text) ?? cx.fresh(), virtual: !body };
      cx.decisively(() => signature.addMethod(cx, name, name.text, method, field.private));
      if (!written && resolve(method.type).form !== "poly") cx.unifier.unify(method.type, outlineOf(cx, scope, body));
      return [];
    }
    case "constraintField":
      cx.decisively(() => cx.equate(field, readType(cx, scope, field.left), readType(cx, scope, field.right)));
      return [];
    default:
      signature.incomplete ||= field.kind === "unknownField";
      return [];
  }
}

/** Every method is declared before any is read. */
export function readClassBody(cx: Context, outer: Scope, body: ClassBody): ClassSignature {
  const signature = ClassSignature.empty(cx.level);
  const selves = body.self ? localsOf(cx, new PatternGroup(cx, outer).add(body.self, signature.self)) : [];
  for (const self of selves) Object.assign(self, { methodsOf: signature, mayBeGeneric: false });
  let scope = withLocals(outer, selves);
  const scopes = body.fields.map((field) => (scope = withLocals(scope, declareField(cx, outer, signature, field))));
  if (signature.incomplete) cx.choices.incomplete.add(body);
  const enclosing = cx.object;
  cx.object = signature;
  body.fields.forEach((field, index) => {
    const inner = signature.incomplete ? withUnseenNames(scopes[index]) : scopes[index];
    if (field.kind === "initializerField") check(cx, inner, field.body, UNIT);
    if (field.kind !== "methodField" || !field.body) return;
    const type = cx.lend(field, signature.typeOfMethod(field.name.text) as KindedType);
    checkPolymorphic(cx, inner, field.body, type, field);
  });
  cx.object = enclosing;
  return signature;
}

export function refuseVirtual(cx: Context, at: ClassBody | Name, signature: ClassSignature): void {
  const name = signature.incomplete ? undefined : signature.firstVirtual();
  if (name) cx.refuse(at, `This has no definition of ${name}, which it declares or uses.`, { decisive: true });
}

export function inferObject(cx: Context, scope: Scope, node: ExpressionOf<"object">): KindedType {
  const signature = readClassBody(cx, scope, node.body);
  const self = resolve(signature.self);
  refuseVirtual(cx, node.body, signature);
  if (signature.incomplete) return cx.lend(node, cx.unseen());
  if (self.form === "variable" && self.kind)
    cx.unifier.trail.changing(self).kind = kindWith("object", self.kind.members, true);
  return cx.lend(node, self);
}

function localAt(scope: Scope, node: Expression | Name): Local | undefined {
  const path = "kind" in node ? (node.kind === "name" ? node.path : undefined) : { ...node, modules: [], name: node };
  const entry = path && scope.find("value", path);
  return entry instanceof Local ? entry : undefined;
}

function typeOfMethod(cx: Context, scope: Scope, node: ExpressionOf<"send">): KindedType {
  const { receiver, method } = node;
  const owner = localAt(scope, receiver)?.methodsOf;
  const whole = infer(cx, scope, receiver);
  const kind = kindOf(cx.expand(whole));
  const own = kind?.sort === "object" ? kind.members.get(method.text) : undefined;
  const known = owner?.typeOfMethod(method.text) ?? own?.payloads[0];
  cx.choices.receivers.set(node, { type: whole, hadMethod: known !== undefined, ownMethods: owner?.methods });
  if (known) return known;
  if (owner?.incomplete || cx.isVeiled(whole) || !method.text) return cx.unseen();
  const type = cx.fresh();
  if (!cx.unifier.unify(whole, atLeast(cx.level, "object", method.text, type))) return type;
  const methods = kind?.sort === "object" ? [...kind.members.keys()].sort() : undefined;
  const listed = methods?.length && methods.length <= MOST_METHODS_LISTED ? ` It has ${methods.join(", ")}.` : "";
  const what = methods ? "This object" : `This has type ${cx.show(whole)[0]}, so it`;
  cx.refuse(methods ? method : receiver, `${what} has no method ${method.text}.${listed}`, {
    decisive: true,
    telling: true,
  });
  return type;
}

const MOST_METHODS_LISTED = 12;

export function inferSend(cx: Context, scope: Scope, node: ExpressionOf<"send">): KindedType {
  return cx.lend(node, openPoly(typeOfMethod(cx, scope, node), cx.level).body);
}

export function inferNew(cx: Context, scope: Scope, node: ExpressionOf<"new">): KindedType {
  const head = findClass(scope, "class", node.path);
  if (!head) return cx.lend(node, cx.unseen());
  if (head.node.virtual)
    cx.refuse(node, `The class ${head.name} is virtual, so it has no objects.`, { decisive: true });
  const { parameters, arrows: written, signature } = head.scheme;
  const copier = instantiator(cx.level);
  const object = applied(head, parameters.map(copier.copy));
  const { arrows, result } = parametersOf(cx, copier.assign(resolve(signature.self), object).copy(written));
  if (arrows.length) cx.choices.stateless.add(node);
  const last = result.form === "unseen" ? result : object;
  return cx.lend(
    node,
    arrows.reduceRight<KindedType>((rest, { args, label }) => arrow(args[0], rest, label), last),
  );
}

export function inferSetInstance(cx: Context, scope: Scope, node: ExpressionOf<"setInstance">): KindedType {
  const { name, value } = node;
  const variable = localAt(scope, name);
  if (variable?.instanceVariable !== "mutable" && !cx.object?.incomplete)
    cx.refuse(name, `${name.text} is not a mutable instance variable.`, { decisive: true });
  check(cx, scope, value, variable?.instanceVariable ? variable.kinded.type : cx.fresh());
  return UNIT;
}

export function inferCopy(cx: Context, scope: Scope, node: ExpressionOf<"copy">): KindedType {
  const { object } = cx;
  if (!object) cx.refuse(node, "Only a method can copy its object.", { decisive: true });
  for (const { name, value } of node.fields) {
    const variable = object?.variables.get(name.text);
    if (object && !variable && !object.incomplete)
      cx.refuse(name, `This object has no instance variable ${name.text}.`, { decisive: true });
    check(cx, scope, value, cx.lend(name, variable?.type ?? cx.fresh()));
  }
  return cx.lend(node, object && !object.incomplete ? object.self : cx.unseen());
}
