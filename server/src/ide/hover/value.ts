// Hover on the name of a value.

import type { ValueEntry } from "../../scopes/entries";
import { isLessPrecise } from "../../kinded/compare";
import type { Expression, Name, Pattern } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import { VariableNames } from "../../types/print";
import { monomorphic } from "../../types/substitute";
import { is } from "../nodes";
import { ocamlVerdict } from "../ocaml-verdict";
import type { Reading } from "../reading";
import { siteOfDefinition } from "../site";
import { withinBudget } from "../vocabulary";
import { valueName } from "../wording";
import type { Section } from "./section";
import { typeSections, WIDTH } from "./section";

const FLOOR = "This is OCaml's type for it. Venn could not work out a finer one.";

function ocamlLine({ site }: Reading, entry: ValueEntry): Section[] {
  const home = siteOfDefinition(site, entry.definition);
  const bound = home?.unit.values.find((value) => value.entry === entry);
  if (bound?.floor) return [{ role: "note", text: FLOOR }];
  const verdict = home && bound && bound.status !== "failed" ? ocamlVerdict(home) : undefined;
  if (verdict?.verdict === "rejected") return [{ role: "note", label: "OCaml", text: `rejected. ${verdict.message}` }];
  const value = verdict?.verdict === "accepted" && verdict.values.find(({ name }) => name.text === entry.name);
  return value && isLessPrecise(value, entry.scheme) ? [{ role: "ocaml", label: "OCaml", text: value.type }] : [];
}

function isLocal({ site: { analysis, unit } }: Reading, entry: ValueEntry): boolean {
  const { definition } = entry.narrows ?? entry;
  if (definition?.file !== analysis.file || !contains(unit.item, definition.name)) return false;
  return unit.facts !== undefined && !unit.values.some((value) => value.entry.definition?.name === definition.name);
}

/** True when the place is in the pattern of a parameter. */
export function isInParameter({ ancestors }: Reading): boolean {
  const parameter = ancestors.findLast((node) => is(node, "valueParameter"));
  return is(parameter, "valueParameter") && ancestors.includes(parameter.pattern);
}

function localSections(reading: Reading, entry: ValueEntry, node: Expression | Pattern | undefined): Section[] {
  const solved = (): ReturnType<typeof monomorphic> | undefined =>
    withinBudget(() => reading.site.unit.facts?.solved(entry.scheme.body));
  const views =
    (node && reading.of(node, isInParameter(reading))) ??
    reading.vocabulary.summarise(solved() ?? monomorphic(entry.scheme.body));
  return typeSections(valueName(entry.name), views, (scheme, options) => reading.print(scheme, options));
}

/** The type of a polymorphic value at one use, if that says something. */
function instance(reading: Reading, entry: ValueEntry, node: Expression | Pattern | undefined, own: string): Section[] {
  const views = node?.kind === "name" && entry.scheme.variables.length && !entry.primitive && reading.of(node);
  const text = views && reading.print(views.summary, { width: WIDTH });
  const shape = (type: string): string => type.replace(/'\w+|\s+/g, "");
  return text && !shape(own).endsWith(`:${shape(text)}`) ? [{ role: "instance", label: "Here", text }] : [];
}

export function valueSections(reading: Reading, name: Name, entry: ValueEntry): Section[] {
  const node = reading.ancestors.findLast((one) => is(one, "name", "variablePattern", "aliasPattern"));
  const named = is(node, "name", "variablePattern", "aliasPattern") && contains(node, name) ? node : undefined;
  if (isLocal(reading, entry)) return localSections(reading, entry, named);
  const { vocabulary, site } = reading;
  // Inside its own `let rec`, a name stands for the type that is still being worked out.
  const value = site.unit.values.find((one) => one.entry.definition?.name === entry.definition?.name)?.entry ?? entry;
  const names = new VariableNames();
  const sections = typeSections(valueName(value.name), vocabulary.summariseValue(value), (scheme, options) =>
    vocabulary.print(scheme, { ...options, names }),
  );
  const here = value === entry ? instance(reading, entry, named, sections[0].text) : [];
  return [...sections, ...here, ...ocamlLine(reading, value)];
}
