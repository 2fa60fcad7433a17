// The translation of kinded types to set-theoretic ones (paper, section 4.3). A variable of kind (L, U, T) becomes
// `(L | 'a) & U`, or just one bound where it has one polarity. Recursive kinds give a system of equations.

import {
  ANY,
  ANY_TAG,
  arrow,
  BASES,
  difference,
  intersection,
  nominal,
  tag,
  tuple,
  union,
  variable,
} from "../types/build";
import { solveEquations } from "../types/declare";
import { spend } from "../types/session";
import { substitute, variablesOf } from "../types/substitute";
import type { Scheme, Type, Variable, Variance } from "../types/type";
import { CONTRAVARIANT, COVARIANT, GENERIC, INVARIANT } from "../types/type";
import { sortedTags } from "./print";
import type { Kind, KindedType, TagKind } from "./types";
import { isExact, partsOf, resolve, varianceAt } from "./types";

function polaritiesIn(root: KindedType): Map<KindedType, Variance> {
  const polarities = new Map<KindedType, Variance>();
  const visit = (part: KindedType, polarity: Variance): void => {
    const type = resolve(part);
    const known = polarities.get(type) ?? 0;
    if (known & polarity) return;
    polarities.set(type, known | polarity);
    partsOf(type).forEach((inner, index) => {
      const variance = type.form === "structure" ? varianceAt(type, index) || INVARIANT : COVARIANT;
      if (variance & COVARIANT) visit(inner, polarity);
      if (variance & CONTRAVARIANT) visit(inner, INVARIANT ^ polarity);
    });
  };
  visit(root, COVARIANT);
  return polarities;
}

/** Every variable is quantified, a weak one too. */
export function translate(root: KindedType): Scheme {
  const polarities = polaritiesIn(root);
  const translated = new Map<KindedType, Type>();
  const recurring = new Set<Type>();
  const unknowns = new Set<Type>();
  const equations = new Map<Variable, Type>();

  const translateTag = ([name, { constant, payloads }]: [string, TagKind]): Type[] => {
    if (constant) return payloads.length ? [] : [tag(name)];
    return [tag(name, intersection(payloads.map(visit)))];
  };
  const translateKind = (kind: Kind, polarity: Variance | undefined): Type => {
    const tags = sortedTags(kind);
    const lower = union(tags.filter(([, { present }]) => present).flatMap(translateTag));
    if (isExact(kind) || polarity === COVARIANT) return lower;
    const named = union(tags.flatMap(([name]) => [tag(name), tag(name, ANY)]));
    const upper = union([...tags.flatMap(translateTag), ...(kind.closed ? [] : [difference(ANY_TAG, named)])]);
    return polarity === CONTRAVARIANT ? upper : intersection([union([lower, variable(GENERIC)]), upper]);
  };
  const translateNew = (type: KindedType): Type => {
    if (type.form === "structure") {
      const args = type.args.map(visit);
      if (type.head === "->") return arrow(args[0], args[1]);
      if (type.head === "*") return tuple(args);
      return typeof type.head === "string" ? BASES[type.head] : nominal(type.head, args);
    }
    const self = variable(GENERIC);
    if (!type.kind) return self;
    translated.set(type, self);
    unknowns.add(self);
    const body = translateKind(type.kind, polarities.get(type));
    if (!recurring.has(self)) return body;
    equations.set(self, body);
    return self;
  };
  const visit = (part: KindedType): Type => {
    const type = resolve(part);
    spend();
    let result = translated.get(type);
    if (!result) translated.set(type, (result = translateNew(type)));
    else if (unknowns.has(result)) recurring.add(result);
    return result;
  };

  const open = visit(root);
  const body = equations.size ? substitute(open, solveEquations(equations)) : open;
  return { variables: variablesOf([body]), body };
}
