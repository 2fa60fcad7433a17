// Long items, such as a `let rec ... and` of thousands of lines, are inferred region by region, so that an edit costs
// one region and not the item. A first check and a later one both join the regions in this way, and so agree.

import type { Scope } from "../../scopes/entries";
import type { Span } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import { spend } from "../../types/session";
import type { Flow, Trigger } from "../../types/solver/solver";
import type { Expected, Inference } from "../inference";
import { noteUse } from "../names";
import { isDoubtful } from "../peek";
import type { CopiedValue } from "./copied-value";
import type { Part } from "./division";
import type { Findings, Infer } from "./region";
import { Region } from "./region";
import type { Visit } from "./surroundings";

/** While something is typed, a binding changes between failed and checked. */
const VERSIONS_KEPT = 2;

const NO_FLOW: Flow = { from: undefined, by: undefined };

/** For each node, the versions of its region, the most recently used first. */
export type RegionCache = WeakMap<Span, Region[]>;

function isRegion(cx: Inference, node: Part): boolean {
  if (cx.overloading || !cx.division?.takes(node)) return false;
  const { declarations, formats, equated } = cx.lessons;
  // A type that is in scope already has been given its meaning outside the region.
  const abstractTypes = [...equated].filter((name) => !cx.abstractTypes.includes(name));
  return ![...declarations.keys(), ...formats.keys(), ...abstractTypes].some((at) => contains(node, at));
}

/** Gives each outer variable the bounds of its stand-in, unless that goes wrong or shows a guess to be doubtful. */
function link(visit: Visit, { surroundings, states }: Region, { cx: inner }: Findings): boolean {
  const { solver } = visit.cx;
  solver.ownership?.adopt(states.map(({ variable }) => variable));
  for (const [entry, at] of inner.uses) noteUse(visit.cx, visit.originals.get(entry as CopiedValue) ?? entry, at);
  const start = solver.checkpoint();
  const choices = solver.choices.length;
  const probe: Trigger = (solver.trigger = { conflicts: [] });
  surroundings.standIns.forEach((standIn, index) => {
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
  node: Part,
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
  const region = new Region(cx, scope, expected, infer, cx.division?.ofRegion(node));
  cache?.set(node, [region, ...versions].slice(0, VERSIONS_KEPT));
  return [region, region.revisit(cx, scope, expected)];
}

/** The cached regions of the attempt that is kept. The versions that it did not use wait for a later check. */
export function keepRegions({ division, settings: { regionCache } }: Inference): Region[] | undefined {
  if (!division?.hasRegions) return undefined;
  if (!regionCache) return [];
  const used = new Set(division.joined);
  for (const { nested } of used) for (const { region } of nested) used.add(region);
  for (const node of division.visited)
    for (const region of regionCache.get(node) ?? []) if (!used.has(region)) region.detach();
  return division.joined;
}

function undivided<Result>(cx: Inference, infer: () => Result): Result {
  const { division } = cx;
  cx.division = undefined;
  const result = infer();
  cx.division = division;
  return result;
}

/** What `infer` gives for its part of `node`. Whatever cannot be joined is inferred in its place. */
export function inferPart<Result>(
  cx: Inference,
  scope: Scope,
  node: Part,
  expected: Expected | undefined,
  infer: Infer<Result>,
): Result {
  if (cx.division?.hasMet(node)) return undivided(cx, () => infer(cx, scope, expected));
  if (!isRegion(cx, node)) return infer(cx, scope, expected);
  const [region, visit] = visitRegion(cx, scope, node, expected, infer);
  const { findings } = region;
  if (findings && visit && link(visit, region, findings)) {
    absorb(visit, findings);
    cx.division?.joined.push(region);
    return findings.result as Result;
  }
  return region.isTooCostly ? undivided(cx, () => infer(cx, scope, expected)) : infer(cx, scope, expected);
}
