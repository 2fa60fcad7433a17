// Patterns against a value whose type is still a variable. The variable gets an upper bound with a new variable for
// each part, which all the cases share unless the parts of a tuple depend on each other.

import { ANY, ANY_TAG, constructed, difference, negation, nominal, rebuild, tuple, union } from "../../types/build";
import { CONS } from "../../types/builtin";
import { declarationOf, topOfFamily } from "../../types/heads";
import { meet } from "../../types/narrow";
import type { Declaration, Nominal, Type, Variable } from "../../types/type";
import type { Inference } from "../inference";
import type { Cell, Group, Walk } from "./cells";
import { usesValue } from "./cells";
import { instanceFor } from "./instances";
import { Filter } from "./rows";
import type { Shape } from "./shape";
import { acceptedType, Holds, isIrrefutable, namesTag } from "./shape";

/** The type at one position, and the cases that look there for heads of one family. */
export interface Unknown {
  readonly type: Type;
  /** The type itself, when it is just a variable. */
  readonly variable: Variable | undefined;
  readonly groups: Group[];
  /** True when some case takes values here without looking at them. */
  readonly partial: boolean;
}

function freshPart({ cx }: Walk, { variable }: Unknown, { cells }: Group): Variable {
  const part = cx.fresh(variable?.level);
  cx.inputs.push({ variable: part, at: cells[0].shape.node });
  return part;
}

function demand({ cx }: Walk, { type, groups }: Unknown, demanded: Type): void {
  const at = groups[0].cells[0].shape.node;
  cx.require(type, demanded, at, { role: "pattern", at });
}

/** In `.venn`, values of other families are free to go to a case that does not look. */
function demandOfFamily(walk: Walk, unknown: Unknown, demanded: Type): void {
  const family = unknown.partial && !walk.cx.isMl ? topOfFamily(unknown.groups[0].sample) : undefined;
  demand(walk, unknown, family ? union([demanded, negation(family)]) : demanded);
}

function intoDeclared(walk: Walk, unknown: Unknown, declaration: Declaration): void {
  const { cx } = walk;
  const { variable, groups, partial } = unknown;
  if (!cx.isMl && !declaration.parameters.length && declaration.form === "variant") {
    // The cases' own accepted types say all that there is to demand.
    if (!partial && declaration.constructors.length === 1) demand(walk, unknown, nominal(declaration));
    return walk.intoInstance(nominal(declaration) as Nominal, ANY, groups, partial);
  }
  const instance = instanceFor(cx, variable ?? cx.fresh(), declaration);
  const at = groups[0].cells[0].shape.node;
  for (const arg of instance.parts) if (arg.kind === "variable") cx.inputs.push({ variable: arg, at });
  demandOfFamily(walk, unknown, instance);
  const cons = groups.find(({ sample }) => sample.key === CONS.key);
  if (!cons || cx.isMl || cx.recursing) return walk.intoInstance(instance, ANY, groups, partial);
  // Outside recursion the rest of the list may never be looked at, and need not be like its first elements.
  const pairs = cons.cells.map(({ shape }) => shape.children[0].children);
  const head = pairs.some(([first]) => usesValue(first)) ? freshPart(walk, unknown, cons) : ANY;
  const tail = pairs.some(([, rest]) => rest.children[0]?.kind === "tuple") ? freshPart(walk, unknown, cons) : ANY;
  demand(walk, unknown, union([constructed(CONS, tuple([head, tail])), negation(cons.sample)]));
  walk.intoParts(cons, [tuple([head, tail === ANY ? instance : tail])], partial);
}

function intoTuple(walk: Walk, unknown: Unknown, group: Group): void {
  const { cx } = walk;
  const { sample, cells } = group;
  const isDependent = areDependent(cx, group);
  if (cx.isMl || !isDependent) {
    const parts = sample.parts.map(() => freshPart(walk, unknown, group));
    demandOfFamily(walk, unknown, tuple(parts));
    const shared = isDependent ? cells.map((cell) => ({ ...cell, captures: undefined })) : cells;
    walk.intoParts({ sample, cells: shared }, parts, unknown.partial);
  }
  if (isDependent) intoEachRow(walk, unknown.type, group, unknown.variable?.level ?? cx.level);
}

function intoPayloads(walk: Walk, unknown: Unknown): void {
  const { isMl } = walk.cx;
  const { groups, partial } = unknown;
  if (isMl) demand(walk, unknown, topOfFamily(groups[0].sample) as Type);
  const isWorthAVariable = ({ shape }: Cell): boolean => (isMl ? shape.children[0].kind !== "any" : usesValue(shape));
  const carrying = groups.filter(({ sample, cells }) => sample.parts.length && cells.some(isWorthAVariable));
  if (!carrying.length) return;
  const payloads = carrying.map((group) => freshPart(walk, unknown, group));
  const members = carrying.map(({ sample }, index) => rebuild(sample, [payloads[index]]));
  const others = difference(isMl ? ANY_TAG : ANY, union(carrying.map(({ sample }) => sample)));
  demand(walk, unknown, union([...members, others]));
  carrying.forEach((group, index) => walk.intoParts(group, [payloads[index]], partial));
}

export function intoUnknown(walk: Walk, unknown: Unknown): void {
  const [group] = unknown.groups;
  const declaration = declarationOf(group.sample);
  const isLikeTags = walk.cx.manner.dependence === "across-variables" && declaration?.form === "variant";
  if (declaration && !isLikeTags) intoDeclared(walk, unknown, declaration);
  else if (group.sample.kind === "tuple") intoTuple(walk, unknown, group);
  else intoPayloads(walk, unknown);
}

/** Whether some case binds a variable in one component and tests another. */
export function areDependent(cx: Inference, { cells }: Group): boolean {
  if (cx.manner.dependence === "none") return false;
  const isTest = (shape: Shape): boolean => (cx.isMl ? namesTag(shape) : !isIrrefutable(shape));
  const binds = (shape: Shape): boolean => !!(shape.holds & Holds.variable);
  const tested = cells[0].shape.children.map((_, index) => cells.some(({ shape }) => isTest(shape.children[index])));
  const dependsOnOthers = (item: Shape, index: number): boolean =>
    binds(item) && tested.some((is, other) => is && other !== index);
  const isAlone = cells.length === 1 && cells[0].filter === Filter.none;
  return !isAlone && cells.some(({ shape, captures }) => captures && shape.children.some(dependsOnOthers));
}

const MOST_NESTED_TUPLES = 7;

/** The cases nest so many tuples whose components depend on each other that the exact type would be unreadable. */
export class Tangle extends Error {}

function testedTuplesIn(shape: Shape): number {
  if (isIrrefutable(shape) || !usesValue(shape)) return 0;
  return shape.children.reduce((sum, child) => sum + testedTuplesIn(child), Number(shape.kind === "tuple"));
}

/** Rule TRs-Match as the paper has it: each case takes apart just the tuples that reach it. */
export function intoEachRow(walk: Walk, type: Type, { sample, cells }: Group, level: number): void {
  const { cx } = walk;
  if (
    cx.manner.avoidsTangles &&
    cells.reduce((sum, { shape }) => sum + Math.max(0, testedTuplesIn(shape) - 1), 0) > MOST_NESTED_TUPLES
  )
    throw new Tangle();
  cx.takeRisk();
  for (const cell of cells) {
    const items = cell.shape.children;
    if (!cell.captures || !usesValue(cell.shape)) continue;
    const parts = items.map((item) => (usesValue(item) ? cx.fresh(level) : ANY));
    const at = cell.shape.node;
    for (const part of parts) if (part.kind === "variable") cx.inputs.push({ variable: part, at });
    const reaching = meet(acceptedType(cell.shape, "lasting"), cell.filter.type);
    cx.require(type, union([tuple(parts), negation(reaching)]), at, { role: "pattern", at });
    parts.forEach((part, index) => {
      const filter = isIrrefutable(items[index]) ? Filter.none : cell.filter.component(sample, index);
      if (part !== ANY) walk.project(part, [{ ...cell, shape: items[index], filter }], false);
    });
  }
}
