// Types and demands as they stand in a sentence.

import { sameElements } from "../../scopes/dependencies";
import type { Entry } from "../../scopes/entries";
import type { Demand, Problem } from "../../infer/problems";
import type { Expression } from "../../syntax/tree";
import { membersOf } from "../../types/build";
import { monomorphic } from "../../types/substitute";
import { areDisjoint, isEquivalent } from "../../types/subtyping";
import type { Scheme, Type } from "../../types/type";
import { witnesses } from "../../types/witness";
import type { Witnesses } from "../../types/witness";
import type { Related } from "../diagnostic";
import { related } from "../diagnostic";
import { headOfMatch, is } from "../nodes";
import type { Site } from "../site";
import type { Vocabulary } from "../vocabulary";
import { vocabularyAt, withinBudget } from "../vocabulary";
import { quotation, valueName } from "../wording";

const LONGEST_TYPE = 72;
const MOST_MEMBERS = 6;

const remembered = new WeakMap<Problem, { names: readonly Entry[]; about: object | undefined; words: unknown }>();

/**
 * Wording types is the costly part of a message. It holds for as long as the problem and the names in scope do, and
 * whatever else the message is `about`.
 */
export function remember<Words>(
  site: Site,
  problem: Problem,
  word: (vocabulary: Vocabulary) => Words,
  about?: object,
): Words {
  const vocabulary = vocabularyAt(site);
  const { names } = vocabulary;
  const known = remembered.get(problem);
  const words =
    known && known.about === about && sameElements(known.names, names) ? (known.words as Words) : word(vocabulary);
  remembered.set(problem, { names, about, words });
  return words;
}

function viewOf(vocabulary: Vocabulary, type: Type, mayWiden: (summary: Type) => boolean): Scheme {
  const { summary, exact } = vocabulary.summarise(monomorphic(type));
  return withinBudget(() => mayWiden(summary.body) || isEquivalent(summary.body, type)) ? summary : exact;
}

/** The type's summary, for a type that is only background. */
export function describeLoosely(vocabulary: Vocabulary, type: Type): string {
  return vocabulary.print(vocabulary.summarise(monomorphic(type)).summary, { maxLength: LONGEST_TYPE });
}

/** Literals widen as long as that leaves the type clear of `other`: `3` is an `int` beside `string`, not beside `0`. */
export function describeAgainst(vocabulary: Vocabulary, type: Type, other: Type): string {
  const view = viewOf(vocabulary, type, (summary) => areDisjoint(summary, other));
  return vocabulary.print(view, { maxLength: LONGEST_TYPE });
}

/** Nothing for a long union that has no name, which would bury the one member that matters. */
export function describeBriefly(vocabulary: Vocabulary, type: Type): string | undefined {
  const view = viewOf(vocabulary, type, () => false);
  return membersOf(view.body).length > MOST_MEMBERS ? undefined : vocabulary.print(view, { maxLength: LONGEST_TYPE });
}

export function patternsOf(vocabulary: Vocabulary, type: Type, limit: number): Witnesses | undefined {
  const { nameOfConstructor, nameOfField } = vocabulary;
  const found = withinBudget(() => witnesses(type, limit, { nameOfConstructor, nameOfField }));
  return found?.patterns.length ? found : undefined;
}

export function nameOfCallee({ analysis }: Site, callee: Expression): string | undefined {
  if (callee.kind !== "name") return quotation(analysis, callee);
  const { modules, name } = callee.path;
  return [...modules.map(({ text }) => text), valueName(name.text.replace(/^~(?=[-+])/, ""))].join(".");
}

/** Who demands, as the subject of "expects". */
export function demander(site: Site, demand: Demand): string {
  switch (demand.role) {
    case "argument": {
      const { callee, call } = demand;
      const named = call.callee.kind === "name" && call.callee.path.name.text;
      if (callee && named !== callee.name) return valueName(callee.name);
      return (named && nameOfCallee(site, call.callee)) || "the function";
    }
    case "function":
      return "the call";
    case "annotation":
      return "the annotation";
    case "match":
      return is(demand.at, "match", "function") ? "the match" : "the pattern";
    case "pattern": {
      const text = quotation(site.analysis, demand.at);
      return text ? `the pattern ${text}` : "the pattern";
    }
    case "declaration":
      return quotation(site.analysis, demand.at) ?? "the declaration";
    case "signature":
      return "the signature";
    case "construct":
      return demand.what;
    case "value":
      return "its use";
  }
}

/** Where a reader can see the demand: for an argument, that is the function. */
export function placeOfDemand(site: Site, demand: Demand, message: string): Related {
  const { file } = site.analysis;
  const definition = demand.role === "signature" ? demand.declared.definition : undefined;
  if (definition?.file) return related(definition.file, definition.name, message);
  return related(file, demand.role === "match" ? headOfMatch(demand.at) : demand.at, message);
}

export function capitalised(phrase: string): string {
  return phrase.replace(/^(the|its|an?) /, (article) => article[0].toUpperCase() + article.slice(1));
}
