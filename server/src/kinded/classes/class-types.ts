// Class types, and the names of classes.

import type { Scope } from "../../scopes/entries";
import { openModule, SILENT } from "../../scopes/scope";
import type { ClassType, ClassTypeField, Path, Span, TypeExpression } from "../../syntax/tree";
import { arrow } from "../../types/kinded/type";
import { instantiator } from "../../types/kinded/walk";
import { readType } from "../annotations";
import { constructorOfEntry } from "../declarations/declared";
import { TypeContext } from "../type-context";
import { ClassConstructor } from "./class-constructor";
import type { ClassShape } from "./signature";
import { ClassSignature, INSTANCE, unseenClass } from "./signature";

export function findClass(scope: Scope, space: "class" | "classType", path: Path): ClassConstructor | undefined {
  const entry = scope.find(space, path);
  const head = entry.kind === "class" || entry.kind === "classType" ? constructorOfEntry(entry.type) : undefined;
  return head instanceof ClassConstructor ? head : undefined;
}

/** A new instance of a named class or class type. */
export function readClassName(
  context: TypeContext,
  scope: Scope,
  space: "class" | "classType",
  node: Span & { path: Path; args: TypeExpression[] },
): ClassShape {
  const args = node.args.map((arg) => readType(context, scope, arg));
  const head = findClass(scope, space, node.path);
  if (!head || head.provisional) return unseenClass(context);
  const { parameters, arrows, signature } = head.scheme;
  const { copy } = instantiator(context.level);
  if (args.length !== parameters.length)
    context.refuse(node, `The class ${head.name} takes ${parameters.length} type arguments, not ${args.length}.`);
  else args.forEach((arg, index) => context.equate(node.args[index], arg, copy(parameters[index])));
  if (signature.incomplete) context.unseen();
  return { arrows: space === "class" ? copy(arrows) : INSTANCE, signature: signature.copy(copy) };
}

function addField(context: TypeContext, scope: Scope, signature: ClassSignature, field: ClassTypeField): void {
  const read = (type: TypeExpression): ReturnType<typeof readType> => readType(context, scope, type);
  switch (field.kind) {
    case "inheritSpec":
      return signature.inherit(context, field, readClassType(context, scope, field.parent).signature);
    case "variableSpec":
      return signature.addVariable(context, field, field.name.text, { ...field, type: read(field.type) });
    case "methodSpec": {
      const type = readType(context, scope, field.type, "specification");
      return signature.addMethod(context, field, field.name.text, { type, virtual: field.virtual }, field.private);
    }
    case "constraintField":
      return context.equate(field, read(field.left), read(field.right));
    case "unknownField":
      signature.incomplete = true;
  }
}

export function readClassType(context: TypeContext, scope: Scope, node: ClassType): ClassShape {
  switch (node.kind) {
    case "classTypeName":
      return readClassName(context, scope, "classType", node);
    case "classArrow": {
      const parameter = readType(context, scope, node.parameter);
      const { arrows, signature } = readClassType(context, scope, node.result);
      return { arrows: arrow(parameter, arrows, node.label), signature };
    }
    case "classTypeOpen":
      return readClassType(context, openModule(scope, node.module, SILENT), node.type);
    case "classSignature": {
      const signature = ClassSignature.empty(context.level);
      if (node.self) context.equate(node.self, readType(context, scope, node.self), signature.self);
      // A method is polymorphic in the variables that nothing else in the class type names.
      const isMethod = (field: ClassTypeField): number => Number(field.kind === "methodSpec");
      for (const field of node.fields.toSorted((one, other) => isMethod(one) - isMethod(other)))
        addField(context, scope, signature, field);
      return { arrows: INSTANCE, signature };
    }
    default:
      return unseenClass(context);
  }
}
