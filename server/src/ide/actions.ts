// Fixes and refactorings. One file under actions/ makes each; docs/reference/fixes.md shows them.

import type { Span } from "../syntax/tree";
import type { Analysis, Workspace } from "../workspace/analysis";
import type { Action } from "./actions/action";
import { addLibrary } from "./actions/add-library";
import { addMissingCases } from "./actions/add-missing-cases";
import { annotateAll, annotateBinding } from "./actions/annotate-binding";
import { annotateOverloaded } from "./actions/annotate-overloaded";
import { annotateParameter } from "./actions/annotate-parameter";
import { applyRepair } from "./actions/apply-repair";
import { correctAnnotation } from "./actions/correct-annotation";
import { addRec, correctSpelling } from "./actions/correct-name";
import { insertCoercion } from "./actions/insert-coercion";
import { mendRefusal } from "./actions/mend-refusal";
import { removeDeadCase } from "./actions/remove-dead-case";
import { removeUnreturnedTag } from "./actions/remove-unreturned-tag";
import { spellOutCatchAll } from "./actions/spell-out-catch-all";
import { findingsOf } from "./diagnostics";
import { Reading } from "./reading";
import { unitsIn } from "./site";

export type { Action, Edit } from "./actions/action";

const FIXES = [
  correctSpelling,
  addRec,
  addLibrary,
  addMissingCases,
  removeDeadCase,
  removeUnreturnedTag,
  correctAnnotation,
  applyRepair,
  mendRefusal,
];
const AT_CURSOR = [
  spellOutCatchAll,
  insertCoercion,
  annotateParameter,
  annotateBinding,
  annotateOverloaded,
  annotateAll,
];

/** The fixes for the diagnostics that touch the span, then what can be done at its start. */
export function actionsAt(workspace: Workspace, analysis: Analysis, span: Span): Action[] {
  const fixes = findingsOf(workspace, analysis, span).flatMap((finding) => FIXES.flatMap((fix) => fix(finding)));
  // A selection of whole lines starts in their indentation.
  const indentation = analysis.tree.text.slice(span.start, Math.min(span.end, span.start + 200)).search(/\S/);
  const start = span.start + Math.max(0, indentation);
  const unit = unitsIn(analysis, { start, end: start }).at(-1);
  const reading = unit?.facts && new Reading({ workspace, analysis, unit }, start);
  const others = reading ? AT_CURSOR.flatMap((offer) => offer(reading, { start, end: span.end })) : [];
  // A fix can also be on offer at the cursor, where it does not know its diagnostic.
  const byId = new Map(fixes.map((action) => [action.id, action]));
  for (const action of others) if (!byId.has(action.id)) byId.set(action.id, action);
  return [...byId.values()];
}
