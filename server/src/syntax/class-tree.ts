// The part of the syntax tree for classes, class types and the bodies of objects.

import type {
  Argument,
  Attribute,
  Binding,
  Expression,
  Label,
  Name,
  Node,
  Parameter,
  Path,
  Pattern,
  Span,
} from "./tree";
import type { TypeExpression, TypeParameter } from "./tree";

/** From `object` to `end`. */
export interface ClassBody extends Span {
  self?: Pattern;
  fields: ClassField[];
}

type SharedField =
  | Node<"constraintField", { left: TypeExpression; right: TypeExpression }>
  /** An extension node. An attribute makes no field. */
  | Node<"unknownField">;

export type ClassField =
  | Node<"inheritField", { parent: ClassExpression; alias?: Name }>
  /** A virtual one has a `type` and no `value`. In `val x : t = e` the annotation is part of the value. */
  | Node<
      "variableField",
      { name: Name; mutable: boolean; type?: TypeExpression; value?: Expression; attributes?: Attribute[] }
    >
  /**
   * A virtual one has a `type` and no `body`, and `method m : t = e` has both. `method m x : t = e` has no `type`:
   * its body is a `fun` with that annotation.
   */
  | Node<"methodField", { name: Name; private: boolean; type?: TypeExpression; body?: Expression }>
  | Node<"initializerField", { body: Expression }>
  | SharedField;

export type ClassExpression =
  | Node<"className", { path: Path; args: TypeExpression[] }>
  | Node<"classObject", { body: ClassBody }>
  | Node<"classFun", { parameters: Parameter[]; body: ClassExpression }>
  | Node<"classApply", { callee: ClassExpression; args: Argument[] }>
  | Node<"classLet", { recursive: boolean; bindings: Binding[]; body: ClassExpression }>
  | Node<"classOpen", { module: Path; body: ClassExpression }>
  | Node<"classAnnotated", { body: ClassExpression; type: ClassType }>
  /** An extension node, or what failed to parse. */
  | Node<"unknownClass">;

export type ClassTypeField =
  | Node<"inheritSpec", { parent: ClassType }>
  | Node<"variableSpec", { name: Name; mutable: boolean; virtual: boolean; type: TypeExpression }>
  | Node<"methodSpec", { name: Name; private: boolean; virtual: boolean; type: TypeExpression }>
  | SharedField;

export type ClassType =
  | Node<"classTypeName", { path: Path; args: TypeExpression[] }>
  | Node<"classSignature", { self?: TypeExpression; fields: ClassTypeField[] }>
  | Node<"classArrow", { label: Label; parameter: TypeExpression; result: ClassType }>
  | Node<"classTypeOpen", { module: Path; type: ClassType }>
  /** An extension node, or what failed to parse. */
  | Node<"unknownClassType">;

/**
 * `class c x : ct = e` folds its parameters and `ct` into `body`. A class in a signature and a class type have a
 * `type` instead. The span starts at the `class` or `and`.
 */
export interface ClassDeclaration extends Span {
  name: Name;
  parameters: TypeParameter[];
  virtual: boolean;
  body?: ClassExpression;
  type?: ClassType;
  documentation?: string;
}
