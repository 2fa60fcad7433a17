// redundant-case and unreachable-case
//
//   function `Open -> 1 | `Ajar | `Open -> 2
//                                 ^^^^^ The alternative `Open is never used: earlier patterns take every value that fits it.

import type { Pattern } from "../../syntax/tree";
import { tagNamesIn } from "../atoms";
import { columnsOf } from "../columns";
import type { Related } from "../diagnostic";
import { diagnostic, related } from "../diagnostic";
import { corePattern, isCatchAll, nodesWithin } from "../nodes";
import type { Site } from "../site";
import { textOf } from "../site";
import { nearestSpellings } from "../spelling";
import { didYouMean, quotation } from "../wording";
import { describeBriefly, remember } from "./describe";
import type { Finding, ProblemOf, Spelling } from "./finding";

type DeadCase = ProblemOf<"dead-case">;

function alternativesOf(pattern: Pattern): Pattern[] {
  const core = corePattern(pattern);
  return core.kind === "orPattern" ? core.alternatives.flatMap(alternativesOf) : [core];
}

/** The earlier pattern that takes the values, where one alone plainly does. */
function takenBy({ analysis }: Site, { at, match, case: dead }: DeadCase): Related[] {
  if (at !== dead.pattern && !alternativesOf(dead.pattern).includes(corePattern(at))) return [];
  const text = textOf(analysis, corePattern(at));
  const earlier = match.cases
    .filter((one) => one.start <= dead.start && (!one.guard || one === dead))
    .flatMap((one) => alternativesOf(one.pattern))
    .find((one) => one.end <= at.start && (isCatchAll(one) || textOf(analysis, one) === text));
  return earlier ? [related(analysis.file, earlier, "This pattern takes them first.")] : [];
}

/** A tag of the pattern that never occurs may be a slip for one that does and that no case names. */
function slips({ analysis }: Site, { at, match, reaching }: DeadCase): Spelling[] {
  const occurring = tagNamesIn(reaching);
  const stray = nodesWithin(at, at, "tagPattern").find(({ name }) => !occurring.has(name.text));
  if (!stray) return [];
  const named = new Set(columnsOf(match.cases).flatMap(({ tags }) => tags.map(({ name }) => name.text)));
  const unnamed = [...occurring].filter((name) => !named.has(name));
  return nearestSpellings(stray.name.text, unnamed).map((name) => ({
    file: analysis.file,
    at: stray.name,
    text: `\`${name}`,
  }));
}

function redundant(site: Site, problem: DeadCase, subject: string): Finding {
  const message = isCatchAll(problem.at)
    ? `${subject} is never used: the earlier cases leave nothing for it.`
    : `${subject} is never used: earlier patterns take every value that fits it.`;
  return { diagnostic: diagnostic("redundant-case", problem.at, message, takenBy(site, problem)), site, problem };
}

function unreachable(site: Site, problem: DeadCase, subject: string): Finding {
  const { reaching, at } = problem;
  const type = remember(site, problem, (vocabulary) => describeBriefly(vocabulary, reaching));
  const spellings = slips(site, problem);
  // A type that only says what it lacks would repeat the pattern.
  const isTelling = type !== undefined && !type.includes("\\");
  const reason = isTelling ? `the matched value has type ${type}` : "no value that reaches this match fits it";
  const message = `${subject} is never used: ${reason}.${didYouMean(spellings.map(({ text }) => text))}`;
  return { diagnostic: diagnostic("unreachable-case", at, message), site, problem, spellings };
}

export function deadCase(site: Site, problem: DeadCase): Finding {
  const noun = problem.at === problem.case.pattern ? "case" : "alternative";
  const quoted = problem.at.kind === "tuplePattern" ? undefined : quotation(site.analysis, problem.at);
  const subject = quoted ? `The ${noun} ${quoted}` : `This ${noun}`;
  const finding = (problem.reason === "redundant" ? redundant : unreachable)(site, problem, subject);
  if (problem.needed) {
    finding.diagnostic.severity = "hint";
    finding.diagnostic.message += " OCaml needs it to see that the match is exhaustive.";
  }
  return finding;
}
