// The normal form of the top of a type: a union of terms, each some variables and a filter on them.

import { ANY, conjunctsOf, EMPTY, intersection, membersOf, negation, rebuild, union } from "../build";
import { spend } from "../session";
import { unfold } from "../substitute";
import { isEmpty, isSubtype } from "../subtyping";
import type { Type } from "../type";
import type { Fold } from "./families";
import { normaliseFamilies } from "./families";
import { COMPARED_UP_TO } from "./products";
import { groupBy, hasUnknownAtTop, isAnonymous, isConnective, isUnknown } from "./terms";

interface Term {
  /** Variables and negated variables. */
  readonly unknowns: readonly Type[];
  readonly filter: Type;
}

const MOST_TERMS = 64;

function typeOf({ unknowns, filter }: Term): Type {
  return intersection([...unknowns, filter]);
}

function mergeTerms(terms: readonly Term[]): Term[] {
  spend(terms.length);
  return groupBy(terms, ({ unknowns }) => intersection(unknowns)).map((group) => ({
    unknowns: group[0].unknowns,
    filter: union(group.map(({ filter }) => filter)),
  }));
}

function multiply(left: readonly Term[], right: readonly Term[]): Term[] {
  const products = left.flatMap((one) =>
    right
      .filter((other) => !other.unknowns.some((unknown) => one.unknowns.includes(negation(unknown))))
      .map((other) => ({
        unknowns: [...new Set([...one.unknowns, ...other.unknowns])],
        filter: intersection([one.filter, other.filter]),
      })),
  );
  return mergeTerms(products);
}

/** Nothing, if there would be too many. */
function termsOf(type: Type, taken: boolean): Term[] | undefined {
  const signed = taken ? type : negation(type);
  if (!hasUnknownAtTop(type)) return [{ unknowns: [], filter: signed }];
  if (isUnknown(type)) return [{ unknowns: [signed], filter: ANY }];
  if (type.kind === "alias") return termsOf(unfold(type), taken);
  if (type.kind === "negation") return termsOf(type.parts[0], !taken);
  const operands = type.parts.map((part) => termsOf(part, taken));
  if (!operands.every((terms) => terms !== undefined)) return undefined;
  if (type.kind === (taken ? "union" : "intersection")) return mergeTerms(operands.flat());
  let product = operands[0];
  for (const next of operands.slice(1)) {
    if (Math.min(product.length, next.length) > 1 && product.length * next.length > MOST_TERMS) return undefined;
    product = multiply(product, next);
  }
  return product;
}

/** Leaves out each of the `items` without which the term still lies in the whole. */
function loosen(items: readonly Type[], rest: readonly Type[], whole: Type): readonly Type[] {
  if (items.length > COMPARED_UP_TO) return items;
  let kept = items;
  for (const item of items) {
    const others = kept.filter((other) => other !== item);
    if (isSubtype(intersection([...others, ...rest]), whole)) kept = others;
  }
  return kept;
}

/** Each term is made as large as the whole allows, and then loses what the others hold. */
function minimise(given: readonly Term[], whole: Type, fold: Fold): Term[] {
  const loosened = given.map(({ unknowns, filter }) => ({ unknowns: loosen(unknowns, [filter], whole), filter }));
  const terms = mergeTerms(loosened).map(({ unknowns, filter }) => {
    const normal = normalise(filter, fold);
    if (!unknowns.length) return { unknowns, filter: normal };
    return { unknowns, filter: intersection(loosen(conjunctsOf(normal), unknowns, whole)) };
  });
  terms.forEach(({ unknowns, filter }, index) => {
    if (!unknowns.length) return;
    const others = union(terms.filter((_, at) => at !== index).map(typeOf));
    const needed = membersOf(filter).filter((member) => !isSubtype(intersection([...unknowns, member]), others));
    terms[index] = { unknowns, filter: union(needed) };
  });
  return terms;
}

function normaliseUnknowns(type: Type, fold: Fold): Type {
  const all = termsOf(type, true);
  if (!all)
    return type.kind === "alias"
      ? normalise(unfold(type), fold)
      : rebuild(
          type,
          type.parts.map((part) => normalise(part, fold)),
        );
  const inhabited = all.filter(({ filter }) => !isEmpty(filter));
  const isPlain = ({ unknowns, filter }: Term): boolean =>
    !unknowns.length || (filter === ANY && unknowns.length === 1 && isUnknown(unknowns[0]));
  const terms =
    inhabited.length < 2 || inhabited.length > COMPARED_UP_TO || inhabited.every(isPlain)
      ? inhabited.map(({ unknowns, filter }) => ({ unknowns, filter: normalise(filter, fold) }))
      : minimise(inhabited, type, fold);
  const sharingFilter = groupBy(terms, (term) => (term.filter === ANY || !term.unknowns.length ? term : term.filter));
  return union(
    sharingFilter.map((group) =>
      intersection([union(group.map(({ unknowns }) => intersection(unknowns))), group[0].filter]),
    ),
  );
}

/** An equivalent type with its top in normal form. A declared name that stands alone is kept. */
export function normalise(type: Type, fold: Fold = (members) => members): Type {
  if (isAnonymous(type)) return isEmpty(type) ? EMPTY : normalise(unfold(type), fold);
  if (hasUnknownAtTop(type) && isConnective(type)) return normaliseUnknowns(type, fold);
  if (isConnective(type)) return normaliseFamilies(type, fold);
  if (type.kind === "alias" || isUnknown(type) || type === ANY || type === EMPTY) return type;
  // A type with one constructor has a name for it.
  if (type.kind === "constructed" && type.of.declaration.constructors.length === 1)
    return normaliseFamilies(type, fold);
  return union(fold([type]));
}
