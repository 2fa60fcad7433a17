// Long items, such as a `let rec ... and` of thousands of lines, are inferred region by region, so that an edit costs
// one region and not the item. A first check and a later one both join the regions in this way, and so agree.

import type { Scope } from "../../core/entries";
import type { Binding, Case, Span } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import { spend } from "../../types/session";
import type { Flow, Trigger } from "../../types/solver/solver";
import type { Type, Variable } from "../../types/type";
import type { Expected, Inference } from "../inference";
import type { LocalValue } from "../local-value";
import { noteUse } from "../names";
import { isDoubtful } from "../peek";
import type { Findings, Infer } from "./region";
import { Region } from "./region";
import type { Visit } from "./surroundings";

const STEPS_FOR_A_REGION = 100_000;
/** While something is typed, a binding changes between failed and checked. */
const VERSIONS_KEPT = 2;

const NO_FLOW: Flow = { from: undefined, by: undefined };

/** For each node, the versions of its region, the most recently used first. */
export type RegionCache = WeakMap<Span, Region[]>;

function isRegion(cx: Inference, node: Binding | Case): boolean {
  if (cx.overloading || !cx.division?.takes(node)) return false;
  const { declarations, formats, equated } = cx.lessons;
  return ![...declarations.keys(), ...formats.keys(), ...equated].some((at) => contains(node, at));
}

/** Gives each outer variable the bounds of its stand-in, unless that goes wrong or shows a guess to be doubtful. */
function link(visit: Visit, standIns: readonly Variable[], { cx: inner }: Findings): boolean {
  const { solver } = visit.cx;
  for (const [entry, at] of inner.uses) noteUse(visit.cx, visit.originals.get(entry as LocalValue) ?? entry, at);
  const start = solver.checkpoint();
  const choices = solver.choices.length;
  const probe: Trigger = (solver.trigger = { conflicts: [] });
  standIns.forEach((standIn, index) => {
    if (standIn.pinned) solver.equate(standIn, visit.variables[index], NO_FLOW);
    else solver.pin(standIn, visit.variables[index], NO_FLOW);
  });
  solver.run();
  const holds = !probe.conflicts.length && solver.choices.length === choices && !inner.guesses.some(isDoubtful);
  if (!holds) solver.undoTo(start);
  solver.commit();
  return holds;
}

function absorb({ cx, originals }: Visit, { cx: inner, steps }: Findings): void {
  for (const [copy, original] of originals) copy.follow(original);

  for (const problem of inner.problems) cx.problems.push(problem);
  for (const record of inner.matches) cx.matches.push(record);
  for (const guess of inner.guesses) cx.guesses.push(guess);
  for (const input of inner.inputs) cx.inputs.push(input);
  for (const expression of inner.stateful) cx.stateful.add(expression);
  if (inner.facts) cx.facts?.include(inner.facts, originals);
  cx.sawDynamic ||= inner.sawDynamic;
  cx.hasNarrowed ||= inner.hasNarrowed;
  if (inner.metEquations) cx.equateAbstractTypes();
  if (inner.tookRisk) cx.takeRisk();
  spend(steps);
}

function visitRegion(
  cx: Inference,
  scope: Scope,
  node: Span,
  expected: Expected | undefined,
  infer: Infer,
): [Region, Visit | undefined] {
  const cache = cx.settings.regionCache;
  const versions = cache?.get(node) ?? [];
  for (const [index, region] of versions.entries()) {
    const visit = region.revisit(cx, scope, expected);
    if (!visit) continue;
    if (index) versions.unshift(...versions.splice(index, 1));
    return [region, visit];
  }
  const region = new Region(cx, scope, expected, infer, STEPS_FOR_A_REGION);
  cache?.set(node, [region, ...versions].slice(0, VERSIONS_KEPT));
  return [region, region.revisit(cx, scope, expected)];
}

/** The cached regions of the attempt that is kept. The versions that it did not use wait for a later check. */
export function keepRegions({ division, settings }: Inference): Region[] | undefined {
  if (!division?.hasRegions) return undefined;
  const versions = [...division.met].flatMap((node) => settings.regionCache?.get(node) ?? []);
  for (const region of versions) if (region.user !== division) region.detach();
  return versions.filter(({ user }) => user === division);
}

/** The type that `infer` gives for a part of `node`. Whatever cannot be joined is inferred in its place. */
export function inferPart(
  cx: Inference,
  scope: Scope,
  node: Binding | Case,
  expected: Expected | undefined,
  infer: Infer,
): Type {
  if (!isRegion(cx, node)) return infer(cx, scope, expected);
  const [{ findings, surroundings }, visit] = visitRegion(cx, scope, node, expected, infer);
  if (findings && visit && link(visit, surroundings.standIns, findings)) {
    absorb(visit, findings);
    return findings.type;
  }
  const { division } = cx;
  cx.division = undefined;
  const type = infer(cx, scope, expected);
  cx.division = division;
  return type;
}
