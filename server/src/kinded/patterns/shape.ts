// Patterns without their variables, as the checks on a whole match need them.

import type { KindedType } from "../../types/kinded/type";
import type { ConstructorType, Datatype } from "../declarations/datatype";

export type Head =
  | { readonly is: "constructor"; readonly of: ConstructorType }
  | { readonly is: "record"; readonly of: Datatype }
  /** `variant` is the type that it is matched against. */
  | { readonly is: "tag"; readonly variant: KindedType }
  | { readonly is: "tuple" | "lazy" | "array" | "char" | "constant" };

export type Headed = Head & {
  /** Tells it from the other heads of its type. */
  readonly key: string;
  readonly parts: readonly Shape[];
};

export type Shape = "any" | { readonly alternatives: readonly Shape[] } | Headed;

export function constructorShape(of: ConstructorType, parts: readonly Shape[]): Headed {
  // Two exceptions may have one name.
  return { is: "constructor", of, key: of.owner?.form === "variant" ? of.name : of.entry.of.key, parts };
}

export function wildcards(count: number): Shape[] {
  return Array<Shape>(count).fill("any");
}
