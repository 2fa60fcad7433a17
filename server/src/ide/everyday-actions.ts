// The actions that ocaml-lsp has in some form too: destruct, interfaces, and the fixes for what is unused.

import type { Span } from "../syntax/tree";
import type { Analysis, Workspace } from "../workspace/analysis";
import type { Action } from "./actions/action";
import { Source } from "./actions/source";
import { fillCases } from "./destruct/fill-cases";
import { splitPattern } from "./destruct/split-pattern";
import { wrapInMatch } from "./destruct/wrap-in-match";
import { declareValue } from "./interface/declare-value";
import { writeInterface } from "./interface/write-interface";
import { Reading } from "./reading";
import { point, siteAt } from "./site";
import { unusedFixes } from "./unused/unused";

export function everydayActionsAt(workspace: Workspace, analysis: Analysis, span: Span): Action[] {
  const readingAt = (offset: number): Reading[] => {
    const site = siteAt(workspace, analysis, point(offset));
    return site?.unit.facts ? [new Reading(site, offset)] : [];
  };
  const source = new Source(analysis);
  // After `match x with`, the cursor stands past the end of the code that it is about.
  const isAfterCode = /^[\s)]?$/.test(source.text.charAt(span.start));
  const atCursor = readingAt(span.start);
  return [
    ...(isAfterCode ? readingAt(source.previousToken(span.start)) : atCursor).flatMap(fillCases),
    ...unusedFixes(workspace, analysis, span),
    ...atCursor.flatMap((reading) =>
      [splitPattern, wrapInMatch, declareValue].flatMap((offer) => offer(reading, span)),
    ),
    ...writeInterface(workspace, analysis),
  ];
}
