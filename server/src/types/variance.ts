// Polarities: in which direction each part of a type counts.

import type { Type, Variable, Variance } from "./type";
import { CONTRAVARIANT, COVARIANT, GROUND, INVARIANT, UNUSED } from "./type";

export function flip(polarity: Variance): Variance {
  return ((polarity & COVARIANT) << 1) | ((polarity & CONTRAVARIANT) >> 1);
}

/** The polarity of the part at `index`, when `type` itself stands at `polarity`. */
export function polarityOfPart(type: Type, index: number, polarity: Variance): Variance {
  let variance: Variance = COVARIANT;
  if (type.kind === "negation" || (type.kind === "arrow" && index === 0)) variance = CONTRAVARIANT;
  else if (type.kind === "nominal") variance = type.declaration.variances[index];
  else if (type.kind === "alias") variance = type.definition.variances[index];
  if (variance === COVARIANT) return polarity;
  return variance === CONTRAVARIANT ? flip(polarity) : polarity === UNUSED ? UNUSED : variance;
}

/** Adds to `found` the polarities at which each variable is written in the type. */
export function addPolarities(type: Type, polarity: Variance, found: Map<Variable, Variance>): Map<Variable, Variance> {
  const seen = new Map<Type, Variance>();
  const visit = (part: Type, at: Variance): void => {
    const before = seen.get(part) ?? UNUSED;
    if (part.level === GROUND || (before | at) === before) return;
    seen.set(part, before | at);
    if (part.kind === "variable") found.set(part, (found.get(part) ?? UNUSED) | at);
    else part.parts.forEach((inner, index) => visit(inner, polarityOfPart(part, index, at)));
  };
  visit(type, polarity);
  return found;
}

export interface Parameterised {
  readonly parameters: readonly Variable[];
  variances: Variance[];
}

/** Raises the variances of definitions that may mention each other until they agree with their `uses`. */
export function settleVariances<Definition extends Parameterised>(
  group: readonly Definition[],
  uses: (definition: Definition) => [Type, Variance][],
): void {
  const parameterised = group.filter((definition) => definition.parameters.length > 0);
  for (let changed = true; changed;) {
    changed = false;
    for (const definition of parameterised) {
      const found = new Map<Variable, Variance>();
      for (const [type, polarity] of uses(definition)) addPolarities(type, polarity, found);
      definition.parameters.forEach((parameter, index) => {
        const variance = (definition.variances[index] | (found.get(parameter) ?? UNUSED)) & INVARIANT;
        changed ||= variance !== definition.variances[index];
        definition.variances[index] = variance;
      });
    }
  }
}
