// Attributes that turn diagnostics off.
//
//   let[@warning "-8"] head = function h :: _ -> h
//   let f = function `A -> 1 | `A -> 2 [@@venn.allow "redundant-case"]

import {
  isWarningOn,
  NON_UNIT_STATEMENT,
  PARTIAL_APPLICATION,
  PARTIAL_MATCH,
  REDUNDANT_ALTERNATIVE,
  REDUNDANT_CASE,
  UNREACHABLE_CASE,
} from "../../scopes/warnings";
import type { Attribute, SourceTree, Span } from "../../syntax/tree";
import { ancestorsAt, contains } from "../../syntax/walk";
import { is } from "../nodes";
import type { Site } from "../site";
import type { Finding } from "./finding";
import { isUnfinishedCall } from "./ignored-value";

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
function warningsLike({ problem, warnings: given }: Finding): number[] {
  if (given) return given;
  if (problem?.kind === "missing-cases") return [PARTIAL_MATCH];
  if (problem?.kind === "ignored-value") return [isUnfinishedCall(problem) ? PARTIAL_APPLICATION : NON_UNIT_STATEMENT];
  if (problem?.kind !== "dead-case") return [];
  const warnings = problem.reason === "unreachable" ? [REDUNDANT_CASE, UNREACHABLE_CASE] : [REDUNDANT_CASE];
  return problem.at === problem.case.pattern ? warnings : [...warnings, REDUNDANT_ALTERNATIVE];
}

const allowing = new WeakMap<SourceTree, boolean>();

/** Spares a file with hundreds of hints the search for the attributes around each. */
function mayAllow(tree: SourceTree): boolean {
  if (!allowing.has(tree)) allowing.set(tree, tree.text.includes("venn.allow"));
  return allowing.get(tree) as boolean;
}

export function isSilenced(finding: Finding): boolean {
  const { site, diagnostic } = finding;
  const warnings = warningsLike(finding);
  if (!site || (diagnostic.severity === "error" && !warnings.length)) return false;
  if (!warnings.length && !mayAllow(site.analysis.tree)) return false;
  const attributes = attributesAround(site, diagnostic.at);
  const isAllowing = ({ name, text = "" }: Attribute): boolean =>
    name === "venn.allow" && text.split(/[\s,]+/).includes(diagnostic.code);
  if (diagnostic.severity !== "error" && attributes.some(isAllowing)) return true;
  return warnings.some((warning) => !isWarningOn(attributes, warning));
}
