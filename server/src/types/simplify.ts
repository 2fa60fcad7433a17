// An equivalent type that is small. Each level is put in normal form, by variable and then by head, which absorbs
// members, merges payloads and pushes negations inward; equivalent parts of a recursive type become one.

import { UNIT } from "./builtin";
import type { Fold } from "./simplify/families";
import type { DeclaredNames } from "./simplify/names";
import { foldingNames } from "./simplify/names";
import { normalise } from "./simplify/normalise";
import { rewrite } from "./simplify/rewrite";
import type { Type } from "./type";

export { meaningfulVariables } from "./simplify/meaningful";

/** Spends the session's budget. The bounds of variables play no part. */
export function simplify(type: Type, names: DeclaredNames = []): Type {
  return simplifyWith(type, foldingNames(type, names));
}

export function simplifyWith(type: Type, fold: Fold): Type {
  // `int -> int -> int` must still read as a function of two arguments where `int -> int` has a name. A delayed
  // result, such as a sequence, may go by its name.
  const spine = new Set<Type>();
  for (let rest = type; rest.kind === "arrow"; rest = rest.parts[1])
    if (rest === type || rest.parts[0] !== UNIT) spine.add(rest);
  return rewrite(type, (part) => (spine.has(part) ? part : normalise(part, fold)));
}
