// Whether one scheme is at least as general as another.

import { conjunctsOf, variable } from "../../server/src/types/build";
import { inlineBounds } from "../../server/src/types/simplify/bounds";
import { subsumes } from "../../server/src/types/solver/subsume";
import { substitute, variablesOf } from "../../server/src/types/substitute";
import { tally } from "../../server/src/types/tally";
import type { Scheme, Type } from "../../server/src/types/type";

export function hasWeakVariables({ variables, body }: Scheme): boolean {
  return variablesOf([body], true).some((one) => !variables.includes(one));
}

function instance({ variables, body }: Scheme, rigid: boolean): Type {
  return substitute(
    inlineBounds(body, variables),
    new Map(variables.map((one) => [one, variable(1, undefined, rigid)])),
  );
}

/** The checker's own test is quick and incomplete, so where it finds no instance, tallying decides. */
export function isAsGeneral(general: Scheme, special: Scheme): boolean {
  if (subsumes(general, special)) return true;
  const weak = variablesOf([general.body]).filter((one) => !general.variables.includes(one));
  return conjunctsOf(instance(special, true)).every(
    (goal) => tally([[instance(general, false), goal]], weak).length > 0,
  );
}
