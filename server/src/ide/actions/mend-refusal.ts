// Make OCaml accept code that cannot go wrong. Each candidate is tried on a copy of the file.
//
//   before: width greeting              let c : [ `Red ] = `Red     Span of int * int        if c then count else 0
//   after:  width (greeting :> rich)    let c : [> `Red ] = `Red    Span of (int * int)      if c then !count else 0

import type { Entry } from "../../scopes/entries";
import type { ConstructorDeclaration, Span } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { ancestorsAt, contains } from "../../syntax/walk";
import { declarationOf } from "../../types/heads";
import { positiveAtoms } from "../atoms";
import type { Finding, Repair } from "../diagnostics/finding";
import { readingOf } from "../diagnostics/repairs";
import { is, isBinding, nodesWithin } from "../nodes";
import { Reading } from "../reading";
import type { Site } from "../site";
import { point, textOf } from "../site";
import type { Action, Edit } from "./action";
import { action, brief } from "./action";
import { editsOf } from "./apply-repair";
import { insertCoercion } from "./insert-coercion";
import { Source } from "./source";
import { ifItHolds, Trial } from "./trial";

const MOST_ROWS = 3;

function isReference(entry: Entry | undefined): boolean {
  const atoms = entry?.kind === "value" ? positiveAtoms(entry.scheme.body) : [];
  return atoms.length > 0 && atoms.every((atom) => declarationOf(atom)?.name === "ref");
}

function readReference(site: Site, node: SyntaxNode): Repair[] {
  return is(node, "name") && isReference(site.unit.references.get(node.path.name)) ? readingOf(site, node) : [];
}

/** A constructor with several arguments cannot take them as one tuple, unless it is declared so. */
function takeOneTuple({ analysis, unit }: Site, node: SyntaxNode): Repair[] {
  if (!is(node, "construct", "constructorPattern") || is(node.payload, "tuple", "tuplePattern")) return [];
  const definition = unit.references.get(node.path.name)?.definition;
  const args = definition?.file === analysis.file ? ((definition.node as ConstructorDeclaration).args ?? []) : [];
  if (args.length < 2 || !node.payload) return [];
  const source = new Source(analysis);
  const changes = [
    { at: point(source.withParentheses(args[0]).start), text: "(" },
    { at: point(source.withParentheses(args[args.length - 1]).end), text: ")" },
  ];
  return [{ title: `Declare ${node.path.name.text} with one tuple as its argument`, changes }];
}

/** The annotations that may have closed the tags of the value, or of the function that it is passed to. */
function annotationsBehind({ analysis, unit }: Site, node: SyntaxNode, around: readonly SyntaxNode[]): Span[] {
  const call = around.findLast((one) => is(one, "apply") && one.args.some(({ value }) => value === node));
  const heads = [is(node, "apply") ? node.callee : node, ...(is(call, "apply") ? [call.callee] : [])];
  return heads.flatMap((head) => {
    const entry = is(head, "name") ? unit.references.get(head.path.name) : undefined;
    const definition = entry?.kind === "value" ? (entry.narrows ?? entry).definition : undefined;
    if (definition?.file !== analysis.file) return [];
    const owner = ancestorsAt(analysis.tree, definition.name.start).findLast(
      (one) => isBinding(one) || is(one, "annotatedPattern"),
    );
    return isBinding(owner) ? { start: owner.start, end: owner.body.start } : (owner ?? []);
  });
}

/** A parameter's row opens downwards, to take fewer tags; a result's opens upwards. */
function openRows(site: Site, node: SyntaxNode, around: readonly SyntaxNode[]): Repair[] {
  const { analysis } = site;
  const rows = annotationsBehind(site, node, around).flatMap((span) => {
    const root = ancestorsAt(analysis.tree, span.start).findLast((one) => contains(one, span));
    return root ? nodesWithin(root, span, "typeRow").filter(({ form }) => form === "exact") : [];
  });
  return rows.slice(0, MOST_ROWS).map((row) => {
    const isInput = is(
      ancestorsAt(analysis.tree, row.start).findLast((one) => isBinding(one) || is(one, "valueParameter")),
      "valueParameter",
    );
    const mark = isInput ? "<" : ">";
    const title = `Open the annotation: ${brief(`[${mark}${textOf(analysis, row).slice(1)}`)}`;
    return { title, changes: [{ at: point(row.start + 1), text: mark }] };
  });
}

export function mendRefusal({ site, problem, diagnostic }: Finding): Action[] {
  if (!site?.unit.facts || problem?.kind !== "ocaml-refuses") return [];
  const { at } = problem;
  const reading = new Reading(site, at.start);
  const node = reading.ancestors.findLast(({ start, end }) => start === at.start && end === at.end);
  if (!node) return [];
  let trial: Trial | undefined;
  const proven = (edits: Edit[]): Edit[] => ((trial ??= new Trial(site)).removesARefusal(edits) ? edits : []);
  const coercions = insertCoercion(reading, at).filter(({ id }) => id.endsWith(`@${at.start}-${at.end}`));
  const repairs = [
    ...readReference(site, node),
    ...takeOneTuple(site, node),
    ...openRows(site, node, reading.ancestors),
  ];
  const others = repairs.flatMap((repair) => {
    const edits = (): Edit[] => proven(editsOf(site, repair));
    return ifItHolds(site, action(`mend-refusal:${repair.title}`, at, repair.title, edits, { diagnostic }));
  });
  return [...coercions.map((one) => ({ ...one, diagnostic, preferred: true })), ...others];
}
