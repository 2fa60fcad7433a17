// type-mismatch
//
//   let total base = base + "shipping"
//                           ^^^^^^^^^^ "shipping" has type string, but ( + ) expects int.

import type { Demand, Mismatch } from "../../infer/problems";
import { isSubtype } from "../../types/subtyping";
import { positiveAtoms, topTags } from "../atoms";
import type { Related } from "../diagnostic";
import { diagnostic, related } from "../diagnostic";
import type { Site } from "../site";
import { contains } from "../site";
import type { Vocabulary } from "../vocabulary";
import { withinBudget } from "../vocabulary";
import { quotation, valueName } from "../wording";
import { capitalised, demander, describeAgainst, describeBriefly, describeLoosely } from "./describe";
import { placeOfDemand, remember } from "./describe";
import type { Finding } from "./finding";
import { originOf } from "./origin";

interface Words {
  found: string;
  expected: string | undefined;
  /** How much of the blamed value does not fit: all of it, some of its cases, or something inside it. */
  extent: "all" | "some" | "inside";
  whole: string;
}

function wordsOf(vocabulary: Vocabulary, { found, expected, whole }: Mismatch): Words {
  const isAtTop = whole.found === found || withinBudget(() => isSubtype(found, whole.found));
  const isAll = isAtTop && (whole.found === found || withinBudget(() => isSubtype(whole.found, found)));
  return {
    found: describeAgainst(vocabulary, found, expected),
    expected: describeBriefly(vocabulary, expected),
    extent: isAll ? "all" : isAtTop ? "some" : "inside",
    whole: isAtTop ? "" : describeLoosely(vocabulary, whole.found),
  };
}

function isFunction({ whole }: Mismatch): boolean {
  return positiveAtoms(whole.found).some((atom) => atom.kind === "arrow");
}

function sentence(site: Site, problem: Mismatch, { found, expected, extent, whole }: Words): string {
  const { demand, at } = problem;
  const quoted = quotation(site.analysis, at);
  const subject = quoted ?? "This";
  const who = demander(site, demand);
  if (demand.role === "function" && extent !== "inside")
    return `${subject} ${extent === "all" ? "has type" : "can be"} ${found}, which is not a function and cannot be applied.`;
  if (extent === "inside" && isFunction(problem)) {
    const clash = expected ? `${found} would arrive where ${expected} is needed` : `${found} would not be accepted`;
    return `${subject} has type ${whole}, which does not fit what ${who} expects: ${clash}.`;
  }
  const refusal = expected ? `but ${who} expects ${expected}` : `which ${who} does not accept`;
  if (extent === "inside") return `${subject} holds ${found}, ${refusal}${expected ? " there" : ""}.`;
  if (extent === "some") return `${subject} can be ${found}, ${refusal}.`;
  return quoted === found ? `This is ${found}, ${refusal}.` : `${subject} has type ${found}, ${refusal}.`;
}

/** The demand's place, unless that is the blamed expression itself. */
function sourceOfDemand(site: Site, { at }: Mismatch, demand: Demand, expected: string | undefined): Related[] {
  const who = capitalised(demander(site, demand));
  const message = expected ? `${who} expects ${expected} here.` : `${who} refuses it here.`;
  if (demand.role !== "signature" && (contains(demand.at, at) || demand.role === "value")) {
    const callee = demand.role === "argument" ? demand.callee : undefined;
    if (!callee?.definition?.file || callee.primitive) return [];
    return [related(callee.definition.file, callee.definition.name, `${valueName(callee.name)} is defined here.`)];
  }
  return [placeOfDemand(site, demand, message)];
}

export function typeMismatch(site: Site, problem: Mismatch): Finding {
  const { at, madeAt, found, expected, demand } = problem;
  const words = remember(site, problem, (vocabulary) => wordsOf(vocabulary, problem));
  const accepted = topTags(expected).map(({ name }) => name);
  const origin = originOf(site, at, madeAt, found, accepted);
  const places = [...origin.related, ...sourceOfDemand(site, problem, demand, words.expected)];
  const message = sentence(site, problem, words) + origin.advice;
  return { diagnostic: diagnostic("type-mismatch", at, message, places), site, problem, spellings: origin.spellings };
}
