// `unused`: the variables, opens and `rec` that an editor fades. It needs facts, so only open documents get it.
//
//   let rec area ~unit w h = w * h
//       ^^^       ^^^^

import type { Facts } from "../../infer/result";
import type { ExpressionOf, Span } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import type { Analysis, Workspace } from "../../workspace/analysis";
import type { Action, Edit } from "../actions/action";
import { action } from "../actions/action";
import type { Diagnostic } from "../diagnostic";
import { diagnostic } from "../diagnostic";
import { isSilenced } from "../diagnostics/silencing";
import { forEachDescendant, isCase, kindOf } from "../nodes";
import type { Site } from "../site";
import { touches, unitsIn } from "../site";
import { unusedLocalOpens, unusedOpenItem } from "./opens";
import { showsEveryUse } from "./rewritten";
import { Uses } from "./uses";
import { unusedRec, unusedVariables } from "./variables";

export interface Unused {
  site: Site;
  at: Span;
  message: string;
  /** Those of OCaml's warnings that say the same. */
  warnings: number[];
  fix: { title: string; edits(): Edit[] } | undefined;
}

const BINDING_KINDS = new Set(["letItem", "letStep", "operatorStep", "valueParameter"]);

/** The checks in which nothing was unused. Nearly every item of a file is such, and is not walked again. */
const clean = new WeakSet<Facts>();

function unusedInItem(site: Site): Unused[] {
  const { item, facts } = site.unit;
  if (item.kind === "openItem") return unusedOpenItem(site);
  if (!facts || (item.kind !== "letItem" && item.kind !== "expressionItem")) return [];
  const binders: SyntaxNode[] = [];
  const found: Unused[] = [];
  const uses = new Uses(site);
  forEachDescendant(item, (node) => {
    const kind = kindOf(node);
    if (kind === "block") found.push(...unusedLocalOpens(site, node));
    else if (kind === "name") uses.note(node as ExpressionOf<"name">);
    else if (kind ? BINDING_KINDS.has(kind) : isCase(node)) binders.push(node);
  });
  for (const node of binders) found.push(...unusedVariables(site, uses, node), ...unusedRec(site, uses, node));
  if (!found.length) clean.add(facts);
  return found.length && showsEveryUse(site, item) ? found : [];
}

function findUnused(workspace: Workspace, analysis: Analysis, span?: Span): (Unused & { diagnostic: Diagnostic })[] {
  return (span ? unitsIn(analysis, span) : analysis.units)
    .filter(({ item, facts }) => (facts ? !clean.has(facts) : item.kind === "openItem"))
    .flatMap((unit) => unusedInItem({ workspace, analysis, unit }))
    .map((unused) => ({ ...unused, diagnostic: diagnostic("unused", unused.at, unused.message) }))
    .filter((unused) => (!span || touches(unused.at, span)) && !isSilenced(unused));
}

export function unusedIn(workspace: Workspace, analysis: Analysis): Diagnostic[] {
  return findUnused(workspace, analysis).map((unused) => unused.diagnostic);
}

export function unusedFixes(workspace: Workspace, analysis: Analysis, span: Span): Action[] {
  return findUnused(workspace, analysis, span).flatMap(({ at, fix, diagnostic }) =>
    fix ? action("remove-unused", at, fix.title, fix.edits, { diagnostic }) : [],
  );
}
