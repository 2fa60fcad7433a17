// A match with a catch-all demands a type such as `'a list | any \ (any :: any)`, where ML would say `'a list`.

import { ANY, BASES, intersection, nominal, tuple, union } from "../build";
import { declarationOf } from "../heads";
import { partsAtParameters } from "../simplify/arguments";
import { normalise } from "../simplify/normalise";
import { forEachOperand, isConnective, isUnknown } from "../simplify/terms";
import { isEmpty, isSubtype } from "../subtyping";
import type { Atom, Type } from "../type";
import { HAS_TAG, isAtom } from "../type";

const DEEPEST = 6;

/** The one ML type that the demands, made in different cases, are about. */
function commonShape(demands: readonly Type[], depth: number): Type | undefined {
  const distinct = [...new Set(demands)].filter((demand) => demand !== ANY);
  if (
    !distinct.length ||
    (depth > 0 &&
      distinct.length === 1 &&
      !isConnective(distinct[0]) &&
      distinct[0].kind !== "constructed" &&
      distinct[0].kind !== "literal" &&
      distinct[0].kind !== "tuple")
  )
    return distinct[0] ?? ANY;
  const unknowns: Type[] = [];
  const atoms: Atom[] = [];
  const taken: Atom[] = [];
  for (const demand of distinct)
    forEachOperand(demand, (operand, isTaken) => {
      if (isAtom(operand)) atoms.push(operand);
      if (isTaken) (isUnknown(operand) ? unknowns : taken).push(operand as Atom);
    });
  if (!atoms.length) return intersection(unknowns);
  const shape =
    depth < DEEPEST && atoms.every(({ family }) => family === atoms[0].family)
      ? shapeOfFamily(atoms[0], taken, depth)
      : undefined;
  if (shape) return intersection([...unknowns, shape]);
  return depth > 0 && distinct.length === 1 ? distinct[0] : undefined;
}

function shapeOfFamily(sample: Atom, taken: readonly Atom[], depth: number): Type | undefined {
  if (sample.kind === "base" || sample.kind === "literal") return BASES[sample.base];
  const shapes = (columns: readonly Type[][]): Type[] | undefined => {
    const found = columns.map((column) => commonShape(column, depth + 1));
    return found.every((shape) => shape !== undefined) ? found : undefined;
  };
  if (sample.kind === "tuple") {
    if (taken.length > 1 && taken.some(({ traits }) => traits & HAS_TAG)) return undefined;
    const components = shapes(sample.parts.map((_, index) => taken.map(({ parts }) => parts[index])));
    return components && tuple(components);
  }
  const declaration = declarationOf(sample);
  if (!declaration) return undefined;
  const { parameters, structural } = declaration;
  if (!parameters.length) return nominal(declaration);
  const instances = taken.filter(({ kind }) => kind === "nominal");
  if (!structural) return instances.length ? intersection(instances) : undefined;
  const args = shapes(partsAtParameters(nominal(declaration, parameters), parameters, union(taken), normalise));
  return args && nominal(declaration, args);
}

/** A subtype of the demand, which is in normal form, that ML could write; or else the demand. */
export function demandedShape(demand: Type): Type {
  const shape = isConnective(demand) ? commonShape([demand], 0) : undefined;
  return shape && isSubtype(shape, demand) && !isEmpty(shape) ? shape : demand;
}
