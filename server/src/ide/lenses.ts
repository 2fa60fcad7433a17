// A function's type, on a line of its own above it.
//
//   `Bus | `Tram -> int
//   let fare = function `Bus -> 2 | `Tram -> 3

import type { Binding, Span } from "../syntax/tree";
import type { Analysis, Workspace } from "../workspace/analysis";
import { copyOf } from "./diagnostic";
import { boundName, hasAnnotation, is, withoutAttributes } from "./nodes";
import { Reading } from "./reading";
import { siteAt } from "./site";

const LONGEST_TITLE = 160;

/** Decided by the syntax alone, so that the lines do not jump while a body is unfinished. */
export function hasLens(binding: Binding): boolean {
  const isFunction = binding.parameters.length > 0 || is(withoutAttributes(binding.body), "fun", "function");
  return isFunction && boundName(binding) !== undefined && !hasAnnotation(binding);
}

/** The names of the functions at the top level and in modules. */
export function lensPlaces({ units }: Analysis): Span[] {
  const bindings = units.flatMap(({ item }) => (item.kind === "letItem" ? item.bindings : []));
  return bindings.filter(hasLens).map(({ pattern }) => copyOf(pattern));
}

export function lensTitle(workspace: Workspace, analysis: Analysis, at: Span): string {
  const site = siteAt(workspace, analysis, at);
  const item = site?.unit.item;
  const binding = is(item, "letItem") ? item.bindings.find(({ pattern }) => pattern.start === at.start) : undefined;
  if (!site || !binding) return "";
  const reading = new Reading(site, at.start);
  const type = reading.ofBinding(binding)?.summary;
  return type ? reading.print(type, { maxLength: LONGEST_TITLE }).replace(/\s*\n\s*/g, " ") : "dynamic";
}
