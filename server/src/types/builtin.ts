// The declared types that the language itself relies on.

import { BASES, constructed, nominal } from "./build";
import { addConstructor, completeGroup, createDeclaration, parameter } from "./declare";
import type { Declaration, Type, Variance } from "./type";
import { CONTRAVARIANT, COVARIANT, INVARIANT } from "./type";

function declare(name: string, form: Declaration["form"], arity: number, variance?: Variance): Declaration {
  const parameters = Array.from({ length: arity }, () => parameter());
  return createDeclaration(name, [], form, parameters, variance ? parameters.map(() => variance) : undefined);
}

export const UNIT_TYPE = declare("unit", "variant", 0);
export const BOOL_TYPE = declare("bool", "variant", 0);
export const LIST_TYPE = declare("list", "variant", 1);
export const OPTION_TYPE = declare("option", "variant", 1);
export const EXN_TYPE = declare("exn", "extensible", 0);
export const BYTES_TYPE = declare("bytes", "abstract", 0);
export const ARRAY_TYPE = declare("array", "abstract", 1, INVARIANT);
export const LAZY_TYPE = declare("lazy_t", "abstract", 1, COVARIANT);

// These came with OCaml 5.3, whose standard library names them.
export const EFFECT_TYPE = declare("eff", "extensible", 1);
export const CONTINUATION_TYPE = createDeclaration(
  "continuation",
  [],
  "abstract",
  [parameter(), parameter()],
  [CONTRAVARIANT, COVARIANT],
);
/** The one type of all objects. What their methods are is for OCaml's reading to say. */
export const OBJECT = nominal(declare("< .. >", "abstract", 0));

export const UNIT_VALUE = addConstructor(UNIT_TYPE, "()", []);
export const FALSE = addConstructor(BOOL_TYPE, "false", []);
export const TRUE = addConstructor(BOOL_TYPE, "true", []);
export const NIL = addConstructor(LIST_TYPE, "[]", []);
export const CONS = addConstructor(LIST_TYPE, "::", [
  LIST_TYPE.parameters[0],
  nominal(LIST_TYPE, LIST_TYPE.parameters),
]);
export const NONE = addConstructor(OPTION_TYPE, "None", []);
export const SOME = addConstructor(OPTION_TYPE, "Some", OPTION_TYPE.parameters);
/** Not a constructor that a program can name: it gives the pattern `lazy p` a type. */
export const FORCED = addConstructor(LAZY_TYPE, "lazy", LAZY_TYPE.parameters);

completeGroup([UNIT_TYPE, BOOL_TYPE, LIST_TYPE, OPTION_TYPE]);

export const INT = BASES.int;
export const STRING = BASES.string;
export const UNIT = nominal(UNIT_TYPE);
export const BOOL = nominal(BOOL_TYPE);
export const EXN = nominal(EXN_TYPE);
export const EMPTY_LIST = constructed(NIL);

export function listOf(element: Type): Type {
  return nominal(LIST_TYPE, [element]);
}

export function optionOf(element: Type): Type {
  return nominal(OPTION_TYPE, [element]);
}
