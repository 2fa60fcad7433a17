// Meaningful variables (paper, section 4.1): those that every equivalent type mentions.

import { EMPTY } from "../build";
import { substitute, variablesOf } from "../substitute";
import { isEquivalent } from "../subtyping";
import type { Type, Variable } from "../type";

/** In order of first occurrence. `'a` is not meaningful in `'a \ 'a`, nor in `'a | any`. */
export function meaningfulVariables(type: Type): Variable[] {
  return variablesOf([type]).filter((found) => !isEquivalent(type, substitute(type, new Map([[found, EMPTY]]))));
}
