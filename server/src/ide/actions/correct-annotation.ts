// Correct an annotation that is too narrow for the value, or too wide for the code that uses it.
//
//   before: let next b : `Go = if b then `Go else `Stop      let cost (s : `Go | `Stop) = match s with `Go -> 1
//   after:  let next b : `Go | `Stop = if b then ...         let cost (s : `Go) = match s with `Go -> 1

import type { Binding, Expression, Pattern, Span, TypeExpression } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { ancestorsAt, contains } from "../../syntax/walk";
import { difference, DYNAMIC, union } from "../../types/build";
import { monomorphic } from "../../types/substitute";
import { isEmpty, isSubtype } from "../../types/subtyping";
import type { Views } from "../../types/summary";
import type { Type } from "../../types/type";
import { isSettled } from "../../types/type";
import type { Finding } from "../diagnostics/finding";
import { is, isBinding, withoutAttributes } from "../nodes";
import { Reading } from "../reading";
import type { Site } from "../site";
import { siteAt, textOf } from "../site";
import { withinBudget } from "../vocabulary";
import type { Action, Edit } from "./action";
import { action, brief } from "./action";
import type { Rows } from "./annotation-text";
import { distinct, unusedNames, writable } from "./annotation-text";
import { Source } from "./source";
import { ifItHolds, Trial } from "./trial";

interface Suspect {
  annotation: TypeExpression;
  /** The annotated type with the offending values put in or taken out, where they stand at its top. */
  adjusted: Type | undefined;
}

type Annotated = Binding | Extract<Pattern | Expression, { type: TypeExpression }>;

function annotationOf(node: SyntaxNode): TypeExpression | undefined {
  return isBinding(node)
    ? node.annotation
    : is(node, "annotatedPattern", "annotated", "coerce")
      ? node.type
      : undefined;
}

/** The annotation that gives a variable its type: its own, or that of the function whose parameter it is. */
function annotationBehind({ analysis, unit }: Site, at: Span): TypeExpression | undefined {
  const node = ancestorsAt(analysis.tree, at.start).findLast((one) => contains(one, at));
  const entry = is(node, "name") ? unit.references.get(node.path.name) : undefined;
  const definition = entry?.kind === "value" ? (entry.narrows ?? entry).definition : undefined;
  const origin = is(node, "function") ? node : definition?.file === analysis.file ? definition.name : undefined;
  if (!origin || !contains(unit.item, origin)) return undefined;
  const around = ancestorsAt(analysis.tree, origin.start).filter((one) => contains(one, origin));
  const owner = around.findLast((one) => is(one, "annotatedPattern") || isBinding(one));
  return owner && !(isBinding(owner) && owner.parameters.length && !is(node, "function"))
    ? annotationOf(owner)
    : undefined;
}

function suspectOf(site: Site, { problem }: Finding): Suspect | undefined {
  const without = (annotation: TypeExpression | undefined, refused: Type): Suspect | undefined => {
    const reading = annotation && new Reading(site, annotation.start);
    const owner = reading?.ancestors.findLast((node) => annotationOf(node) === annotation);
    const whole = is(owner, "annotatedPattern") ? reading?.of(owner, true)?.exact.body : undefined;
    const isAtTop = whole && withinBudget(() => isSubtype(refused, whole));
    return annotation && { annotation, adjusted: isAtTop ? difference(whole, refused) : undefined };
  };
  if (problem?.kind === "missing-cases") {
    const at = problem.at.kind === "match" ? withoutAttributes(problem.at.scrutinee) : problem.at;
    return without(annotationBehind(site, at), problem.missing);
  }
  if (problem?.kind !== "mismatch") return undefined;
  const { demand, found, expected, whole, at } = problem;
  if (demand.role !== "annotation") return without(annotationBehind(site, at), found);
  const isAtTop = expected === whole.expected && demand.at.kind !== "typeArrow" && demand.at.kind !== "typeForall";
  return { annotation: demand.at, adjusted: isAtTop ? union([expected, found]) : undefined };
}

function inferredViews(reading: Reading, owner: Annotated): Views | undefined {
  if (isBinding(owner)) return owner.parameters.length ? reading.of(owner.body) : reading.ofBinding(owner);
  return owner.kind === "annotatedPattern" ? reading.of(owner.pattern, true) : reading.of(owner.expression);
}

function textsOf(reading: Reading, views: Views | undefined, rows: readonly Rows[]): string[] {
  if (!views || views.summary.body === DYNAMIC) return [];
  return distinct(
    [views.summary, views.exact].flatMap((view) =>
      rows.map((row) => writable(reading, view, unusedNames(reading, view), row)),
    ),
  );
}

/** The type that is inferred when `_` stands in the place of the annotation. */
function inferredTexts(trial: Trial, blank: Edit): string[] {
  const analysis = trial.analyse([blank]);
  const site = siteAt(trial.workspace, analysis, { start: blank.at.start, end: blank.at.start + 1 });
  if (!site) return [];
  const reading = new Reading(site, blank.at.start);
  const owner = reading.ancestors.findLast((node) => annotationOf(node)?.start === blank.at.start) as
    Annotated | undefined;
  if (!owner) return [];
  return textsOf(reading, inferredViews(reading, owner), [
    "closed",
    is(owner, "annotatedPattern") ? "parameter" : "result",
  ]);
}

function correction(site: Site, { annotation, adjusted }: Suspect): Edit[] {
  const source = new Source(site.analysis);
  const reading = new Reading(site, annotation.start);
  const isUseful = adjusted && isSettled(adjusted) && withinBudget(() => !isEmpty(adjusted));
  // A union of unlike kinds, such as `int | string`, is seldom what was meant.
  const near = isUseful ? textsOf(reading, reading.vocabulary.summarise(monomorphic(adjusted)), ["closed"]) : [];
  const trial = new Trial(site);
  const inferred = inferredTexts(trial, source.replace(annotation, "_"));
  const ordered = near.some((text) => text.includes("`")) ? [...near, ...inferred] : [...inferred, ...near];
  return ordered.map((text) => [source.replace(annotation, text)]).find((edits) => trial.removesAnError(edits)) ?? [];
}

export function correctAnnotation(finding: Finding): Action[] {
  const { site, diagnostic } = finding;
  const suspect = site?.unit.facts && suspectOf(site, finding);
  if (!site || !suspect || !contains(site.unit.item, suspect.annotation)) return [];
  const title = `Correct the annotation ${brief(textOf(site.analysis, suspect.annotation))}`;
  const offered = action("correct-annotation", suspect.annotation, title, () => correction(site, suspect), {
    diagnostic,
  });
  return ifItHolds(site, offered).map((held) =>
    held === offered ? held : { ...held, title: `Change the annotation to ${brief(held.edits()[0].text)}` },
  );
}
