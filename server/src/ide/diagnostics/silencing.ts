// Attributes that turn diagnostics off.
//
//   let[@warning "-8"] head = function h :: _ -> h
//   let f = function `A -> 1 | `A -> 2 [@@venn.allow "redundant-case"]

import type { Attribute, Span } from "../../syntax/tree";
import { ancestorsAt } from "../../syntax/walk";
import { is } from "../nodes";
import type { Site } from "../site";
import { contains } from "../site";
import type { Finding } from "./finding";

const [PARTIAL_MATCH, REDUNDANT_CASE, REDUNDANT_ALTERNATIVE, UNREACHABLE_CASE] = [8, 11, 12, 56];

const NAMED: Record<string, number> = {
  "partial-match": PARTIAL_MATCH,
  "redundant-case": REDUNDANT_CASE,
  "redundant-subpat": REDUNDANT_ALTERNATIVE,
  "unreachable-case": UNREACHABLE_CASE,
};

function hasLetter(warning: number, letter: string): boolean {
  if (letter === "p") return warning === PARTIAL_MATCH;
  return letter === "a" || (letter === "u" && (warning === REDUNDANT_CASE || warning === REDUNDANT_ALTERNATIVE));
}

/** Whether one of OCaml's warnings is on after a specification such as `+a-4-8..12`, `p` or `-partial-match`. */
export function isEnabledAfter(specification: string, warning: number, before: boolean): boolean {
  const byName = /^([-+@]?)([a-z]{2,}(?:-[a-z]+)+)$/.exec(specification.trim());
  if (byName) return NAMED[byName[2]] === warning ? byName[1] !== "-" : before;
  let enabled = before;
  for (const [, sign, letter, from, to] of specification.matchAll(/([-+@]?)(?:([a-z])|(\d+)(?:\.\.(\d+))?)/gi)) {
    if (letter) {
      if (hasLetter(warning, letter.toLowerCase())) enabled = sign ? sign !== "-" : letter < "a";
    } else if (sign && Number(from) <= warning && warning <= Number(to ?? from)) enabled = sign !== "-";
  }
  return enabled;
}

/** Outermost first. */
function attributesAround({ analysis, unit }: Site, at: Span): Attribute[] {
  const around = ancestorsAt(analysis.tree, at.start).filter((node) => contains(node, at));
  const floating = unit.attributes.map((item) => item.attribute);
  const written = around.flatMap((node) => {
    if (is(node, "structure") && contains(unit.item, node))
      return node.items.flatMap((item) =>
        item.kind === "attributeItem" && item.end <= at.start ? item.attribute : [],
      );
    return "attributes" in node ? (node.attributes as Attribute[]) : [];
  });
  const outside = written.filter((attribute) => !contains(unit.item, attribute));
  return [...outside, ...floating, ...written.filter((attribute) => contains(unit.item, attribute))];
}

/** The warnings of OCaml's that say the same; turning off any of them silences the diagnostic. */
function warningsLike({ problem }: Finding): number[] {
  if (problem?.kind === "missing-cases") return [PARTIAL_MATCH];
  if (problem?.kind !== "dead-case") return [];
  const warnings = problem.reason === "unreachable" ? [REDUNDANT_CASE, UNREACHABLE_CASE] : [REDUNDANT_CASE];
  return problem.at === problem.case.pattern ? warnings : [...warnings, REDUNDANT_ALTERNATIVE];
}

export function isSilenced(finding: Finding): boolean {
  const { site, diagnostic } = finding;
  const warnings = warningsLike(finding);
  if (!site || (diagnostic.severity === "error" && !warnings.length)) return false;
  const attributes = attributesAround(site, diagnostic.at);
  const payloads = (...names: string[]): string[] =>
    attributes.flatMap(({ name, text }) => (names.includes(name) && text !== undefined ? text : []));
  const allowed = payloads("venn.allow").flatMap((codes) => codes.split(/[\s,]+/));
  if (diagnostic.severity !== "error" && allowed.includes(diagnostic.code)) return true;
  const specifications = payloads("warning", "ocaml.warning");
  return warnings.some((warning) => !specifications.reduce((on, next) => isEnabledAfter(next, warning, on), true));
}
