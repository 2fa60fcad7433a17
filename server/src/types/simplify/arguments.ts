// Guesses the arguments that make a declared type fit a given one. The caller checks the guess.

import { spend } from "../session";
import { payloadOf, unfold } from "../substitute";
import type { Type, Variable } from "../type";
import { GROUND, isAtom } from "../type";
import { groupBy, takenAtoms } from "./terms";

/**
 * For each parameter, the parts of `actual` that stand where `pattern` has it, the shallowest first. Without `view`,
 * which puts each part in normal form, the search ends as soon as every parameter has one.
 */
export function partsAtParameters(
  pattern: Type,
  parameters: readonly Variable[],
  actual: Type,
  view?: (type: Type) => Type,
): Type[][] {
  const found = parameters.map((): Type[] => []);
  const seen = new Set<string>();
  const queue: [Type, Type][] = [[pattern, actual]];
  const pairUp = (left: Type, right: Type): void =>
    left.parts.forEach((part, index) => queue.push([part, right.parts[index]]));
  for (const [expected, given] of queue) {
    if (!view && found.every((parts) => parts.length)) break;
    const pair = `${expected.id} ${given.id}`;
    if (expected.level === GROUND || seen.has(pair)) continue;
    seen.add(pair);
    spend();
    if (expected.kind === "variable") found[parameters.indexOf(expected)]?.push(given);
    else if (expected.kind === "alias" && given.kind === "alias" && expected.definition === given.definition)
      pairUp(expected, given);
    else {
      const wanted = takenAtoms(expected.kind === "alias" ? unfold(expected) : expected);
      const byFamily = new Map(groupBy(wanted, ({ family }) => family).map((group) => [group[0].family, group]));
      for (const atom of takenAtoms(view && !isAtom(given) ? view(given) : given))
        for (const one of byFamily.get(atom.family) ?? []) {
          if (one.key === atom.key) pairUp(one, atom);
          else if (one.kind === "nominal" && atom.kind === "constructed" && atom.parts.length)
            queue.push([payloadOf(atom.of, one.parts) as Type, atom.parts[0]]);
        }
    }
  }
  return found;
}
