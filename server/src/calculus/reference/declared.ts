// What the reference takes from around a binding: annotations, constructors and the types of library values.

import type { TypeContext } from "../../scopes/contracts";
import type { Scope, ValueEntry } from "../../scopes/entries";
import type { DeclarationProblem } from "../../scopes/problems";
import type { ConstructorReference } from "../term/term";
import { isResolved } from "../term/term";
import { translateType } from "../../scopes/declarations/type-expression";
import type { Name, Span, TypeExpression } from "../../syntax/tree";
import { BOOL_TYPE, LIST_TYPE, OPTION_TYPE, UNIT_TYPE } from "../../types/builtin";
import { boundsAsTypes } from "../../types/simplify/bounds";
import { substitute, variablesOf } from "../../types/substitute";
import type { Constructor, Scheme, Type, Variable } from "../../types/type";
import { HAS_DYNAMIC } from "../../types/type";
import { fresh, OutsideFragment } from "./constraints";
import type { Declared } from "./generate";

const BUILT_IN = [UNIT_TYPE, BOOL_TYPE, LIST_TYPE, OPTION_TYPE].flatMap(({ constructors }) => constructors);

export function isBuiltIn(constructor: Constructor): boolean {
  return BUILT_IN.includes(constructor);
}

/** Without mutable state, labels, formats or `dynamic`, for which the paper has no rules. */
function isPlain(type: Type): boolean {
  if (type.traits & HAS_DYNAMIC || (type.kind === "arrow" && type.label)) return false;
  if (type.kind === "nominal" && type.parts.length && !type.declaration.structural) return false;
  return type.parts.every(isPlain);
}

/** The paper has no bounded variables: it writes their bounds into the type. */
function unbounded(type: Type, standIn: (bounded: Variable) => Type): Type {
  return substitute(type, boundsAsTypes(variablesOf([type], true), standIn));
}

export function plainScheme({ name, scheme }: ValueEntry, at: Span): Scheme {
  const body = unbounded(scheme.body, fresh);
  const isClosed = variablesOf([scheme.body], true).every((one) => scheme.variables.includes(one));
  if (!isClosed || !isPlain(body)) throw new OutsideFragment(`the type of ${name}`, at);
  return { variables: variablesOf([body]), body };
}

export class Surroundings implements Declared, TypeContext {
  /** The variables of the annotations that have been read. */
  readonly variables: Variable[] = [];
  private readonly meanings = new Map<string, Type>();
  private readonly standIns = new Map<Variable, Variable>();

  constructor(readonly scope: Scope) {}

  constructorOf(reference: ConstructorReference, at: Span | undefined): Constructor {
    const entry = isResolved(reference) ? undefined : this.scope.find("constructor", reference);
    const found = entry?.kind === "constructor" ? entry.of : BUILT_IN.find(({ name }) => name === reference.name);
    if (!found?.declaration.structural) throw new OutsideFragment("this kind of constructor", at);
    return found;
  }

  annotation(written: TypeExpression): Type {
    if (written.kind === "typeForall") throw new OutsideFragment("polymorphic annotations", written);
    const type = unbounded(translateType(written, this), (bounded) => {
      if (!this.standIns.has(bounded)) this.standIns.set(bounded, fresh());
      return this.standIns.get(bounded) as Variable;
    });
    if (!isPlain(type)) throw new OutsideFragment("this type", written);
    this.variables.push(...variablesOf([type]));
    return type;
  }

  named({ text }: Name): Type {
    if (!this.meanings.has(text)) this.meanings.set(text, fresh());
    return this.meanings.get(text) as Type;
  }

  bind({ text }: Name, type: Type): void {
    this.meanings.set(text, type);
  }

  fresh(): Variable {
    return fresh();
  }

  report({ at }: DeclarationProblem): void {
    throw new OutsideFragment("this type", at);
  }

  refer(): void {}
}
