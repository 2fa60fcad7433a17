// The values of a type as OCaml patterns, for messages and for the cases that a match lacks. The type is split by
// head, as deep as it differs from the type of the matched value; where it does not, the pattern is `_`.

import { ANY, conjunctsOf, intersection, TAG_FAMILY } from "./build";
import type { Head } from "./heads";
import { declarationOf, headsOf, OTHER_FAMILIES } from "./heads";
import { productsIn, projectComponent, projectPayload } from "./project";
import { spend } from "./session";
import { isEmptyAt } from "./simplify/declared";
import { mergeProducts } from "./simplify/products";
import { groupBy } from "./simplify/terms";
import { isEquivalent, isSubtype } from "./subtyping";
import type { Atom, BaseName, Type } from "./type";
import { constantPatterns, example, otherConstant, otherTag } from "./witness/constants";
import type { Pattern, PatternNaming } from "./witness/patterns";
import { alternativesOf, anyOf, printPattern, WILDCARD, withoutExamples } from "./witness/patterns";

export interface WitnessOptions extends PatternNaming {
  /** The type of the matched value. By default, what the type is a difference from. */
  within?: Type;
}

export interface Witnesses {
  /** At most `limit`. Where no pattern can say "any other integer", one holds an example such as `2`. */
  patterns: string[];
  /** For each pattern, whether it holds an example and so stands for more values than it matches. */
  isExample: boolean[];
  /** Cases that complete a match, whatever the limit: the patterns with `_` for each example, those last. */
  cases: string[];
  /** The number of patterns before the limit. */
  total: number;
}

/** Spends the session's budget. */
export function witnesses(type: Type, limit: number = Infinity, options: WitnessOptions = {}): Witnesses {
  const taken = conjunctsOf(type).filter(({ kind }) => kind !== "negation");
  const within = options.within ?? (taken.length < conjunctsOf(type).length ? intersection(taken) : ANY);
  const found = patternsOf(type, within, []).map((pattern) => ({ pattern, general: withoutExamples(pattern) }));
  const exact = found.filter(({ pattern, general }) => pattern === general);
  const examples = found.filter(({ pattern, general }) => pattern !== general);
  const shown = [...exact, ...examples].slice(0, limit);
  const cases = new Set([...exact, ...examples].map(({ general }) => printPattern(general, options)));
  if (cases.delete("_")) cases.add("_");
  return {
    patterns: shown.map(({ pattern }) => printPattern(pattern, options)),
    isExample: shown.map(({ pattern, general }) => pattern !== general),
    cases: [...cases],
    total: found.length,
  };
}

/** `enclosing` holds the types around this one: a recursive type is shown down to where it repeats. */
function partPattern(type: Type, within: Type, enclosing: readonly Type[]): Pattern {
  // Where nothing is known of the matched value, a named or recursive type is one that no pattern has looked into.
  if ((within === ANY && type.kind === "alias") || isSubtype(within, type)) return WILDCARD;
  if (enclosing.some((outer) => isEquivalent(outer, type))) return example("_");
  const patterns = patternsOf(type, within, enclosing);
  const saysNothing = (pattern: Pattern): boolean =>
    pattern.kind === "constructor"
      ? (pattern.payload ?? WILDCARD) === WILDCARD
      : pattern.kind === "tuple" && pattern.items.every((item) => item === WILDCARD);
  const [first] = patterns;
  const forms = first.kind === "constructor" ? first.of.declaration.constructors.length : 1;
  const isWhole = patterns.length === forms && patterns.every(saysNothing) && hasOneFamily(within);
  return isWhole ? WILDCARD : anyOf(patterns);
}

/** Where nothing is known of the matched value, a pattern such as `(_, _)` is taken to be about its one family. */
function hasOneFamily(within: Type): boolean {
  return within === ANY || new Set(headsOf(within).map(({ family }) => family)).size === 1;
}

function patternsOf(type: Type, within: Type, enclosing: readonly Type[]): Pattern[] {
  spend();
  const families = groupBy(headsOf(type), ({ family }) => family).filter((heads) =>
    heads.some((head) => !isEmptyAt(type, head)),
  );
  const inner = [...enclosing, type];
  const patterns = families.flatMap((heads) => familyPatterns(type, within, heads, inner));
  return patterns.length > 1 ? patterns.map((pattern) => (pattern === WILDCARD ? example("_") : pattern)) : patterns;
}

function familyPatterns(type: Type, within: Type, heads: readonly Head[], enclosing: readonly Type[]): Pattern[] {
  if (heads[0] === OTHER_FAMILIES) return [isSubtype(ANY, type) ? WILDCARD : example("_")];
  const sample = heads[0].atom as Atom;
  const inhabited = heads.filter((head) => !isEmptyAt(type, head));
  const atomsOf = (some: readonly Head[]): Atom[] =>
    some.flatMap(({ key, atom }) => (key === undefined ? [] : (atom as Atom)));
  const [named, mentioned] = [atomsOf(inhabited), atomsOf(heads)];
  const hasRest = named.length < inhabited.length;
  if (sample.kind === "arrow") return [WILDCARD];
  if (sample.kind === "tuple") return tuplePatterns(type, within, sample, enclosing);
  if (sample.kind === "base" || sample.kind === "literal") {
    const values = (atoms: readonly Atom[]): string[] =>
      atoms.flatMap((atom) => (atom.kind === "literal" ? atom.value : []));
    if (!hasRest) return constantPatterns(sample.base, values(named));
    return [
      named.length === mentioned.length && hasOneFamily(within)
        ? WILDCARD
        : otherConstant(sample.family as BaseName, values(mentioned)),
    ];
  }
  const patterns = named.flatMap((atom) => headPatterns(type, within, atom, enclosing));
  if (!hasRest) return patterns;
  if (sample.family === TAG_FAMILY)
    return [...patterns, otherTag(mentioned.flatMap((atom) => (atom.kind === "tag" ? atom.name : [])))];
  const constructors = declarationOf(sample)?.constructors ?? [];
  if (enclosing.length === 1 || !hasOneFamily(within)) {
    const all = constructors.map((of): Pattern => ({ kind: "constructor", of, payload: of.payload && WILDCARD }));
    if (all.length) return all;
  }
  return [...patterns, mentioned.length ? example("_") : WILDCARD];
}

function headPatterns(type: Type, within: Type, atom: Atom, enclosing: readonly Type[]): Pattern[] {
  const payload = atom.parts.length
    ? partPattern(projectPayload(type, atom), projectPayload(within, atom), enclosing)
    : undefined;
  if (atom.kind === "tag") return [{ kind: "tag", name: atom.name, payload }];
  if (atom.kind !== "constructed") return [];
  // Several arguments, or fields, cannot be written as one or-pattern.
  const isSpread = payload && (atom.of.arity > 1 || atom.of.declaration.form === "record");
  return (isSpread ? alternativesOf(payload) : [payload]).map((one) => ({
    kind: "constructor",
    of: atom.of,
    payload: one,
  }));
}

function tuplePatterns(type: Type, within: Type, sample: Atom, enclosing: readonly Type[]): Pattern[] {
  const wholes = sample.parts.map((_, index) => projectComponent(within, sample, index));
  return mergeProducts(productsIn(type, sample)).map((product) => ({
    kind: "tuple",
    items: product.map((component, index) => partPattern(component, wholes[index], enclosing)),
  }));
}
