// Variants and records as OCaml's reading sees them.

import type { ConstructorEntry, FieldEntry } from "../../scopes/entries";
import type { Equations } from "../../types/kinded/expand";
import { expandOnce } from "../../types/kinded/expand";
import type { KindedType, TypeConstructor, TypeVariable } from "../../types/kinded/type";
import { resolve } from "../../types/kinded/type";

/** Its types are generic, and share their variables. */
export interface ConstructorType {
  readonly name: string;
  readonly entry: ConstructorEntry;
  /** Nothing when the type that it extends cannot be seen. */
  readonly owner: TypeConstructor | undefined;
  readonly args: readonly KindedType[];
  readonly result: KindedType;
  /** True in GADT syntax. */
  readonly generalised: boolean;
  readonly existentials: readonly TypeVariable[];
  readonly private: boolean;
  /** Its inline record, of which its one argument is an instance. */
  readonly record: Datatype | undefined;
}

export interface FieldType {
  readonly name: string;
  readonly entry: FieldEntry | undefined;
  readonly mutable: boolean;
  /** Over the record's parameters. */
  readonly type: KindedType;
}

export interface Datatype extends TypeConstructor {
  readonly constructors: readonly ConstructorType[];
  readonly fields: readonly FieldType[];
  readonly private: boolean;
}

const LONGEST_CHAIN = 1000;

/** The first variant, record or extensible type that the type's name leads to. */
export function datatypeOf(whole: KindedType, equations: Equations | undefined): Datatype | undefined {
  let type: KindedType | undefined = resolve(whole);
  for (let steps = 0; type?.form === "applied" && steps < LONGEST_CHAIN; steps++) {
    if (type.head.form !== "abstract") return type.head as Datatype;
    type = expandOnce(type, equations);
    type &&= resolve(type);
  }
  return undefined;
}
