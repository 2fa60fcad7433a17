// What an object has inside its own definition, and for the classes that inherit from it.

import type { Span } from "../../syntax/tree";
import type { KindedType } from "../../types/kinded/type";
import { abstractType, applied, atLeast, fresh, kindOf, kindWith, resolve } from "../../types/kinded/type";
import { TypeContext } from "../type-context";

export interface Method {
  readonly type: KindedType;
  readonly virtual: boolean;
}

export interface InstanceVariable {
  readonly type: KindedType;
  readonly mutable: boolean;
  readonly virtual: boolean;
}

export class ClassSignature {
  /** The private ones too. The public ones are those of the type of `self`. */
  readonly methods = new Map<string, Method>();
  readonly variables = new Map<string, InstanceVariable>();
  /** True when it may have members that cannot be seen. */
  incomplete = false;

  constructor(readonly self: KindedType) {}

  static empty(level: number): ClassSignature {
    return new ClassSignature(fresh(level, kindWith("object", new Map(), false)));
  }

  static unseen(level: number): ClassSignature {
    return Object.assign(ClassSignature.empty(level), { incomplete: true });
  }

  get types(): KindedType[] {
    return [this.self, ...[...this.methods.values(), ...this.variables.values()].map(({ type }) => type)];
  }

  /** The type of a method that is declared, or that the type of `self` has. */
  typeOfMethod(name: string): KindedType | undefined {
    return this.methods.get(name)?.type ?? kindOf(resolve(this.self))?.members.get(name)?.payloads[0];
  }

  /** A member that is only promised. */
  firstVirtual(): string | undefined {
    const implied = [...(kindOf(resolve(this.self))?.members.keys() ?? [])].find((name) => !this.methods.has(name));
    return implied ?? [...this.methods, ...this.variables].find(([, { virtual }]) => virtual)?.[0];
  }

  addMethod(context: TypeContext, at: Span, name: string, method: Method, isPrivate: boolean): void {
    const earlier = this.typeOfMethod(name);
    if (earlier) context.equate(at, method.type, earlier);
    const type = earlier ?? method.type;
    if (!isPrivate) context.equate(at, atLeast(context.level, "object", name, type), this.self);
    this.methods.set(name, { type, virtual: method.virtual && (this.methods.get(name)?.virtual ?? true) });
  }

  addVariable(context: TypeContext, at: Span, name: string, variable: InstanceVariable): void {
    const earlier = this.variables.get(name);
    if (earlier) context.equate(at, variable.type, earlier.type);
    this.variables.set(name, { ...variable, virtual: variable.virtual && (earlier?.virtual ?? true) });
  }

  inherit(context: TypeContext, at: Span, parent: ClassSignature): void {
    context.equate(at, parent.self, this.self);
    for (const [name, method] of parent.methods) this.addMethod(context, at, name, method, true);
    for (const [name, variable] of parent.variables) this.addVariable(context, at, name, variable);
    this.incomplete ||= parent.incomplete;
  }

  copy(copy: (type: KindedType) => KindedType): ClassSignature {
    const made = new ClassSignature(copy(this.self));
    for (const [name, one] of this.methods) made.methods.set(name, { ...one, type: copy(one.type) });
    for (const [name, one] of this.variables) made.variables.set(name, { ...one, type: copy(one.type) });
    made.incomplete = this.incomplete;
    return made;
  }
}

/** Ends the arrows of a class, where those of a function have their result. */
export const INSTANCE = applied(abstractType("object", 0));

/** The type of a class expression. */
export interface ClassShape {
  /** Its parameters, as arrows that end in `INSTANCE`. */
  readonly arrows: KindedType;
  readonly signature: ClassSignature;
}

export function unseenClass(context: TypeContext): ClassShape {
  return { arrows: context.unseen(), signature: ClassSignature.unseen(context.level) };
}
