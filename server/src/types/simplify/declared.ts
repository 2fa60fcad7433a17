// The values of one declared type: by its name where that is exact, or else by constructor.

import { ANY, constructed, difference, EMPTY, intersection, negation, nominal, union } from "../build";
import type { Clause } from "../clauses";
import { everyClause } from "../clauses";
import type { Head } from "../heads";
import { restrict, topOfHead } from "../heads";
import { projectPayload } from "../project";
import { isEmptyClause, isSubtype } from "../subtyping";
import type { Atom, Constructed, Declaration, Type } from "../type";
import { partsAtParameters } from "./arguments";
import { COMPARED_UP_TO, inhabitedClauses } from "./products";
import { groupBy, takenAtoms, withoutNeedless } from "./terms";

const INSTANCES_TRIED = 4;

export function isEmptyAt(type: Type, head: Head): boolean {
  return everyClause(restrict(type, head), (clause) => isEmptyClause(clause, head));
}

function topOf({ atom }: Head): Type {
  return topOfHead(atom as Atom);
}

/** `heads` are those that `headsOf` gives for the declaration's family. */
export function declaredMembers(type: Type, declaration: Declaration, heads: readonly Head[]): Type[] {
  const inhabited = heads.filter((head) => !isEmptyAt(type, head));
  if (!inhabited.length) return [];
  const isTransparent = declaration.structural || !declaration.parameters.length;
  const isKeyed = inhabited.every(({ key }) => key !== undefined);
  const byName = (instance: Type): Type | undefined => {
    if (!inhabited.every((head) => isEmptyAt(difference(type, instance), head))) return undefined;
    const lacking = heads.filter((head) => !isEmptyAt(difference(instance, type), head));
    if (lacking.some((head) => head.key === undefined || inhabited.includes(head))) return undefined;
    const isShorter = !lacking.length || !isKeyed || lacking.length + 1 < inhabited.length;
    return isShorter ? intersection([instance, ...lacking.map((head) => negation(topOf(head)))]) : undefined;
  };
  const instances = declaration.parameters.length
    ? takenAtoms(type).filter((atom) => atom.kind === "nominal" && atom.declaration === declaration)
    : [nominal(declaration)];
  for (const instance of instances.slice(0, INSTANCES_TRIED)) {
    const named = byName(instance);
    if (named) return [named];
  }
  if (!isTransparent || !isKeyed || declaration.form === "record") return byClause(type, declaration, heads);
  const members = inhabited.map(({ atom }) => {
    const sample = atom as Constructed;
    return sample.parts.length ? constructed(sample.of, projectPayload(type, sample)) : sample;
  });
  if (!declaration.parameters.length || inhabited.length < heads.length) return members;
  const found = partsAtParameters(nominal(declaration, declaration.parameters), declaration.parameters, union(members));
  const named = byName(
    nominal(
      declaration,
      found.map((parts) => parts[0] ?? EMPTY),
    ),
  );
  return named ? [named] : (asWritten(type, declaration, heads) ?? members);
}

/** `int list | string list` is shorter than anything that can be said by constructor. */
function asWritten(type: Type, { family }: Declaration, heads: readonly Head[]): Type[] | undefined {
  const atoms = takenAtoms(type).filter((atom) => atom.family === family);
  if (atoms.length > COMPARED_UP_TO || !atoms.some(({ kind }) => kind === "nominal")) return undefined;
  const within = withoutNeedless(
    atoms.filter((atom) => isSubtype(atom, type)),
    isSubtype,
  );
  return heads.every((head) => isEmptyAt(difference(type, union(within)), head)) ? within : undefined;
}

/** The instances that a clause takes and negates, as one type. */
function instancesOf({ positives, negatives }: Clause, declaration: Declaration): Type[] {
  let taken: Type[] = positives.filter(({ kind }) => kind === "nominal");
  if (taken.length > 1 && declaration.structural)
    taken = [
      nominal(
        declaration,
        declaration.parameters.map((_, index) => intersection(taken.map(({ parts }) => parts[index]))),
      ),
    ];
  const removed = negatives.filter(({ kind }) => kind === "nominal");
  return [...withoutNeedless(taken, (one, other) => isSubtype(other, one)), ...removed.map(negation)];
}

function byClause(type: Type, declaration: Declaration, heads: readonly Head[]): Type[] {
  const mentioned = heads.filter(({ key }) => key !== undefined);
  const pieces = heads.flatMap((head) =>
    inhabitedClauses(type, head).map((clause) => {
      const instances = intersection(instancesOf(clause, declaration));
      if (head.key === undefined) {
        const whole = declaration.parameters.length ? ANY : nominal(declaration);
        return { instances, shape: intersection([whole, ...mentioned.map((other) => negation(topOf(other)))]) };
      }
      const sample = head.atom as Constructed;
      const payloads = (atoms: readonly Atom[]): Type[] =>
        atoms.flatMap(({ kind, parts }) => (kind === "constructed" ? parts : []));
      const payload = difference(intersection(payloads(clause.positives)), union(payloads(clause.negatives)));
      return { instances, shape: sample.parts.length ? constructed(sample.of, payload) : sample };
    }),
  );
  const members = groupBy(pieces, ({ instances }) => instances).map((group) =>
    intersection([group[0].instances, union(group.map(({ shape }) => shape))]),
  );
  return members.length > COMPARED_UP_TO ? members : withoutNeedless(members, isSubtype);
}
