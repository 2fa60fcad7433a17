// Annotate a binding, or all those at the top level.
//
//   before: let add x y = x + y
//   after:  let add : int -> int -> int = fun x y -> x + y
//
// The summary is tried first. Where later code needs more than it says, the exact type takes its place; in `.ml` that
// is written `[@@venn.type "..."]`.

import { typingOf } from "../../kinded/declarations/declared";
import type { Binding, Span } from "../../syntax/tree";
import { DYNAMIC } from "../../types/build";
import type { VariableNames } from "../../types/print";
import type { Views } from "../../types/summary";
import type { Scheme } from "../../types/type";
import { COVARIANT, HAS_TAG } from "../../types/type";
import { boundName, hasAnnotation, is, isBinding } from "../nodes";
import { Reading } from "../reading";
import type { Site } from "../site";
import { touches } from "../site";
import { hasObject } from "../summary/choice";
import type { Action, Edit } from "./action";
import { action, brief } from "./action";
import {
  Anonymous,
  distinct,
  inOcamlSyntax,
  inOcamlWords,
  inVennSyntax,
  ocamlTypeOfLocal,
  quantified,
  unusedNames,
} from "./annotation-text";
import { withoutClosing } from "./open-rows";
import { Source } from "./source";
import { firstHarmless, ifItHolds, ifLikelyToHold, Trial } from "./trial";

const LONGEST_EXACT_TYPE = 240;
/** A longer annotation would bury its binding, and its trial would be slow. */
const LONGEST_ANNOTATION = 2000;

/** A long type, or one with several recursions, is hard to read and to check: it is only written where it is needed. */
function isUnwieldy(type: string): boolean {
  return type.length > LONGEST_EXACT_TYPE || type.split(" as '").length > 2;
}

interface Candidate {
  type: string;
  edits: Edit[];
}

export function canBeAnnotated(binding: Binding): boolean {
  const { broken, coercion, parameters, equals } = binding;
  const isPlain =
    !broken && !coercion && equals.end > equals.start && !parameters.some((one) => is(one, "typeParameter"));
  return isPlain && boundName(binding) !== undefined && !hasAnnotation(binding);
}

/** The binding whose `let`, name, parameters or `=` the span touches. */
export function bindingAt({ ancestors }: Reading, span: Span): Binding | undefined {
  const binding = ancestors.findLast(isBinding);
  const isMonadic = ancestors.some((node) => is(node, "operatorStep") && node.bindings.includes(binding as Binding));
  return binding && !isMonadic && touches({ start: binding.start, end: binding.equals.end }, span)
    ? binding
    : undefined;
}

/** Parameters move behind a `fun`, since only then can the annotation be any type, an intersection included. */
export function withAnnotation(source: Source, binding: Binding, type: string): Candidate {
  const { pattern, parameters, annotation, equals } = binding;
  const afterName = source.withParentheses(pattern).end;
  if (!parameters.length) return { type, edits: [source.insert(afterName, ` : ${type}`)] };
  const edits = [source.insert(afterName, ` : ${type} = fun`)];
  if (annotation && !is(annotation, "typeName", "typeVariable", "typeRow"))
    edits.push(...source.surround(source.withParentheses(annotation), "(", ")"));
  const isJoined = (offset: number): boolean => /[^\s\w)('"`[]/.test(source.text.charAt(offset));
  const arrow = `${isJoined(equals.start - 1) ? " " : ""}->${isJoined(equals.end) ? " " : ""}`;
  return { type, edits: [...edits, source.replace(equals, arrow)] };
}

export function withAttribute(source: Source, binding: Binding, type: string): Candidate {
  const payload = /["\\]/.test(type) && !type.includes("|}") ? `{|${type}|}` : `"${type.replace(/["\\]/g, "\\$&")}"`;
  const isLong = source.text.slice(binding.start, binding.end).includes("\n");
  if (!isLong) return { type, edits: [source.insert(binding.end, ` [@@venn.type ${payload}]`)] };
  const lead = source.lineEnd(binding.end) + source.indentationTo(binding.start);
  return { type, edits: [source.insert(source.pastTrailingComments(binding.end), `${lead}[@@venn.type ${payload}]`)] };
}

/** A set-theoretic type, stated as the file's language allows. */
export function stated(reading: Reading, binding: Binding, scheme: Scheme): Candidate[] {
  const { analysis } = reading.site;
  const type = quantified(reading, scheme, unusedNames(reading, scheme));
  const state = analysis.tree.dialect === "ml" ? withAttribute : withAnnotation;
  return type && type.length <= LONGEST_ANNOTATION ? [state(new Source(analysis), binding, type)] : [];
}

/** Best first. The later ones cost more, so they are made on demand. */
function* candidates(reading: Reading, binding: Binding, views: Views, names: VariableNames): Generator<Candidate> {
  const { summary, exact } = views;
  const source = new Source(reading.site.analysis);
  const value = reading.valueOf(binding);
  const isLocal = !value;
  const write = (text: string | undefined): Candidate[] =>
    distinct([text]).flatMap((type) => (type.length > LONGEST_ANNOTATION ? [] : withAnnotation(source, binding, type)));
  if (reading.site.analysis.tree.dialect === "ml") {
    // What OCaml itself infers is sure to compile.
    const ocamlType = (): Candidate[] =>
      write(
        value
          ? inOcamlWords(reading, typingOf(value), unusedNames(reading))
          : ocamlTypeOfLocal(reading, binding.pattern, new Anonymous()),
      );
    const addsTags = summary.body.traits & HAS_TAG && !hasObject(summary.body);
    if (!addsTags) yield* ocamlType();
    const open = withoutClosing(reading, summary, COVARIANT);
    yield* write(open && inOcamlSyntax(reading, open, isLocal ? new Anonymous() : names, "result"));
    if (addsTags) yield* ocamlType();
  } else {
    if (!isLocal || !summary.variables.length) yield* write(inVennSyntax(reading, summary, names));
  }
  yield* stated(reading, binding, summary);
  yield* stated(reading, binding, exact);
}

function viewsOf(reading: Reading, binding: Binding): Views | undefined {
  const isFailed = reading.site.unit.values.some(({ status }) => status === "failed");
  const views = canBeAnnotated(binding) && !isFailed ? reading.ofBinding(binding) : undefined;
  return views && views.summary.body !== DYNAMIC ? views : undefined;
}

export function annotateBinding(reading: Reading, span: Span): Action[] {
  const { site } = reading;
  const binding = bindingAt(reading, span);
  const views = binding && viewsOf(reading, binding);
  if (!binding || !views) return [];
  const ladder = (): Generator<Candidate> => candidates(reading, binding, views, unusedNames(reading, views.summary));
  const [first] = ladder();
  if (!first) return [];
  const best = (): Edit[] =>
    firstHarmless(
      site,
      [...ladder()].map(({ edits }) => edits),
    );
  const usual = action("annotate-binding", binding.pattern, `Add type annotation: ${brief(first.type)}`, best);
  const value = reading.valueOf(binding);
  if (!value) return ifLikelyToHold(site, usual);
  // An annotation would take the refined type from the use that needs it.
  const offer = (offered: Action): Action[] => (value.refinement?.isKnown ? ifItHolds(site, offered) : [offered]);
  const [exact] = stated(reading, binding, views.exact);
  if (!exact || isUnwieldy(exact.type) || exact.type.replace(/^('\w+ ?)+\. /, "") === first.type) return offer(usual);
  const title = `Add exact type annotation: ${brief(exact.type)}`;
  const edits = (): Edit[] => firstHarmless(site, [exact.edits]);
  const exactly = action("annotate-exact", binding.pattern, title, edits, { kind: "refactor" });
  return [...offer(usual), ...ifItHolds(site, exactly)];
}

function choicesIn(site: Site): Edit[][][] {
  const { item } = site.unit;
  let names: VariableNames | undefined;
  return (item.kind === "letItem" ? item.bindings : []).map((binding) => {
    const reading = new Reading(site, binding.pattern.start);
    const views = viewsOf(reading, binding);
    if (!views) return [];
    names ??= unusedNames(reading, views.summary);
    return [...candidates(reading, binding, views, names)].map(({ edits }) => edits);
  });
}

export function annotateAll(reading: Reading, span: Span): Action[] {
  const { workspace, analysis } = reading.site;
  const binding = bindingAt(reading, span);
  if (!binding || !reading.valueOf(binding) || !viewsOf(reading, binding)) return [];
  const isOther = (other: Binding): boolean => other !== binding && canBeAnnotated(other);
  if (!analysis.units.some(({ item }) => item.kind === "letItem" && item.bindings.some(isOther))) return [];
  const edits = (): Edit[] => {
    const choices = analysis.units.flatMap((unit) => choicesIn({ workspace, analysis, unit }));
    return new Trial(reading.site).settle(choices);
  };
  const all = action("annotate-all", { start: 0, end: 0 }, "Annotate all top-level bindings", edits, {
    kind: "refactor",
  });
  return analysis.tree.dialect === "ml" ? ifLikelyToHold(reading.site, all) : [all];
}
