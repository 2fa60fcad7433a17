// Disjunctive normal form, for a type that `restrict` has reduced to one head.

import { ANY, constructed, EMPTY, intersection, union } from "./build";
import type { Head } from "./heads";
import { spend } from "./session";
import { payloadOf } from "./substitute";
import type { Atom, Nominal, Type } from "./type";
import { isAtom, isOverlapping } from "./type";

/** An intersection of atoms of one head and of variables, each taken or negated. `dynamic` counts as a variable. */
export interface Clause {
  readonly positives: readonly Atom[];
  readonly negatives: readonly Atom[];
  readonly variables: readonly Type[];
  readonly negatedVariables: readonly Type[];
}

interface Pending {
  readonly type: Type;
  readonly taken: boolean;
  readonly next: Pending | undefined;
}

function hasHead(type: Type): type is Atom {
  return isAtom(type) && !isOverlapping(type);
}

/** The instances of one overlapping type of which the clause takes the first and negates the second. */
export function opposedInstances({ variables, negatedVariables }: Clause): [Atom, Atom][] {
  if (!negatedVariables.length) return [];
  const negated = negatedVariables.filter(isAtom);
  return variables
    .filter(isAtom)
    .flatMap((one) => negated.filter(({ family }) => family === one.family).map((other): [Atom, Atom] => [one, other]));
}

/** True when `holds` is true of every clause. Clauses that take and negate the same thing are left out. */
export function everyClause(restricted: Type, holds: (clause: Clause) => boolean): boolean {
  const taken: Type[] = [];
  const negated: Type[] = [];
  const finish = (): boolean =>
    holds({
      positives: taken.filter(hasHead),
      negatives: negated.filter(hasHead),
      variables: taken.filter((type) => !hasHead(type)),
      negatedVariables: negated.filter((type) => !hasHead(type)),
    });
  // Choices wait in `choices` until everything that is certain has been taken.
  const expand = (work: Pending | undefined, choices: Pending | undefined): boolean => {
    const takenBefore = taken.length;
    const negatedBefore = negated.length;
    let contradiction = false;
    while (work && !contradiction) {
      const { type, taken: sign } = work;
      work = work.next;
      spend();
      if (type.kind === "negation") work = { type: type.parts[0], taken: !sign, next: work };
      else if (type.kind === (sign ? "intersection" : "union"))
        for (const part of type.parts.toReversed()) work = { type: part, taken: sign, next: work };
      else if (type.kind === "union" || type.kind === "intersection") choices = { type, taken: sign, next: choices };
      else if (type === ANY || type === EMPTY) contradiction = sign === (type === EMPTY);
      else if ((sign ? negated : taken).includes(type)) contradiction = true;
      else if (!(sign ? taken : negated).includes(type)) (sign ? taken : negated).push(type);
    }
    const result = contradiction || choose(choices);
    taken.length = takenBefore;
    negated.length = negatedBefore;
    return result;
  };
  const choose = (choices: Pending | undefined): boolean => {
    if (!choices) return finish();
    const { type, taken: sign, next } = choices;
    const known = sign ? taken : negated;
    if (type.parts.some((part) => known.includes(part))) return choose(next);
    return type.parts.every((part) => expand({ type: part, taken: sign, next: undefined }, next));
  };
  return expand({ type: restricted, taken: true, next: undefined }, undefined);
}

export function clausesOf(restricted: Type): Clause[] {
  const clauses: Clause[] = [];
  everyClause(restricted, (clause) => clauses.push(clause) > 0);
  return clauses;
}

/** The payload that an atom allows under a tag or constructor head. */
export function payloadAt(atom: Atom, head: Head): Type {
  if (atom.kind !== "nominal") return atom.parts[0] ?? ANY;
  return (head.atom?.kind === "constructed" && payloadOf(head.atom.of, atom.parts)) || ANY;
}

/** A negated declared type can be read through its constructors only if these are all there is to it. */
export function isTransparent(atom: Atom): boolean {
  return atom.kind !== "nominal" || atom.declaration.structural || !atom.parts.length;
}

/** For a tag or constructor head: the payloads that the clause takes, and those that it takes away. */
export function payloadsOf({ positives, negatives }: Clause, head: Head): [Type, Type] {
  return [
    intersection(positives.map((atom) => payloadAt(atom, head))),
    union(negatives.filter(isTransparent).map((atom) => payloadAt(atom, head))),
  ];
}

/** For a tuple head: the components of the intersection of the clause's positive atoms. */
export function componentsOf({ positives }: Clause, arity: number): readonly Type[] {
  if (positives.length === 1) return positives[0].parts;
  return Array.from({ length: arity }, (_, index) => intersection(positives.map(({ parts }) => parts[index])));
}

/** A structural type as the union of its constructors. */
export function unfoldNominal({ declaration, parts }: Nominal): Type {
  return union(declaration.constructors.map((one) => constructed(one, payloadOf(one, parts))));
}
