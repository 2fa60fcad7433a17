// What is shown for a place: on a name, a pattern, an expression or a case. hover-text.ts renders it.

import type { Entry } from "../scopes/entries";
import type { Dialect, Expression, Name, Span } from "../syntax/tree";
import { contains } from "../syntax/walk";
import type { Analysis, Workspace } from "../workspace/analysis";
import { copyOf } from "./diagnostic";
import { caseAt, caseSections } from "./hover/case";
import { declarationSections } from "./hover/declaration";
import type { Section } from "./hover/section";
import { typeSections } from "./hover/section";
import { isInParameter, valueSections } from "./hover/value";
import { boundName, isBinding, isCase, isPattern } from "./nodes";
import { Reading } from "./reading";
import { countUpTo, point, siteAt } from "./site";

export type { Section } from "./hover/section";

export interface Hover {
  at: Span;
  /** The language of the sections that are code. */
  dialect: Dialect;
  sections: Section[];
}

type Subject = Pick<Hover, "at" | "sections">;

function isBlank({ tree: { text, comments } }: Analysis, offset: number): boolean {
  const comment = comments[countUpTo(comments, offset, (span) => span) - 1];
  if (comment && comment.start < offset && offset < comment.end) return true;
  return !text.slice(Math.max(0, offset - 1), offset + 1).trim();
}

/** A name that starts here wins over one that ends here, and in `{ x }` the value over the field. */
function referenceAt({ site: { unit } }: Reading, offset: number): [Name, Entry] | undefined {
  const rank = ([name, entry]: [Name, Entry]): number => (offset < name.end ? 2 : 0) + (entry.kind === "value" ? 1 : 0);
  let best: [Name, Entry] | undefined;
  for (const reference of unit.references) {
    const [{ start, end }] = reference;
    if (start < end && start <= offset && offset <= end && (!best || rank(reference) > rank(best))) best = reference;
  }
  return best;
}

function ofName(reading: Reading, name: Name, entry: Entry): Subject {
  const sections =
    entry.kind === "value" ? valueSections(reading, name, entry) : declarationSections(reading, name, entry);
  const text = entry.definition?.documentation;
  return { at: name, sections: text ? [...sections, { role: "documentation", text }] : sections };
}

function ofNode(reading: Reading): Subject | undefined {
  const types = reading.site.unit.facts?.types;
  const node = reading.ancestors.findLast((one) => types?.has(one as Expression) || isBinding(one) || isCase(one));
  if (!node || isCase(node)) return undefined;
  if (isBinding(node)) {
    const name = boundName(node);
    const entry = name && reading.site.unit.references.get(name);
    return name && entry && ofName(new Reading(reading.site, name.start), name, entry);
  }
  const views = reading.of(node as Expression, isPattern(node) && isInParameter(reading));
  return views && { at: node, sections: typeSections(undefined, views, (scheme, how) => reading.print(scheme, how)) };
}

export function hoverAt(workspace: Workspace, analysis: Analysis, offset: number): Hover | undefined {
  const site = siteAt(workspace, analysis, point(offset));
  if (!site || isBlank(analysis, offset)) return undefined;
  const reading = new Reading(site, offset);
  const reference = referenceAt(reading, offset);
  const inCase = caseAt(reading, offset);
  const isOnPattern = !inCase || contains(inCase.node.pattern, point(offset));
  const subject = reference ? ofName(reading, ...reference) : isOnPattern ? ofNode(reading) : undefined;
  const received = inCase ? caseSections(reading, inCase) : [];
  // The type of a whole pattern is what its case receives.
  const isWholePattern = !reference && subject?.at === inCase?.node.pattern && received.length > 0;
  const sections = [...(isWholePattern ? [] : (subject?.sections ?? [])), ...received];
  const at = subject?.at ?? (inCase && { start: (inCase.node.bar ?? inCase.node).start, end: inCase.node.body.start });
  if (!at || !sections.length) return undefined;
  const shown = contains(at, point(offset)) ? at : { start: Math.min(offset, at.start), end: Math.max(offset, at.end) };
  return { at: copyOf(shown), dialect: analysis.tree.dialect, sections };
}
