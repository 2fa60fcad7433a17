// The types that need no declaration, read from the one definition that both readings have of them.

import type { ConstructorEntry } from "../../scopes/entries";
import { entryOfConstructor } from "../../scopes/scope";
import type { BaseName } from "../../syntax/tree";
import * as builtin from "../../types/builtin";
import type { KindedType, TypeConstructor } from "../../types/kinded/type";
import { abstractType, applied, BEYOND, fresh, tuple } from "../../types/kinded/type";
import type { Constructor, Declaration, Type } from "../../types/type";
import { GENERIC } from "../../types/type";
import type { ConstructorType, Datatype } from "./datatype";

export interface Predefined extends Datatype {
  readonly predefined: Declaration | BaseName;
}

const made = new Map<Declaration | BaseName, Predefined>();

export function isPredefined(head: TypeConstructor): head is Predefined {
  return "predefined" in head;
}

function converted(type: Type, { parameters }: Declaration, args: readonly KindedType[]): KindedType {
  const parts = type.parts.map((part) => converted(part, { parameters } as Declaration, args));
  if (type.kind === "variable") return args[parameters.indexOf(type)];
  if (type.kind === "base") return applied(predefined(type.base));
  if (type.kind === "nominal") return applied(predefined(type.declaration), parts);
  return type.kind === "tuple" ? tuple(parts) : BEYOND;
}

export function predefinedConstructor(of: Constructor): ConstructorType {
  const owner = predefined(of.declaration);
  const known = owner.constructors.find(({ name }) => name === of.name);
  if (known) return known;
  const written = of.payload ? (of.arity > 1 ? of.payload.parts : [of.payload]) : [];
  return {
    name: of.name,
    get entry(): ConstructorEntry {
      return entryOfConstructor(of) as ConstructorEntry;
    },
    owner,
    args: written.map((one) => converted(one, of.declaration, owner.parameters)),
    result: applied(owner, owner.parameters),
    generalised: false,
    existentials: [],
    private: false,
    record: undefined,
  };
}

export function predefined(of: Declaration | BaseName): Predefined {
  let head = made.get(of);
  if (head) return head;
  const declaration = typeof of === "string" ? undefined : of;
  const constructors: ConstructorType[] = [];
  head = {
    ...abstractType(declaration?.name ?? (of as string), 0),
    predefined: of,
    form: declaration?.form ?? "abstract",
    parameters: declaration?.parameters.map(() => fresh(GENERIC)) ?? [],
    declaredVariances: declaration?.variances ?? [],
    labels: declaration?.form === "variant" ? declaration.constructors.map(({ name }) => name) : [],
    constructors,
    fields: [],
    private: false,
  };
  made.set(of, head);
  if (declaration?.form === "variant") constructors.push(...declaration.constructors.map(predefinedConstructor));
  return head;
}

export function base(name: BaseName): KindedType {
  return applied(predefined(name));
}

export const INT = base("int");
export const STRING = base("string");
export const BOOL = applied(predefined(builtin.BOOL_TYPE));
export const UNIT = applied(predefined(builtin.UNIT_TYPE));
export const EXN = applied(predefined(builtin.EXN_TYPE));

function container(declaration: Declaration): (...args: KindedType[]) => KindedType {
  return (...args) => applied(predefined(declaration), args);
}

export const listOf = container(builtin.LIST_TYPE);
export const optionOf = container(builtin.OPTION_TYPE);
export const arrayOf = container(builtin.ARRAY_TYPE);
export const lazyOf = container(builtin.LAZY_TYPE);
export const effectOf = container(builtin.EFFECT_TYPE);
export const continuationOf = container(builtin.CONTINUATION_TYPE);
