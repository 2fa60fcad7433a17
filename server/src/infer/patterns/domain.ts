// What a match demands of its value, and which missing values are its own fault (see docs/reference/types.md).
//
// In `.venn` the demand is what the cases name. In `.ml` callers can pass any list, option or constant, so a missing
// value that no tag is to blame for stays in the domain, and is an error at the match. Such values are found by the
// usual walk over the matrix of patterns (Maranget, "Warnings for pattern matching"), except that it never follows
// the tags that no case names.

import { ANY, EMPTY, membersOf, negation, nominal, rebuild, TAG_FAMILY, tuple, union } from "../../types/build";
import { topOfHead } from "../../types/heads";
import { productsIn } from "../../types/project";
import { spend } from "../../types/session";
import { isSubtype } from "../../types/subtyping";
import type { Atom, Constructor, Type } from "../../types/type";
import { HAS_FLEXIBLE, isAtom } from "../../types/type";
import type { Row } from "./rows";
import { Holds, namesTag } from "./shape";

export interface Domain {
  readonly demanded: Type;
  /** Values that must be covered if they can reach the match. */
  readonly owed: Type;
}

type Vector = readonly Type[];

function missingVectors(matrix: readonly Vector[], width: number): Vector[] {
  spend(matrix.length);
  if (!matrix.length) return [Array<Type>(width).fill(ANY)];
  if (matrix.some((row) => row.every((cell) => cell === ANY))) return [];
  const rows = matrix.flatMap(([first, ...rest]) =>
    membersOf(first).map((member) => [isAtom(member) ? member : ANY, ...rest]),
  );
  const heads = new Map<string | undefined, Atom>();
  for (const [first] of rows) if (isAtom(first)) heads.set(first.key, first);
  const specialised = new Map([...heads.keys()].map((key): [string | undefined, Vector[]] => [key, []]));
  for (const [first, ...rest] of rows) {
    if (isAtom(first)) specialised.get(first.key)?.push([...first.parts, ...rest]);
    else for (const [key, { parts }] of heads) specialised.get(key)?.push([...parts.map(() => ANY), ...rest]);
  }
  const missing = [...heads.values()].flatMap((head) => {
    const arity = head.parts.length;
    const below = missingVectors(specialised.get(head.key) as Vector[], arity + width - 1);
    return below.map((vector) => [rebuild(head, vector.slice(0, arity)), ...vector.slice(arity)]);
  });
  const [sample] = heads.values();
  const isComplete = sample?.kind === "constructed" && sample.of.declaration.constructors.length === heads.size;
  if (isComplete || sample?.kind === "tuple" || sample?.family === TAG_FAMILY) return missing;
  const others = negation(union([...heads.values()].map(topOfHead)));
  const defaults = rows.flatMap(([first, ...rest]) => (first === ANY ? [rest] : []));
  return [...missing, ...missingVectors(defaults, width - 1).map((vector) => [others, ...vector])];
}

function isEverything(accepted: Type): boolean {
  return accepted === ANY || (accepted.kind === "tuple" && accepted.parts.every(isEverything));
}

/** Most matches are of this form, whose completeness needs no algebra. */
function takesEachConstructor(rows: readonly Row[]): boolean {
  const taken = new Set<Constructor>();
  for (const { covered } of rows)
    for (const member of membersOf(covered))
      if (member.kind === "constructed" && member.parts.every(isEverything)) taken.add(member.of);
  const [first] = taken;
  return first?.declaration.form === "variant" && first.declaration.constructors.every((one) => taken.has(one));
}

export function domainOf(rows: readonly Row[], isMl: boolean): Domain {
  if (rows.some(({ covered, shape }) => covered === ANY || shape.holds & Holds.opaque))
    return { demanded: ANY, owed: EMPTY };
  if (isMl && !rows.some(({ shape }) => namesTag(shape)))
    return { demanded: ANY, owed: takesEachConstructor(rows) ? EMPTY : ANY };
  const named = rows.map(({ accepted }) => accepted);
  const doubtful = rows.flatMap(({ accepted, covered }) => (accepted === covered ? [] : accepted));
  const matrix = named.map((accepted) => [accepted]);
  const untagged = isMl ? missingVectors(matrix, 1).map(([value]) => value) : [];
  return { demanded: union([...named, ...untagged]), owed: union([...doubtful, ...untagged]) };
}

/**
 * Where a match on several values covers every combination of the declared types that it looks at, the product of these
 * types. It is the ML reading of the match, and spares the search for other solutions.
 */
function declaredProduct(demanded: Type, arity: number): Type | undefined {
  const products = membersOf(demanded);
  if (!products.every((product) => product.kind === "tuple" && product.parts.length === arity)) return undefined;
  const columns = Array.from({ length: arity }, (_, index) => {
    const tested = products.flatMap(({ parts }) => membersOf(parts[index])).filter((cell) => cell !== ANY);
    if (!tested.length) return ANY;
    const declaration = tested[0].kind === "constructed" ? tested[0].of.declaration : undefined;
    return declaration?.structural
      ? nominal(
          declaration,
          declaration.parameters.map(() => ANY),
        )
      : undefined;
  });
  return columns.every((column) => column !== undefined) ? tuple(columns) : undefined;
}

/** The one solution that ML would find for a match on several values, where no other is better. */
export function simplestDemand(type: Type, demanded: Type): Type {
  if (type.kind !== "tuple" || !(type.traits & HAS_FLEXIBLE) || demanded.kind !== "union") return demanded;
  const declared = declaredProduct(demanded, type.parts.length);
  if (!declared || !isSubtype(declared, demanded)) return demanded;
  const products = productsIn(demanded, type as Atom);
  const hull = tuple(type.parts.map((_, index) => union(products.map((components) => components[index]))));
  if (isSubtype(hull, demanded)) return hull;
  const isOpen = type.parts.every((part, index) => part.kind === "variable" || isSubtype(part, declared.parts[index]));
  return isOpen ? declared : demanded;
}
