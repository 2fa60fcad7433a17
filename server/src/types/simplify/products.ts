// Unions of tuples and intersections of arrows, with as few members as is cheap to find.

import { ANY, arrow, EMPTY, intersection, negation, tuple, union } from "../build";
import type { Clause } from "../clauses";
import { clausesOf, componentsOf } from "../clauses";
import type { Head } from "../heads";
import { restrict } from "../heads";
import { productsOf } from "../project";
import { spend } from "../session";
import { areDisjoint, isEmptyClause, isSubtype } from "../subtyping";
import type { Arrow, Atom, Type } from "../type";
import { groupBy, withoutNeedless } from "./terms";

export type Product = readonly Type[];

/** Above this many members, comparing each with each costs more than it is likely to save. */
export const COMPARED_UP_TO = 24;
const SPLIT_UP_TO = 6;

export function inhabitedClauses(type: Type, head: Head): Clause[] {
  return clausesOf(restrict(type, head)).filter((clause) => !isEmptyClause(clause, head));
}

function isWithin(inner: Product, outer: Product): boolean {
  return inner.every((part, index) => isSubtype(part, outer[index]));
}

function joinAt(products: readonly Product[], index: number): Product[] {
  spend(products.length);
  const others = (product: Product): string => product.map((part, at) => (at === index ? 0 : part.id)).join();
  return groupBy(products, others).map((group) => group[0].with(index, union(group.map((product) => product[index]))));
}

/** Joins products that differ in one component, and drops those that lie in another. */
export function mergeProducts(given: readonly Product[]): readonly Product[] {
  let products = given;
  for (let before = Infinity; products.length > 1 && products.length < before;) {
    before = products.length;
    if (before <= COMPARED_UP_TO) products = alignComponents(withoutNeedless(products, isWithin));
    for (let index = products[0].length - 1; index >= 0; index--) products = joinAt(products, index);
  }
  return products;
}

/** Makes equivalent components the same term. */
function alignComponents(products: readonly Product[]): Product[] {
  const columns = products[0].map((): Type[] => []);
  return products.map((product) =>
    product.map((part, index) => {
      const same = columns[index].find((other) => isSubtype(part, other) && isSubtype(other, part));
      if (!same) columns[index].push(part);
      return same ?? part;
    }),
  );
}

export function tupleMembers(type: Type, head: Head): Type[] {
  const arity = (head.atom as Atom).parts.length;
  const products: Product[] = [];
  const differences: Type[] = [];
  const outlines: Product[] = [];
  for (const clause of inhabitedClauses(type, head)) {
    const components = componentsOf(clause, arity);
    const whole = tuple(components);
    const negatives = clause.negatives.filter((negative) => !areDisjoint(whole, negative));
    const pieces =
      negatives.length <= SPLIT_UP_TO ? mergeProducts(productsOf({ ...clause, negatives }, arity)) : undefined;
    if (pieces && pieces.length <= negatives.length + 1) products.push(...pieces);
    else {
      differences.push(intersection([whole, ...negatives.map(negation)]));
      outlines.push(components);
    }
  }
  const merged = mergeProducts(products);
  const members = [...merged.map(tuple), ...differences];
  if (members.length < 2) return members;
  const hull = tuple(
    Array.from({ length: arity }, (_, index) => union([...merged, ...outlines].map((components) => components[index]))),
  );
  return members.length <= COMPARED_UP_TO || differences.length ? (isSubtype(hull, type) ? [hull] : members) : members;
}

function mergeArrows(arrows: readonly Arrow[]): Type[] {
  const { label } = arrows[0];
  const byResult = groupBy(arrows, ({ parts }) => parts[1]).map((group) =>
    arrow(union(group.map(({ parts }) => parts[0])), group[0].parts[1], label),
  );
  const merged = groupBy(byResult, ({ parts }) => parts[0]).map((group) =>
    arrow(group[0].parts[0], intersection(group.map(({ parts }) => parts[1])), label),
  );
  return merged.length > COMPARED_UP_TO ? merged : withoutNeedless(merged, (one, other) => isSubtype(other, one));
}

export function arrowMembers(type: Type, head: Head): Type[] {
  const members = inhabitedClauses(type, head).map(({ positives, negatives }) => {
    const taken = positives.length
      ? mergeArrows(positives as readonly Arrow[])
      : [arrow(EMPTY, ANY, (head.atom as Arrow).label)];
    return intersection([...taken, ...negatives.map(negation)]);
  });
  return members.length > COMPARED_UP_TO ? members : withoutNeedless(members, isSubtype);
}
