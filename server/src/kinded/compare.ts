// When OCaml's view of a binding is worth showing beside Venn's.

import { unlessTooCostly } from "../types/session";
import { subsumes } from "../types/solver/subsume";
import { summarise } from "../types/summary";
import type { Scheme } from "../types/type";
import { HAS_DYNAMIC, HAS_TAG } from "../types/type";
import type { KindedValue } from "./check";

const BUDGET = 200_000;

/**
 * True when OCaml's type has tags and says strictly less than Venn's `scheme`. The summary stands for the scheme, so
 * that knowing `1` where OCaml knows `int` is no difference. A weak type is not final, so it is never compared.
 */
export function isLessPrecise(ocaml: KindedValue, scheme: Scheme): boolean {
  if (ocaml.weak || !(ocaml.scheme.body.traits & HAS_TAG) || scheme.body.traits & HAS_DYNAMIC) return false;
  const { summary } = summarise(scheme);
  return unlessTooCostly(BUDGET, () => subsumes(summary, ocaml.scheme) && !subsumes(ocaml.scheme, summary)) ?? false;
}
