// Add a value to the file's `.mli`, or bring its `val` there up to date.
//
//   fare.ml:  let cost n = n * 2        fare.mli, after:  val cost : int -> int

import { baseName } from "../../project/names";
import type { Span } from "../../syntax/tree";
import type { Action, Edit } from "../actions/action";
import { action, brief } from "../actions/action";
import { Source } from "../actions/source";
import { firstHarmless } from "../actions/trial";
import { analysisOf } from "../navigation/resolve";
import type { Reading } from "../reading";
import { textOf, touches } from "../site";
import { valueName } from "../wording";
import { declarationOf, valuesOf } from "./values";

const squeezed = (type: string): string => type.replace(/\s+/g, "");

export function declareValue({ site }: Reading, span: Span): Action[] {
  const { workspace, analysis, unit } = site;
  const isOnName = unit.values.some(({ entry }) => entry.definition && touches(entry.definition.name, span));
  const file = isOnName && !unit.modules.length ? workspace.interfaceOf(analysis.file) : undefined;
  const value = file ? valuesOf(site).find(({ name }) => touches(name, span)) : undefined;
  const declared = file && value?.type && !workspace.isLibrary(file) ? analysisOf(workspace, file) : undefined;
  if (!declared || !value?.type) return [];

  const source = new Source(declared);
  const { text, items } = declared.tree;
  const own = items.findLast((item) => item.kind === "valueItem" && item.name.text === value.name.text);
  const old = own?.kind === "valueItem" ? source.withParentheses(own.type) : undefined;
  if (old && squeezed(textOf(declared, old)) === squeezed(value.type)) return [];
  const [end, lineEnd] = [text.trimEnd().length, source.lineEnd(0)];
  // At the end, every type of the interface is in scope.
  const addition = `${end ? lineEnd + lineEnd : ""}${declarationOf(value)}${lineEnd}`;
  const edit = old ? source.replace(old, value.type) : source.replace({ start: end, end: text.length }, addition);
  // The type may name one that the interface hides.
  const edits = (): Edit[] => firstHarmless({ ...site, analysis: declared }, [[edit]]);
  const [name, home] = [valueName(value.name.text), baseName(declared.file)];
  const title = old ? `Update val ${name} in ${home}: ${brief(value.type)}` : `Add val ${name} to ${home}`;
  const isFaulty = analysis.problems.some(({ at }) => touches(at, value.name));
  return [action("declare-value", value.name, title, edits, { kind: isFaulty ? "quickfix" : "refactor" })];
}
