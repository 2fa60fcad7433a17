// Refined types in `.venn`. A binding's type keeps only its ordinary solution, and treats lists and written tuples as ML
// does. That is what makes it short. When a use of it is refused, the binding is inferred again with nothing given up,
// and the use is tried against that type.

import { deferred } from "../scopes/dependencies";
import type { Refinement } from "../scopes/entries";
import type { Scheme } from "../types/type";
import type { Inference } from "./inference";
import type { LocalValue } from "./local-value";

/** Each refinement is worked out inside the one that needs it. */
const LONGEST_CHAIN = 40;

/** Zero when the finest attempt at the item would be the same as this one. */
export function refinementDepth(cx: Inference): number {
  if (cx.isMl || cx.manner.isFinest) return 0;
  let below = 0;
  for (const { refinement } of cx.uses.keys()) below = Math.max(below, refinement?.depth ?? 0);
  return below || cx.lostDependence || cx.solver.hadChoices ? below + 1 : 0;
}

/** `infer` gives the refined schemes of all the values, which are those of one item. */
export function offerRefinements(cx: Inference, values: readonly LocalValue[], infer: () => Scheme[]): void {
  const depth = refinementDepth(cx);
  if (!depth || depth > LONGEST_CHAIN) return;
  const work = deferred(infer);
  let schemes: Scheme[] | undefined;
  values.forEach((value, index) => {
    value.refinement = {
      depth,
      get isKnown(): boolean {
        return schemes !== undefined;
      },
      get scheme(): Scheme | undefined {
        return (schemes ??= work())[index];
      },
    } satisfies Refinement;
  });
}
