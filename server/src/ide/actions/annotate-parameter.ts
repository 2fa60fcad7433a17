// Annotate a parameter.
//
//   before: let shift ~by x = x + by
//   after:  let shift ~(by : int) (x : int) = x + by

import type { Parameter } from "../../syntax/tree";
import { DYNAMIC } from "../../types/build";
import { CONTRAVARIANT } from "../../types/type";
import { is, isBinding } from "../nodes";
import type { Reading } from "../reading";
import { isOcamlsOwn } from "../summary/choice";
import type { Action, Edit } from "./action";
import { action, brief } from "./action";
import { Anonymous, distinct, ocamlTypeOfLocal, unusedNames, writable } from "./annotation-text";
import { withoutClosing } from "./open-rows";
import { Source } from "./source";
import { firstHarmless, ifLikelyToHold } from "./trial";

function withAnnotation(source: Source, parameter: Parameter & { kind: "valueParameter" }, type: string): Edit[] {
  const { pattern, label, punned, end } = parameter;
  if (parameter.default) return [source.insert(source.withParentheses(pattern).end, ` : ${type}`)];
  const start = label && punned ? parameter.start + 1 : source.withParentheses(pattern).start;
  const isEnclosed = source.text[start] === "(" && pattern.kind === "variablePattern" && start < pattern.start;
  return isEnclosed ? [source.insert(pattern.end, ` : ${type}`)] : source.surround({ start, end }, "(", ` : ${type})`);
}

export function annotateParameter(reading: Reading): Action[] {
  const { ancestors, site } = reading;
  const parameter = ancestors.findLast((node) => is(node, "valueParameter"));
  if (!is(parameter, "valueParameter") || (parameter.default && ancestors.includes(parameter.default))) return [];
  const { pattern } = parameter;
  if (is(pattern, "annotatedPattern", "unpackPattern", "errorPattern")) return [];
  if (pattern.kind === "constructorPattern" && pattern.path.name.text === "()") return [];
  if (
    site.unit.values.some(({ status }) => status === "failed") ||
    ancestors.some((node) => isBinding(node) && node.broken)
  )
    return [];
  const views = reading.of(pattern, true);
  if (!views || views.summary.body === DYNAMIC) return [];
  const isOcaml = site.analysis.tree.dialect === "ml";
  const isLocal = ancestors.filter(isBinding).length > 1;
  const fromSets = [views.summary, views.exact]
    .flatMap((view) => (isOcaml ? withoutClosing(reading, view, CONTRAVARIANT) : view) ?? [])
    .flatMap((view) => [
      !isLocal && writable(reading, view, unusedNames(reading, view), "parameter"),
      writable(reading, view, new Anonymous(), "parameter"),
    ]);
  // The parameter is written as the binding's summary writes it.
  const fromOcaml = isOcaml && ocamlTypeOfLocal(reading, pattern, isLocal ? new Anonymous() : unusedNames(reading));
  const types = distinct(isOcamlsOwn(reading.whole.summary) ? [fromOcaml, ...fromSets] : [...fromSets, fromOcaml]);
  if (!types.length) return [];
  const candidates = types.map((type) => withAnnotation(new Source(site.analysis), parameter, type));
  const title = `Add type annotation to the parameter: ${brief(types[0])}`;
  return ifLikelyToHold(
    site,
    action("annotate-parameter", parameter, title, () => firstHarmless(site, candidates)),
  );
}
