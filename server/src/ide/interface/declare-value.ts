// Add a value to the file's `.mli`, or update a `val` there that it no longer fits.
//
//   fare.ml:  let cost n = n * 2        fare.mli, after:  val cost : int -> int

import { typingOf } from "../../kinded/declarations/declared";
import { TypeNames } from "../../kinded/naming";
import { baseName } from "../../project/names";
import type { Scope, TypeEntry } from "../../scopes/entries";
import type { Name, Span } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import { printKinded } from "../../types/kinded/print";
import type { TypeConstructor } from "../../types/kinded/type";
import type { Action, Edit } from "../actions/action";
import { action, brief } from "../actions/action";
import { Source } from "../actions/source";
import { firstHarmless } from "../actions/trial";
import { analysisOf } from "../navigation/resolve";
import type { Reading } from "../reading";
import type { Site } from "../site";
import { textOf, touches } from "../site";
import { withinBudget } from "../vocabulary";
import { valueName } from "../wording";
import { declarationOf, valuesOf } from "./values";

const squeezed = (type: string): string => type.replace(/\s+/g, "");

/** The interface may lack the implementation's opens and aliases, so another file's type is named as it is in `there`. */
function typeFor({ analysis, unit }: Site, name: Name, there: Scope): string | undefined {
  const entry = unit.values.find((value) => value.entry.definition?.name === name)?.entry;
  const [inside, outside] = [new TypeNames(unit.scope), new TypeNames(there)];
  const isOwn = (head: TypeConstructor): boolean =>
    "entry" in head && (head.entry as TypeEntry).definition?.file === analysis.file;
  const nameOf = (head: TypeConstructor): string => (isOwn(head) ? inside : outside).nameOf(head);
  return entry && withinBudget(() => printKinded([inside.rewriter()(typingOf(entry).type)], { nameOf })[0]);
}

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
  // A `val` that fits may hide on purpose what the binding's own type shows.
  const isFaulty = analysis.problems.some(({ at }) => contains(unit.item, at));
  if (old && !isFaulty) return [];
  const there = declared.units.find(({ item }) => item === own)?.scope;
  const last = declared.units.findLast(({ item }) => item === items.at(-1))?.scopeAfter;
  const type = typeFor(site, value.name, there ?? last ?? analysis.units[0].scope);
  if (!type || (old && squeezed(textOf(declared, old)) === squeezed(type))) return [];
  const [end, lineEnd] = [text.trimEnd().length, source.lineEnd(0)];
  // At the end, every type of the interface is in scope.
  const addition = `${end ? lineEnd + lineEnd : ""}${declarationOf({ ...value, type })}${lineEnd}`;
  const edit = old ? source.replace(old, type) : source.replace({ start: end, end: text.length }, addition);
  // The type may name one that the interface hides.
  const edits = (): Edit[] => firstHarmless({ ...site, analysis: declared }, [[edit]]);
  const [name, home] = [valueName(value.name.text), baseName(declared.file)];
  const title = old ? `Update val ${name} in ${home}: ${brief(type)}` : `Add val ${name} to ${home}`;
  return [action("declare-value", value.name, title, edits, { kind: isFaulty ? "quickfix" : "refactor" })];
}
