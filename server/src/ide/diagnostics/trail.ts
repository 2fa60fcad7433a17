// Types carry no source places from one binding to the next, so the way of a value is found again by following names.

import type { ValueEntry } from "../../scopes/entries";
import type { ExpressionOf, Span } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { contains } from "../../syntax/walk";
import { nodesWithin } from "../nodes";
import type { Site } from "../site";
import { siteOfDefinition } from "../site";

/** A stretch of code, and the value that it defines. */
export interface Stop {
  site: Site;
  span: Span;
  entry: ValueEntry | undefined;
}

const MOST_STOPS = 24;

/** The values from outside the unit that the span names, in source order. */
export function valuesNamedIn({ unit }: Site, span: Span): ValueEntry[] {
  if (!unit.uses.size) return [];
  const names = new Set(nodesWithin(unit.item, span, "name").map(({ path }) => path.name.text));
  const named = [...unit.uses.keys()].filter(({ name }) => names.has(name));
  const order = [...names];
  return named.sort((left, right) => order.indexOf(left.name) - order.indexOf(right.name));
}

/** The definitions of the values, then those of the values that they use, breadth first and not without end. */
export function* definitionsFrom(from: Site, values: readonly ValueEntry[]): Generator<Stop> {
  const queue = new Set(values);
  let stops = 0;
  for (const entry of queue) {
    const site = siteOfDefinition(from, entry.definition);
    if (!site || !entry.definition) continue;
    if (++stops > MOST_STOPS) return;
    const { node } = entry.definition;
    const span = contains(site.unit.item, node) ? node : site.unit.item;
    yield { site, span, entry };
    // A value's neighbours in a `let rec` or in a chain of local `let`s are not among the unit's uses.
    if (site.unit.item.end - site.unit.item.start > span.end - span.start)
      yield { site, span: site.unit.item, entry: undefined };
    for (const used of site.unit.uses.keys()) queue.add(used);
  }
}

export interface Making {
  site: Site;
  tag: ExpressionOf<"tag">;
}

/** A place that builds the tag: in the span, or else in what it names. */
export function findMaking(site: Site, span: Span, name: string): Making | undefined {
  const within = (item: SyntaxNode, inside: Span): ExpressionOf<"tag"> | undefined =>
    nodesWithin(item, inside, "tag").find((tag) => tag.name.text === name);
  const own = within(site.unit.item, span);
  if (own) return { site, tag: own };
  for (const stop of definitionsFrom(site, valuesNamedIn(site, span))) {
    const tag = within(stop.site.unit.item, stop.span);
    if (tag) return { site: stop.site, tag };
  }
  return undefined;
}
