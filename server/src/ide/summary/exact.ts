// Whether an exact type is worth showing beside its summary. `1` for `int` is not.

import { termsOf } from "../../types/simplify/terms";
import { subsumes } from "../../types/solver/subsume";
import type { Views } from "../../types/summary";
import { hasTag, widenConstants } from "../../types/summary/widen";
import type { Type } from "../../types/type";
import { HAS_DYNAMIC } from "../../types/type";
import { positiveAtoms } from "../atoms";
import { withinBudget } from "../vocabulary";

/** A catch-all beside `_ :: _` also takes what is no list. Nobody passes that, and `any \ any :: any` is hard to read. */
function isRestOfShape({ kind, parts: [removed] }: Type): boolean {
  return kind === "negation" && !hasTag(removed) && positiveAtoms(removed).some((atom) => atom.parts.length > 0);
}

export function isWorthShowing({ summary, exact }: Views): boolean {
  if ([...termsOf([exact.body])].some(isRestOfShape)) return false;
  if (exact.body.traits & ~summary.body.traits & HAS_DYNAMIC) return true;
  return withinBudget(() => subsumes(summary, { ...exact, body: widenConstants(exact.body) })) === false;
}
