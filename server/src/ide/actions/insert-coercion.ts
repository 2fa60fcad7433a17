// Insert the coercion that OCaml needs where a closed set of tags is used as a larger one.
//
//   before: let n = width greeting
//   after:  let n = width (greeting :> rich)

import type { Expression, ExpressionOf, Span } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { ancestorsAt } from "../../syntax/walk";
import { tag, union } from "../../types/build";
import { VariableNames } from "../../types/print";
import { monomorphic } from "../../types/substitute";
import { isSubtype } from "../../types/subtyping";
import type { Type } from "../../types/type";
import { HAS_TAG, isSettled } from "../../types/type";
import { positiveAtoms, topTags } from "../atoms";
import { tagUseOf } from "../diagnostics/tag-use";
import { is, isBinding, nodesWithin } from "../nodes";
import { ocamlVerdict } from "../ocaml-verdict";
import type { Reading } from "../reading";
import { touches } from "../site";
import { withinBudget } from "../vocabulary";
import { quotation } from "../wording";
import type { Action } from "./action";
import { action, brief } from "./action";
import { inOcamlSyntax } from "./annotation-text";
import { Source } from "./source";

function declaresType(node: SyntaxNode): boolean {
  if (isBinding(node)) return node.annotation !== undefined || node.pattern.kind === "annotatedPattern";
  return is(node, "annotatedPattern", "valueItem");
}

/** OCaml infers open sets of tags, which need no coercion; only a written type closes one. */
function hasWrittenType({ site: { analysis, unit } }: Reading, expression: Expression): boolean {
  const head = expression.kind === "apply" ? expression.callee : expression;
  if (head.kind !== "name") return is(head, "field", "annotated");
  const entry = unit.references.get(head.path.name);
  const definition = entry?.kind === "value" ? (entry.narrows ?? entry).definition : undefined;
  if (!definition) return false;
  const around = definition.file === analysis.file ? ancestorsAt(analysis.tree, definition.name.start) : [];
  const owner = around.findLast((node) => isBinding(node) || is(node, "annotatedPattern")) ?? definition.node;
  const written = declaresType(owner as SyntaxNode) ? nodesWithin(owner as SyntaxNode, owner, "typeRow") : undefined;
  return written !== undefined && written.every(({ form }) => form === "exact");
}

/** The type that OCaml gives the expression, which no match has narrowed. */
function ocamlTypeOf(reading: Reading, expression: Expression): Type | undefined {
  const entry = expression.kind === "name" ? reading.site.unit.references.get(expression.path.name) : undefined;
  const own = entry?.kind === "value" ? (entry.narrows ?? entry).scheme.body : undefined;
  return own && isSettled(own) ? own : reading.of(expression)?.summary.body;
}

function callTaking({ ancestors }: Reading, argument: Expression): ExpressionOf<"apply"> | undefined {
  const calls = ancestors.filter((node) => is(node, "apply"));
  return calls.find(({ args }) => args.some(({ value }) => value === argument));
}

/** The tags that a function has cases for beside a catch-all. OCaml demands that its argument's type has them all. */
function tagsNamedByCallee(reading: Reading, argument: Expression): Type[] {
  const callee = callTaking(reading, argument)?.callee;
  const entry = callee?.kind === "name" && reading.site.unit.references.get(callee.path.name);
  const binding = entry ? entry.definition?.node : undefined;
  const patterns = isBinding(binding) ? (tagUseOf(binding).sieves[0]?.tags ?? []) : [];
  return patterns.flatMap(({ name, payload }) => (payload ? [] : tag(name.text)));
}

/** What is demanded of the expression; what flows into that place; and its own tags with those that a match names. */
function* targets(reading: Reading, expression: Expression, own: Type): Generator<Type> {
  const {
    site: { unit },
    vocabulary,
  } = reading;
  const expected = unit.facts?.expected.get(expression);
  if (!expected) return;
  for (const demanded of [true, false]) {
    const solved = withinBudget(() => unit.facts?.solved(expected, demanded));
    if (!solved) continue;
    const { summary } = vocabulary.summarise(solved);
    yield summary.body;
    const isOpen = demanded && positiveAtoms(solved.body).some(({ kind }) => kind === "anyTag");
    if (isOpen) yield union([own, ...topTags(solved.body), ...tagsNamedByCallee(reading, expression)]);
  }
}

/** Where the kinded system has no verdict, both the value's type and the one demanded of it must be written. */
function isNeeded(reading: Reading, expression: Expression, own: Type): boolean {
  const isNamed = (type: Type | undefined): boolean => type?.kind === "alias" && type.definition.name !== undefined;
  const isWritten = hasWrittenType(reading, expression);
  if (!isWritten && !isNamed(own)) return false;
  const verdict = ocamlVerdict(reading.site)?.verdict;
  if (verdict === "accepted" || verdict === "rejected") return verdict === "rejected";
  const call = callTaking(reading, expression);
  if (call && hasWrittenType(reading, call)) return isWritten;
  return (
    isWritten &&
    (isNamed(reading.site.unit.facts?.expected.get(expression)) || tagsNamedByCallee(reading, expression).length > 0)
  );
}

function coercionFor(reading: Reading, expression: Expression): string | undefined {
  const own = ocamlTypeOf(reading, expression);
  if (!own || !(own.traits & HAS_TAG) || !isSettled(own)) return undefined;
  if (!isNeeded(reading, expression, own)) return undefined;
  for (const target of targets(reading, expression, own)) {
    if (!isSettled(target) || !withinBudget(() => isSubtype(own, target) && !isSubtype(target, own))) continue;
    const text = inOcamlSyntax(reading, monomorphic(target), new VariableNames(), "closed");
    if (text?.match(/`|\w/) && !/\[>|\b_\b/.test(text)) return text;
  }
  return undefined;
}

export function insertCoercion(reading: Reading, span: Span): Action[] {
  const { site, ancestors } = reading;
  if (site.analysis.tree.dialect !== "ml") return [];
  const source = new Source(site.analysis);
  return ancestors.flatMap((node, index) => {
    if (!is(node, "name", "apply", "field") || !touches(node, span) || is(ancestors[index - 1], "coerce")) return [];
    const parent = ancestors[index - 1];
    if ("punned" in parent && parent.punned) return [];
    const type = coercionFor(reading, node);
    if (!type) return [];
    const isEnclosed = source.withParentheses(node).start < node.start;
    const edits = isEnclosed ? [source.insert(node.end, ` :> ${type}`)] : source.surround(node, "(", ` :> ${type})`);
    const title = `Coerce ${quotation(site.analysis, node) ?? "this"} for OCaml: :> ${brief(type)}`;
    return [action("insert-coercion", node, title, () => edits)];
  });
}
