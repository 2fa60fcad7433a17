// Whether an exact type is worth showing beside its summary. `1` for `int` is not.

import { subsumes } from "../../types/solver/subsume";
import type { Views } from "../../types/summary";
import { widenConstants } from "../../types/summary/widen";
import { HAS_DYNAMIC } from "../../types/type";
import { withinBudget } from "../vocabulary";

export function saysMoreThanConstants({ summary, exact }: Views): boolean {
  if (exact.body.traits & ~summary.body.traits & HAS_DYNAMIC) return true;
  return withinBudget(() => subsumes(summary, { ...exact, body: widenConstants(exact.body) })) === false;
}
