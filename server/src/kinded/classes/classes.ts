// Class expressions, and the definitions of classes.

import type { Scope } from "../../scopes/entries";
import { openModule, SILENT } from "../../scopes/scope";
import type { ClassDeclaration, ClassExpression, ItemOf, Parameter, Span } from "../../syntax/tree";
import type { KindedType } from "../../types/kinded/type";
import { arrow, kindOf, resolve } from "../../types/kinded/type";
import { generalise } from "../../types/kinded/walk";
import { applyTo } from "../application";
import { enterLet } from "../blocks";
import type { Context } from "../context";
import { readParameters } from "../declarations/declared";
import { bindParameter } from "../functions";
import type { ClassConstructor, ClassScheme } from "./class-constructor";
import { findClass, readClassName, readClassType } from "./class-types";
import { readClassBody, refuseVirtual } from "./objects";
import type { ClassShape } from "./signature";
import { ClassSignature, INSTANCE, unseenClass } from "./signature";

function readFunction(cx: Context, scope: Scope, parameters: readonly Parameter[], body: ClassExpression): ClassShape {
  const [first, ...rest] = parameters;
  if (first?.kind !== "valueParameter") return first ? unseenClass(cx) : readClass(cx, scope, body);
  const type = cx.lend(first, cx.fresh());
  const bound = bindParameter(cx, scope, first, type);
  const { arrows, signature } = readFunction(cx, bound.scope, rest, body);
  bound.finish();
  return { arrows: arrow(type, arrows, first.label), signature };
}

/** A class type may hide instance variables and private methods, and no public method. */
function matchClass(cx: Context, at: Span, actual: ClassShape, declared: ClassShape): void {
  const [own, promised] = [actual.signature, declared.signature];
  const publicNames = ({ self }: ClassSignature): string[] => [...(kindOf(resolve(self))?.members.keys() ?? [])];
  if (!own.incomplete && !promised.incomplete) {
    const hidden = publicNames(own).find((name) => !promised.typeOfMethod(name));
    const lacking =
      [...promised.methods].find(([name, { virtual }]) => !virtual && !own.typeOfMethod(name)) ??
      [...promised.variables].find(([name, { virtual }]) => !virtual && !own.variables.has(name));
    if (hidden) cx.refuse(at, `The class type must declare the public method ${hidden}.`);
    if (lacking) cx.refuse(at, `The class type declares ${lacking[0]}, which the class does not define.`);
  }
  cx.equate(at, actual.arrows, declared.arrows);
  cx.equate(at, own.self, promised.self);
  for (const [name, { type }] of promised.methods) cx.equate(at, own.typeOfMethod(name) ?? type, type);
  for (const [name, { type }] of promised.variables) cx.equate(at, own.variables.get(name)?.type ?? type, type);
}

export function readClass(cx: Context, scope: Scope, node: ClassExpression): ClassShape {
  switch (node.kind) {
    case "className":
      return cx.decisively(() => readClassName(cx, scope, "class", node));
    case "classObject":
      return { arrows: INSTANCE, signature: readClassBody(cx, scope, node.body) };
    case "classFun":
      return readFunction(cx, scope, node.parameters, node.body);
    case "classApply": {
      const { arrows, signature } = readClass(cx, scope, node.callee);
      return { arrows: cx.decisively(() => applyTo(cx, scope, node.callee, arrows, node.args)).type, signature };
    }
    case "classLet":
      return readClass(cx, enterLet(cx, scope, node.recursive, node.bindings), node.body);
    case "classOpen":
      return readClass(cx, openModule(scope, node.module, SILENT), node.body);
    case "classAnnotated": {
      const actual = readClass(cx, scope, node.body);
      const declared = readClassType(cx, scope, node.type);
      cx.decisively(() => matchClass(cx, node.type, actual, declared));
      return declared;
    }
    default:
      return unseenClass(cx);
  }
}

/** The parameters that a class has by its syntax, so that `new` can be used inside its definition. */
function outlineOfClass(cx: Context, node: ClassExpression | undefined): KindedType {
  if (node?.kind === "classObject") return INSTANCE;
  if (node?.kind === "classLet" || node?.kind === "classOpen" || node?.kind === "classAnnotated")
    return outlineOfClass(cx, node.body);
  if (node?.kind !== "classFun") return INSTANCE;
  const labels = node.parameters.flatMap((one) => (one.kind === "valueParameter" ? one.label : []));
  return labels.reduceRight((rest, label) => arrow(cx.fresh(), rest, label), outlineOfClass(cx, node.body));
}

interface Member {
  readonly node: ClassDeclaration;
  readonly head: ClassConstructor;
  readonly named: Context["named"];
  readonly outline: ClassScheme;
}

function announce(cx: Context, scope: Scope, node: ClassDeclaration): Member[] {
  const head = findClass(scope, "class", { ...node.name, modules: [], name: node.name });
  if (head?.node !== node) return [];
  const named = (cx.named = new Map());
  const signature = ClassSignature.empty(cx.level);
  const parameters = readParameters(cx, node.parameters);
  const outline = { parameters, arrows: outlineOfClass(cx, node.body), signature, closed: signature.self };
  head.define(outline, true);
  return [{ node, head, named, outline }];
}

function define(cx: Context, scope: Scope, { node, head, named, outline }: Member): ClassScheme {
  cx.named = named;
  const { parameters } = outline;
  const shape = cx.enclosed(() => (node.body ? readClass(cx, scope, node.body) : unseenClass(cx)));
  const closed = head.close(shape, parameters);
  if (!node.virtual) refuseVirtual(cx, node.name, shape.signature);
  cx.unifier.unify(outline.arrows, shape.arrows);
  cx.decisively(() => cx.equate(node.name, closed, outline.signature.self));
  return { ...shape, parameters, closed };
}

/** `scope` has the classes themselves. */
export function readClasses(cx: Context, scope: Scope, { declarations }: ItemOf<"classItem">): void {
  const { level } = cx;
  const quantify = ({ parameters, arrows, signature, closed }: ClassScheme): void =>
    [...parameters, arrows, ...signature.types, closed].forEach((type) => type && generalise(type, level));
  cx.deeper(() => {
    const members = declarations.flatMap((node) => announce(cx, scope, node));
    // A later class of the group may inherit from an earlier one, which must be generic by then.
    const schemes = members.map((member) => {
      const scheme = cx.watching(member.node, () => define(cx, scope, member));
      member.head.define(scheme, false);
      quantify(scheme);
      return scheme;
    });
    schemes.forEach(quantify);
  });
}
