// type-mismatch
//
//   let total base = base + "shipping"
//                           ^^^^^^^^^^ "shipping" has type string, but ( + ) expects int.

import type { Mismatch } from "../../infer/problems";
import type { Expression } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import { ANY_TAG } from "../../types/build";
import { isSubtype } from "../../types/subtyping";
import type { Type } from "../../types/type";
import { COVARIANT, HAS_ARROW } from "../../types/type";
import { topTags } from "../atoms";
import type { Related } from "../diagnostic";
import { diagnostic, related } from "../diagnostic";
import { nodesWithin } from "../nodes";
import type { Site } from "../site";
import type { Vocabulary } from "../vocabulary";
import { withinBudget } from "../vocabulary";
import { quotation, valueName } from "../wording";
import { capitalised, demander, describeAgainst, describeBriefly, placeOfDemand, remember } from "./describe";
import type { Finding } from "./finding";
import { originOf } from "./origin";

interface Words {
  found: string;
  expected: string | undefined;
  /**
   * How much of the blamed value does not fit: all of it, some of its cases, something that it holds, or something that
   * may also flow into it, as with a function or a reference.
   */
  extent: "all" | "some" | "held" | "exchanged";
}

function takesValuesIn(type: Type): boolean {
  const isMutable = (part: Type): boolean =>
    (part.kind === "nominal" && part.declaration.variances.some((variance) => variance !== COVARIANT)) ||
    part.parts.some(isMutable);
  return (type.traits & HAS_ARROW) !== 0 || isMutable(type);
}

function extentOf({ unit }: Site, { at, found, whole }: Mismatch): Words["extent"] {
  const [node] = nodesWithin(unit.item, at, "constant", "tag", "construct", "tuple");
  const isBuiltHere = node?.start === at.start && node.end === at.end;
  const isPlain = isBuiltHere && (node.kind === "constant" || (node.kind !== "tuple" && !node.payload));
  if (isPlain || whole.found === found) return "all";
  if (withinBudget(() => isSubtype(found, whole.found)))
    return withinBudget(() => isSubtype(whole.found, found)) ? "all" : "some";
  return takesValuesIn(whole.found) ? "exchanged" : "held";
}

function wordsOf(site: Site, vocabulary: Vocabulary, problem: Mismatch): Words {
  const { found, expected } = problem;
  const takesAnyTag = withinBudget(() => isSubtype(ANY_TAG, expected) && isSubtype(expected, ANY_TAG));
  return {
    found: describeAgainst(vocabulary, found, expected),
    expected: takesAnyTag ? "a tag" : describeBriefly(vocabulary, expected),
    extent: extentOf(site, problem),
  };
}

function hasSeveralArguments({ unit: { item } }: Site, callee: Expression): boolean {
  return nodesWithin(item, item, "apply").some((call) => call.callee === callee && call.args.length > 1);
}

function sentence(site: Site, { demand, at }: Mismatch, { found, expected, extent }: Words): string {
  const quoted = quotation(site.analysis, at);
  const subject = quoted ?? "This";
  const who = demander(site, demand);
  if (demand.role === "pattern" && contains(demand.at, at))
    return `${capitalised(who)} expects ${expected ?? "another type"}, but the matched value can be ${found}.`;
  if (demand.role === "function" && hasSeveralArguments(site, demand.at))
    return `${subject} is given too many arguments: the call comes to a value of type ${found}, which is not a function.`;
  if (demand.role === "function" && (extent === "all" || extent === "some"))
    return `${subject} ${extent === "all" ? "has type" : "can be"} ${found}, which is not a function and cannot be applied.`;
  if (extent === "exchanged") {
    const clash = expected ? `${found} would arrive where ${expected} is needed` : `${found} would not be accepted`;
    return `${subject} does not fit what ${who} expects: ${clash}.`;
  }
  const refusal = expected ? `but ${who} expects ${expected}` : `which ${who} does not accept`;
  if (extent === "held") return `${subject} holds ${found}, ${refusal}${expected ? " there" : ""}.`;
  if (extent === "some") return `${subject} can be ${found}, ${refusal}.`;
  return quoted === found ? `This is ${found}, ${refusal}.` : `${subject} has type ${found}, ${refusal}.`;
}

/** Where the demand comes from, unless that is plain from the blamed place. */
function sourceOfDemand(site: Site, { at, demand }: Mismatch, { expected, extent }: Words): Related[] {
  if (demand.role === "value" || demand.role === "declaration") return [];
  if (demand.role !== "signature" && contains(demand.at, at)) {
    const callee = demand.role === "argument" ? demand.callee : undefined;
    if (!callee?.definition?.file || callee.primitive) return [];
    return [related(callee.definition.file, callee.definition.name, `${valueName(callee.name)} is defined here.`)];
  }
  const who = capitalised(demander(site, demand));
  const message = expected && extent !== "exchanged" ? `${who} expects ${expected} here.` : `${who} refuses it here.`;
  return [placeOfDemand(site, demand, message)];
}

export function typeMismatch(site: Site, problem: Mismatch): Finding {
  const { at, madeAt, found, expected } = problem;
  const words = remember(site, problem, (vocabulary) => wordsOf(site, vocabulary, problem));
  const accepted = topTags(expected).map(({ name }) => name);
  const origin = originOf(site, at, madeAt, found, accepted);
  const places = [...origin.related, ...sourceOfDemand(site, problem, words)];
  const message = sentence(site, problem, words) + origin.advice;
  return { diagnostic: diagnostic("type-mismatch", at, message, places), site, problem, spellings: origin.spellings };
}
