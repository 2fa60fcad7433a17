// The type of an expression in the solution, for hover. A variable that a caller chooses is what is demanded of it,
// under the name that it has in the binding's type; any other is what flows into it.

import { intersection } from "../types/build";
import { Coalescer } from "../types/solver/coalesce";
import { tieKnots } from "../types/solver/knots";
import type { Naming } from "../types/solver/scheme";
import { quantify } from "../types/solver/scheme";
import type { Scheme, Type, Variable, Variance } from "../types/type";
import { CONTRAVARIANT, COVARIANT, INVARIANT, WEAK } from "../types/type";

export function solvedType(type: Type, naming: Naming, demanded: boolean): Scheme {
  const isBounded = (named: Type): boolean => named.kind !== "variable" || named.lower.length + named.upper.length > 0;
  const instead = (found: Variable, polarity: Variance): Type | undefined => {
    const named = naming.get(found);
    if (found.rigid) return named ?? found;
    if (named && (isBounded(named) || polarity === INVARIANT)) return named;
    if (named || demanded) return polarity === INVARIANT ? coalescer.expandBounds(found, CONTRAVARIANT) : undefined;
    const side = found.open || (!found.lower.length && polarity !== COVARIANT) ? CONTRAVARIANT : COVARIANT;
    return side === polarity ? undefined : coalescer.expandBounds(found, side);
  };
  const self = (found: Variable, upward: boolean): Type | undefined => {
    const named = naming.get(found);
    return named && !upward ? intersection([named, coalescer.expandBounds(found, CONTRAVARIANT)]) : named;
  };
  const coalescer: Coalescer = new Coalescer({ level: WEAK, self, instead });
  const body = coalescer.expand(type, demanded ? CONTRAVARIANT : COVARIANT);
  return quantify(tieKnots(coalescer.equations)(body));
}
