// After `~` or `?` in a call: the labels that the function takes and the call has not given.
//
//   ListLabels.fold_left ~init:0 ~      offers ~f

import type { Span } from "../../../syntax/tree";
import { ancestorsAt } from "../../../syntax/walk";
import type { Analysis, Workspace } from "../../../workspace/analysis";
import { is } from "../../nodes";
import { siteAt } from "../../site";
import { parametersIn, typeOfCallee } from "../signature-help";
import type { Completion } from "./item";

/** `at` takes in the mark. An optional parameter can be given with either mark. */
export function labelsAt(workspace: Workspace, analysis: Analysis, at: Span): Completion[] {
  const call = ancestorsAt(analysis.tree, at.start).findLast(
    (node) => is(node, "apply") && node.args.some(({ start, label }) => label && start === at.start),
  );
  const site = is(call, "apply") ? siteAt(workspace, analysis, call) : undefined;
  const type = site && is(call, "apply") ? typeOfCallee(site, call.callee)?.printed : undefined;
  if (!type || !is(call, "apply")) return [];
  const mark = analysis.tree.text[at.start];
  const given = new Set(call.args.flatMap(({ start, label }) => (start === at.start ? [] : label.slice(1))));
  return parametersIn(type)
    .filter(({ label }) => label && !given.has(label.slice(1)) && (mark === "~" || label[0] === "?"))
    .sort((left, right) => Number(left.label[0] === "?") - Number(right.label[0] === "?"))
    .map((one) => ({
      label: mark + one.label.slice(1),
      kind: "label",
      at,
      detail: () => type.slice(one.at.start, one.at.end),
    }));
}
