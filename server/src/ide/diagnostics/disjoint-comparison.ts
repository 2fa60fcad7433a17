// disjoint-comparison
//
//   let is_green (light : [ `Red | `Green ]) = light = `Gren
//                                              ^^^^^^^^^^^^^ light is never `Gren: it has type `Red | `Green. Did you mean `Green?

import { declarationOf } from "../../types/heads";
import type { Type } from "../../types/type";
import { positiveAtoms, topTags } from "../atoms";
import { diagnostic } from "../diagnostic";
import type { Site } from "../site";
import { nearestSpellings } from "../spelling";
import { didYouMean, quotation } from "../wording";
import { describeBriefly, describeLoosely, remember } from "./describe";
import type { Finding, ProblemOf, Repair } from "./finding";
import { assignmentFor, characterFor, readingOf } from "./repairs";

type Disjoint = ProblemOf<"disjoint-comparison">;

const REFUSED = " OCaml will not compile this.";

function isOf(type: Type, name: string): boolean {
  return positiveAtoms(type).every((atom) => (declarationOf(atom)?.name ?? atom.family) === name);
}

function strayTag(site: Site, problem: Disjoint, { tag, among }: NonNullable<Disjoint["stray"]>): Finding {
  const { analysis } = site;
  const [first, second] = problem.at.args.map(({ value }) => value);
  const isWhole = tag === first || tag === second;
  const other = quotation(analysis, tag.start >= second.start ? first : second) ?? "The other side";
  const type = remember(site, problem, (vocabulary) => describeBriefly(vocabulary, among));
  const names = topTags(among).map(({ name }) => name);
  const written = `\`${tag.name.text}${tag.payload ? " _" : ""}`;
  const claim = isWhole ? `${other} is never ${written}` : `${other} never holds ${written} there`;
  // A type that only says what it lacks would repeat the tag.
  const reason = type && !type.includes("\\") ? `: ${isWhole ? "it" : "that part"} has type ${type}` : "";
  const meant = nearestSpellings(tag.name.text, names).map((name) => `\`${name}`);
  const message = `${claim}${reason}.${problem.isRefused ? REFUSED : ""}${didYouMean(meant)}`;
  const spellings = meant.map((text) => ({ file: analysis.file, at: tag.name, text }));
  return { diagnostic: diagnostic("disjoint-comparison", problem.at, message), site, problem, spellings };
}

function repairsOf(site: Site, { at, sides }: Disjoint): Repair[] {
  const assignment = isOf(sides[0], "ref") ? assignmentFor(site, at, ":=") : [];
  if (assignment.length) return assignment;
  return at.args.flatMap(({ value }, side): Repair[] => {
    if (isOf(sides[side], "ref")) return readingOf(site, value);
    return isOf(sides[1 - side], "char") ? characterFor(site, value) : [];
  });
}

export function disjointComparison(site: Site, problem: Disjoint): Finding {
  const { at, sides, stray, isRefused } = problem;
  if (stray) return strayTag(site, problem, stray);
  const types = remember(site, problem, (vocabulary) => sides.map((side) => describeLoosely(vocabulary, side)));
  const operands = at.args.map(({ value }) => value);
  const [left, right] = ["the left side", "the right side"].map(
    (otherwise, side) => `${quotation(site.analysis, operands[side]) ?? otherwise} has type ${types[side]}`,
  );
  const claim = sides.every((side) => topTags(side).length) ? "have no tag in common" : "are of different kinds";
  const repairs = repairsOf(site, problem);
  const rest = (isRefused ? REFUSED : "") + didYouMean(repairs.flatMap(({ meant }) => meant ?? []));
  const message = `The two sides ${claim}: ${left}, and ${right}.${rest}`;
  return { diagnostic: diagnostic("disjoint-comparison", at, message), site, problem, repairs };
}
