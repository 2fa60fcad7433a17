// What OCaml's own type system says of one item.

import { checkKinded } from "../kinded/check";
import type { KindedItem } from "../kinded/check";
import type { Analysis, Unit } from "../workspace/analysis";
import type { Site } from "./site";
import { siteAt } from "./site";

/** An answer needs every binding that the item depends on to be checked again, and must come at once. */
const MOST_DEPENDENCIES = 100;

const verdicts = new WeakMap<Analysis, Map<Unit, KindedItem | undefined>>();

function withDependencies({ workspace, analysis, unit }: Site): Unit[] | undefined {
  const needed = new Set([unit]);
  for (const user of needed) {
    for (const { definition } of user.uses.keys()) {
      const owner = definition?.file === analysis.file && siteAt(workspace, analysis, definition.name);
      if (owner) needed.add(owner.unit);
    }
    if (needed.size > MOST_DEPENDENCIES) return undefined;
  }
  return [...needed].sort((left, right) => left.item.start - right.item.start);
}

export function ocamlVerdict(site: Site): KindedItem | undefined {
  const { analysis, unit } = site;
  let known = verdicts.get(analysis);
  if (!known) verdicts.set(analysis, (known = new Map()));
  if (!known.has(unit)) {
    const verdict = checkKinded(withDependencies(site) ?? []).find(({ item }) => item === unit.item);
    known.set(unit, verdict);
  }
  return known.get(unit);
}
