// non-exhaustive-match, at the match or at an argument that would reach one.
//
//   let fare = function `Bus -> 2 | `Tram -> 3
//   let trip = fare `Ferry
//                   ^^^^^^ fare has no case for `Ferry, so this call will fail.

import type { Matching, Mismatch } from "../../infer/problems";
import { intersection, union } from "../../types/build";
import { topOfHead } from "../../types/heads";
import type { Atom, Type } from "../../types/type";
import type { Witnesses } from "../../types/witness";
import { positiveAtoms, topTags } from "../atoms";
import type { Column } from "../columns";
import { labelOf, tagLabel } from "../columns";
import { diagnostic, related } from "../diagnostic";
import { headOfMatch, is } from "../nodes";
import type { Site } from "../site";
import type { Vocabulary } from "../vocabulary";
import { listed, valueName } from "../wording";
import { arrivals } from "./arrival";
import { describeAgainst, patternsOf, remember } from "./describe";
import type { Finding, ProblemOf } from "./finding";
import { originOf } from "./origin";
import { columnsOfMatch, findRefusal } from "./refusing-match";

const MOST_LISTED = 40;
const COUNTED_FROM = 5;

interface Missing {
  /** "`A or `B" */
  list: string;
  total: number;
}

function listOf(found: Witnesses | undefined): Missing | undefined {
  if (!found || found.patterns[0] === "_") return undefined;
  const { patterns, isExample, total } = found;
  const shown = patterns.map((pattern, index) => (isExample[index] ? `values such as ${pattern}` : pattern));
  if (total < COUNTED_FROM) return { list: listed(shown, "or"), total };
  return { list: listed(total > shown.length ? [...shown, `${total - shown.length} more`] : shown, "and"), total };
}

function listMissing(vocabulary: Vocabulary, missing: Type): Missing | undefined {
  return listOf(patternsOf(vocabulary, missing, MOST_LISTED));
}

function lacks(subject: string, { list, total }: Missing, consequence: string): string {
  if (total < COUNTED_FROM) return `${subject} has no case for ${list}, so ${consequence}.`;
  return `${subject} lacks ${total} cases, so ${consequence}: ${list}.`;
}

/** Why a tag that seems to have its case does not: the case is guarded, or differs in having a payload. */
function nearMiss(match: Matching, missing: Type): string {
  const [column] = columnsOfMatch(match);
  for (const { name, parts } of column ? topTags(missing) : []) {
    const label = tagLabel(name, parts.length > 0);
    if (column.named.has(label) && !column.covered.has(label)) return ` The guard on \`${name} may be false.`;
    if (!column.named.has(label) && column.named.has(tagLabel(name, !parts.length)))
      return ` The case for \`${name} takes ${parts.length ? "no" : "a"} payload.`;
  }
  return "";
}

export function missingCases(site: Site, problem: ProblemOf<"missing-cases">): Finding {
  const { at: match, missing, madeAt } = problem;
  const cases = remember(site, problem, (vocabulary) => listMissing(vocabulary, missing));
  const subject = is(match, "match", "function") ? "This match" : "This pattern";
  const message = lacks(subject, cases ?? { list: "some values", total: 1 }, "it can fail");
  // Only a case that no value reaches can be what a missing tag was meant for.
  const unused = site.unit.problems.flatMap((other) =>
    other.kind === "dead-case" && other.match === match && other.at.kind === "tagPattern" ? other.at.name.text : [],
  );
  const origin = originOf(site, match.kind === "match" ? match.scrutinee : match, madeAt, missing, unused);
  return {
    diagnostic: diagnostic(
      "non-exhaustive-match",
      headOfMatch(match),
      message + nearMiss(match, missing),
      origin.related,
    ),
    site,
    problem,
    spellings: origin.spellings,
    gap: { site, match, missing },
  };
}

/** A call shows one value, such as `` `Ferry 3 ``; what is missing is its whole head, unless a case has that. */
function generalised(found: Type, column: Column | undefined): Type {
  const atoms = positiveAtoms(found);
  if (!column || column.namesMore || atoms.some((atom) => atom.key === undefined) || !atoms.length) return found;
  const isNew = (atom: Atom): boolean => !column.covered.has(labelOf(atom) ?? "");
  return union(atoms.map((atom) => (isNew(atom) ? topOfHead(atom) : intersection([found, atom]))));
}

/** Nothing unless it is a match that refuses the value. */
export function refusedArgument(site: Site, problem: Mismatch): Finding | undefined {
  const refusal = findRefusal(site, problem);
  if (!refusal) return undefined;
  const { found, expected, at, madeAt, trigger } = problem;
  const { match, owner } = refusal;
  const column = refusal.column ?? columnsOfMatch(match)[0];
  const missing = generalised(found, column);
  const word = (vocabulary: Vocabulary): [Missing, Missing] => {
    const lacking = listMissing(vocabulary, missing) ?? {
      list: describeAgainst(vocabulary, missing, expected),
      total: 1,
    };
    return [lacking, listOf(arrivals(site, vocabulary, problem, refusal, missing, MOST_LISTED)) ?? lacking];
  };
  const [cases, values] = remember(site, problem, word, match);
  const subject = owner ? valueName(owner.name) : "The match that this reaches";
  const certain = values.total === 1 && problem.whole.found === found;
  const consequence = `${trigger.role === "argument" ? "this call" : "it"} ${certain ? "will" : "can"} fail`;
  const accepted = topTags(expected).map(({ name }) => name);
  const origin = originOf(site, at, madeAt, found, accepted);
  const refuses = `This match has no case for ${cases.total < COUNTED_FROM ? cases.list : "them"}.`;
  const places = [...origin.related, related(refusal.site.analysis.file, headOfMatch(match), refuses)];
  const message = lacks(subject, values, consequence) + nearMiss(match, found) + origin.advice;
  return {
    diagnostic: diagnostic("non-exhaustive-match", at, message, places),
    site,
    problem,
    spellings: origin.spellings,
    gap: { site: refusal.site, match, missing, column },
  };
}
