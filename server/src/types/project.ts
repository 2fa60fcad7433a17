// Projections: the types of the parts of the values of a type (paper, section 4.2).

import { ANY, difference, intersection, union } from "./build";
import type { Clause } from "./clauses";
import { clausesOf, componentsOf, payloadsOf } from "./clauses";
import { headOf, restrict } from "./heads";
import { spend } from "./session";
import { areDisjoint, isEmpty, isEmptyClause, isSubtype } from "./subtyping";
import type { Atom, Type } from "./type";

/** The clause of a tuple head as a union of inhabited products, each given by its components. */
export function productsOf(clause: Clause, arity: number): (readonly Type[])[] {
  const products: (readonly Type[])[] = [];
  const split = (components: readonly Type[], from: number): void => {
    const meets = (part: Type, index: number): boolean => part === ANY || !areDisjoint(components[index], part);
    while (from < clause.negatives.length && !clause.negatives[from].parts.every(meets)) from++;
    spend();
    if (from === clause.negatives.length) return void products.push(components);
    const inside = [...components];
    clause.negatives[from].parts.forEach((part, index) => {
      if (isSubtype(inside[index], part)) return;
      split(inside.with(index, difference(inside[index], part)), from + 1);
      inside[index] = intersection([inside[index], part]);
    });
  };
  const components = componentsOf(clause, arity);
  if (!components.some(isEmpty)) split(components, 0);
  return products;
}

/** The tuples of the type that have the arity of `sample`, as a union of products. Variables at the top are lost. */
export function productsIn(type: Type, sample: Atom): (readonly Type[])[] {
  return clausesOf(restrict(type, headOf(sample))).flatMap((clause) => productsOf(clause, sample.parts.length));
}

/** The payloads that values of the type carry under the tag or constructor of `sample`. */
export function projectPayload(type: Type, sample: Atom): Type {
  const head = headOf(sample);
  const inhabited = clausesOf(restrict(type, head)).filter((clause) => !isEmptyClause(clause, head));
  return union(inhabited.map((clause) => difference(...payloadsOf(clause, head))));
}

/** One component of the tuples of the type that have the arity of `sample`. */
export function projectComponent(type: Type, sample: Atom, index: number): Type {
  return union(productsIn(type, sample).map((components) => components[index]));
}
