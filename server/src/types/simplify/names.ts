// Puts declared names in the place of the types, and of the parts of unions, that are equivalent to them.

import { alias, EMPTY, union } from "../build";
import { BOOL, UNIT } from "../builtin";
import { applyParameters, expose } from "../substitute";
import { areDisjoint, isSubtype } from "../subtyping";
import type { AliasDefinition, Declaration, Type, Variable } from "../type";
import { HAS_DYNAMIC, isAtom } from "../type";
import { partsAtParameters } from "./arguments";
import type { Fold } from "./families";
import { forEachOperand, hasUnknownAtTop, isAnonymous, isRecursive, sizeOf, termsOf } from "./terms";

/** A declared type in scope. A `TypeEntry` is one. */
export interface DeclaredName {
  readonly name: string;
  readonly parameters: readonly Variable[];
  readonly body: Type;
}

/** Later names are preferred. A function is called only for a type that could use a name, so prefer to pass one. */
export type DeclaredNames = readonly DeclaredName[] | (() => readonly DeclaredName[]);

interface Candidate {
  readonly parameters: readonly Variable[];
  readonly body: Type;
  /** The heads at its top, all of which a type must mention to hold it. */
  readonly heads: readonly string[];
}

function headsMentioned(types: readonly Type[]): Set<string> {
  const heads = new Set<string>();
  for (const type of types)
    forEachOperand(type, (operand) => {
      if (isAtom(operand)) heads.add(operand.kind === "constructed" ? operand.family : (operand.key ?? operand.family));
    });
  return heads;
}

/** A name for `int`, `'a list` or `unit -> unit` says nothing of a type that was not written with it. */
function isMereSynonym(type: Type): boolean {
  const isBare = (part: Type): boolean =>
    part.kind === "variable" || (type.kind === "arrow" && (part.kind === "base" || part === UNIT || part === BOOL));
  return isAtom(type) && type.kind !== "tag" && type.parts.every(isBare);
}

const candidates = new WeakMap<object, Candidate | null>();

function candidateOf(owner: object, make: () => Pick<Candidate, "parameters" | "body">): Candidate | null {
  let candidate = candidates.get(owner);
  if (candidate === undefined) {
    const { parameters, body } = make();
    const isUseful =
      body.kind === "alias" &&
      !isAnonymous(body) &&
      !(body.traits & HAS_DYNAMIC) &&
      !hasUnknownAtTop(body) &&
      !isMereSynonym(expose(body));
    const heads = isUseful ? [...headsMentioned([body])] : [];
    candidates.set(owner, (candidate = heads.length ? { parameters, body, heads } : null));
  }
  return candidate;
}

const companions = new WeakMap<Declaration, AliasDefinition[]>();

/** The aliases through which a declared type leads back to itself, as `Seq.node` does through `Seq.t`. */
function companionsOf(declaration: Declaration): AliasDefinition[] {
  let found = companions.get(declaration);
  if (!found) {
    const leadsBack = ({ body }: AliasDefinition): boolean =>
      [...termsOf([body])].some((term) => term.kind === "nominal" && term.declaration === declaration);
    const payloads = termsOf(declaration.constructors.flatMap(({ payload }) => payload ?? []));
    found = [...payloads].flatMap((term) =>
      term.kind === "alias" && leadsBack(term.definition) ? term.definition : [],
    );
    companions.set(declaration, found);
  }
  return found;
}

/** The aliases that belong with the type, whether or not they are in scope. */
function aliasesIn(type: Type): AliasDefinition[] {
  const definitions = new Set<AliasDefinition>();
  for (const term of termsOf([type])) {
    if (term.kind === "alias" && term.definition.name) definitions.add(term.definition);
    if (term.kind === "nominal") for (const one of companionsOf(term.declaration)) definitions.add(one);
  }
  return [...definitions];
}

function indexByHead(own: readonly AliasDefinition[], names: DeclaredNames): Map<string, Candidate[]> {
  const inScope = typeof names === "function" ? names() : names;
  const all = [
    ...own.map((one) => candidateOf(one, () => ({ parameters: one.parameters, body: alias(one, one.parameters) }))),
    ...inScope.map((one) => candidateOf(one, () => one)).reverse(),
  ];
  const index = new Map<string, Candidate[]>();
  for (const candidate of all) {
    if (!candidate) continue;
    if (!index.get(candidate.heads[0])?.push(candidate)) index.set(candidate.heads[0], [candidate]);
  }
  return index;
}

/** Prefers the name that takes in most heads, then one that the `original` was written with. */
export function foldingNames(original: Type, names: DeclaredNames): Fold {
  let index: Map<string, Candidate[]> | undefined;
  return (given) => {
    if (given.length === 1 && isMereSynonym(given[0])) return given;
    const byHead = (index ??= indexByHead(aliasesIn(original), names));
    if (!byHead.size) return given;
    const heads = headsMentioned(given);
    const fitting = [...heads]
      .flatMap((head) => byHead.get(head) ?? [])
      .filter((candidate) => candidate.heads.every((head) => heads.has(head)))
      .sort(
        (left, right) => right.heads.length - left.heads.length || left.parameters.length - right.parameters.length,
      );
    const whole = union(given);
    let members = given;
    for (const { parameters, body } of fitting) {
      const args = partsAtParameters(body, parameters, whole).map((parts) => parts[0] ?? EMPTY);
      const instance = applyParameters(body, parameters, args);
      if (!isSubtype(instance, whole)) continue;
      const covered = new Set(members.filter((member) => member.kind !== "alias" && isSubtype(member, instance)));
      const [first] = covered;
      // A name that would stand beside a wider member of one of its own heads only misleads.
      const isOverlapped = members.some(
        (member) => member.kind === "tag" && !covered.has(member) && !areDisjoint(member, instance),
      );
      if (isOverlapped) continue;
      if (
        !first ||
        (covered.size === 1 && members.length > 1 && !isRecursive(first) && sizeOf(first) <= sizeOf(instance))
      )
        continue;
      members = members.flatMap((member) => (member === first ? instance : covered.has(member) ? [] : member));
      if (members.length === 1) break;
    }
    return members;
  };
}
