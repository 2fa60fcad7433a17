// A match with a catch-all demands a type such as `'a list | any \ (any :: any)`, where ML would say `'a list`.

import {
  ANY,
  BASES,
  difference,
  intersection,
  membersOf,
  negation,
  nominal,
  rebuild,
  TAG_FAMILY,
  tuple,
  union,
} from "../build";
import { declarationOf, topOfHead } from "../heads";
import { partsAtParameters } from "../simplify/arguments";
import { normalise } from "../simplify/normalise";
import { forEachOperand, groupBy, isConnective, isUnknown } from "../simplify/terms";
import { isEmpty, isSubtype } from "../subtyping";
import type { Atom, Type } from "../type";
import { HAS_TAG, isAtom } from "../type";

const DEEPEST = 6;

interface Place {
  readonly depth: number;
  /** True when some case takes any value here, so that every tag has to stay. */
  readonly isOpen: boolean;
}

function isLookedInto({ kind }: Type): boolean {
  return kind === "constructed" || kind === "literal" || kind === "tuple" || kind === "tag";
}

/** The one ML type that the demands, made in different cases, are about. */
function commonShape(demands: readonly Type[], around: Place): Type | undefined {
  const distinct = [...new Set(demands)].filter((demand) => demand !== ANY);
  if (!distinct.length) return ANY;
  let isOpen = around.isOpen || demands.includes(ANY);
  const only =
    around.depth > 0 && distinct.length === 1 && !(isOpen && distinct[0].traits & HAS_TAG) ? distinct[0] : undefined;
  if (only && !isConnective(only) && !isLookedInto(only)) return only;
  const unknowns: Type[] = [];
  const atoms: Atom[] = [];
  const taken: Atom[] = [];
  for (const demand of distinct)
    forEachOperand(demand, (operand, isTaken) => {
      if (isAtom(operand)) atoms.push(operand);
      if (isTaken) (isUnknown(operand) ? unknowns : taken).push(operand as Atom);
    });
  if (!atoms.length) return intersection(unknowns);
  const [{ family }] = atoms;
  if (around.depth >= DEEPEST || atoms.some((atom) => atom.family !== family)) return only;
  const depth = around.depth + 1;
  if (family === TAG_FAMILY)
    return around.depth ? shapeOfTags(isOpen ? ANY : union(distinct), taken, { depth, isOpen }) : undefined;
  isOpen ||= taken.length < atoms.length && !atoms.every((atom) => taken.includes(atom) || leavesNoGap(atom, taken));
  const shape = shapeOfFamily(atoms[0], taken, { depth, isOpen });
  return shape ? intersection([...unknowns, shape]) : only;
}

/** True of `Some of any` in `Some of t | any \ Some of any`, where the catch-all takes no value under `Some`. */
function leavesNoGap(removed: Atom, taken: readonly Atom[]): boolean {
  return isSubtype(topOfHead(removed), removed) && taken.some(({ family }) => family === removed.family);
}

/** Every tag of `whole`, with the payload that is demanded of it anywhere. */
function shapeOfTags(whole: Type, taken: readonly Atom[], place: Place): Type | undefined {
  const groups = groupBy(
    taken.filter(({ parts }) => parts.length),
    ({ key }) => key,
  );
  const payloads = groups.map((group) =>
    commonShape(
      group.map(({ parts }) => parts[0]),
      place,
    ),
  );
  if (!payloads.every((payload) => payload !== undefined)) return undefined;
  const rest = difference(whole, union(groups.map(([first]) => topOfHead(first))));
  return union([...groups.map(([first], index) => rebuild(first, [payloads[index]])), rest]);
}

function shapeOfFamily(sample: Atom, taken: readonly Atom[], place: Place): Type | undefined {
  if (sample.kind === "base" || sample.kind === "literal") return BASES[sample.base];
  const shapes = (columns: readonly Type[][]): Type[] | undefined => {
    const found = columns.map((column) => commonShape(column, place));
    return found.every((shape) => shape !== undefined) ? found : undefined;
  };
  if (sample.kind === "tuple") {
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
  const shape = isConnective(demand) ? commonShape([demand], { depth: 0, isOpen: false }) : undefined;
  return shape && isSubtype(shape, demand) && !isEmpty(shape) ? shape : withoutNonTuples(demand);
}

/** A catch-all beside tuple patterns also takes what is no tuple, which ML never passes. */
function withoutNonTuples(demand: Type): Type {
  const members = membersOf(demand);
  const tuples = members.filter((member) => member.kind === "tuple");
  const isOtherThanTuple =
    tuples.length > 0 && tuples.length === members.length - 1 && members.includes(negation(topOfHead(tuples[0])));
  return isOtherThanTuple ? union(tuples) : demand;
}
