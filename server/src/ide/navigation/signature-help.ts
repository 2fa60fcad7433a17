// The type of the function that is being applied, with the parameter that the cursor stands at.

import { parseType } from "../../syntax/parse";
import type { Argument, Expression, Label, Span } from "../../syntax/tree";
import { ancestorsAt, contains } from "../../syntax/walk";
import { expose } from "../../types/substitute";
import type { Scheme, Type } from "../../types/type";
import type { Analysis, Workspace } from "../../workspace/analysis";
import { is } from "../nodes";
import type { Site } from "../site";
import { siteAt, textOf } from "../site";
import { vocabularyAt, withinBudget } from "../vocabulary";
import { valueName } from "../wording";
import { anchorOf, isInLiteral } from "./cursor";
import { entryOfName } from "./resolve";

export interface Signature {
  label: string;
  /** Offsets into `label`. `name` is the parameter's label, without its mark. */
  parameters: (Span & { name: string })[];
  active: number | undefined;
  documentation?: string;
}

/** The parameters of a printed function type, found by reading it back. */
export function parametersIn(printed: string): { at: Span; label: Label }[] {
  const parameters: { at: Span; label: Label }[] = [];
  for (let { type } = parseType(printed); type.kind === "typeArrow"; type = type.result)
    parameters.push({
      at: { start: type.start, end: printed.lastIndexOf(" ->", type.result.start) },
      label: type.label,
    });
  return parameters;
}

/** A label takes the parameter of its name, and any other argument the first free one without a label. */
function activeParameter(labels: readonly Label[], args: readonly Argument[], offset: number): number | undefined {
  const free = new Set(labels.keys());
  const first = (fits: (label: Label) => boolean): number | undefined => [...free].find((index) => fits(labels[index]));
  const taken = (argument: Argument): number | undefined =>
    first((label) => label.slice(1) === argument.label.slice(1)) ??
    first((label) => label.startsWith(argument.label || "~"));
  const current = args.find(({ start, end }) => start <= offset && offset <= end);
  for (const argument of args)
    if (argument !== current && (argument.label || argument.end < offset)) free.delete(taken(argument) ?? -1);
  return current ? taken(current) : (first((label) => !label) ?? first((label) => label[0] === "~"));
}

function schemeOf({ analysis, unit }: Site, callee: Expression): Scheme | undefined {
  const entry = callee.kind === "name" ? entryOfName(analysis, callee.path.name) : undefined;
  const definition = entry?.definition;
  const isLocal = definition?.file === analysis.file && contains(unit.item, definition.name);
  if (entry?.kind === "value" && !isLocal) return entry.scheme;
  const type = unit.facts?.types.get(callee);
  return type && unit.facts?.solved(type);
}

export function typeOfCallee(site: Site, callee: Expression): { body: Type; printed: string } | undefined {
  const scheme = withinBudget(() => schemeOf(site, callee));
  if (!scheme) return undefined;
  const vocabulary = vocabularyAt(site);
  const { variables, body } = vocabulary.summarise(scheme).summary;
  return { body, printed: vocabulary.print({ variables, body: expose(body) }) };
}

function signatureOf(site: Site, callee: Expression, args: readonly Argument[], offset: number): Signature | undefined {
  const type = typeOfCallee(site, callee);
  if (!type) return undefined;
  const { body, printed } = type;
  const parameters = parametersIn(printed);
  const isOverloaded = body.kind === "intersection" && body.parts.every(({ kind }) => kind === "arrow");
  if (!parameters.length && !isOverloaded) return undefined;
  const name = callee.kind === "name" ? callee.path.name : undefined;
  const prefix = name
    ? `${valueName(name.text) === name.text ? textOf(site.analysis, callee) : valueName(name.text)} : `
    : "";
  return {
    label: prefix + printed,
    parameters: parameters.map(({ at, label }) => ({
      start: prefix.length + at.start,
      end: prefix.length + at.end,
      name: label.slice(1),
    })),
    active: activeParameter(
      parameters.map(({ label }) => label),
      args,
      offset,
    ),
    documentation: name && entryOfName(site.analysis, name)?.definition?.documentation,
  };
}

export function signatureAt(workspace: Workspace, analysis: Analysis, offset: number): Signature | undefined {
  const { tree } = analysis;
  if (tree.comments.some(({ start, end }) => start < offset && offset < end)) return undefined;
  const around = ancestorsAt(tree, isInLiteral(tree, offset) ? offset : anchorOf(tree, offset));
  for (let index = around.length - 1; index >= 0; index--) {
    const node = around[index];
    // A name before the cursor is about to be applied, unless it is itself an argument.
    const isBare =
      is(node, "name", "field") &&
      !around.slice(index - 2, index).some((one) => is(one, "apply") && one.form === "call" && one.end === node.end);
    const call = is(node, "apply") && node.form === "call" ? node : isBare ? { callee: node, args: [] } : undefined;
    const site = call && call.callee.end < offset ? siteAt(workspace, analysis, call.callee) : undefined;
    const signature = call && site && signatureOf(site, call.callee, call.args, offset);
    if (signature) return signature;
  }
  return undefined;
}
