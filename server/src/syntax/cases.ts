// The cases of a match, by what they take.

import type { Case, Pattern } from "./tree";

/** A case, with the part of its pattern that is for one kind of outcome. */
export interface CasePart {
  readonly pattern: Pattern;
  readonly node: Case;
}

/** A case with `p | exception q` is among the values and among the exceptions. */
export function splitCases(cases: readonly Case[]): Record<"values" | "exceptions" | "effects", CasePart[]> {
  const split: ReturnType<typeof splitCases> = { values: [], exceptions: [], effects: [] };
  for (const node of cases) {
    const { pattern } = node;
    const alternatives = pattern.kind === "orPattern" ? pattern.alternatives : [pattern];
    const raised = alternatives.flatMap((one) => (one.kind === "exceptionPattern" ? one.pattern : []));
    const plain = alternatives.filter((one) => one.kind !== "exceptionPattern");
    const join = (some: Pattern[]): Pattern =>
      some.length === 1 ? some[0] : (Object.create(pattern, { alternatives: { value: some } }) as Pattern);
    if (pattern.kind === "effectPattern") split.effects.push({ pattern, node });
    else if (plain.length) split.values.push({ pattern: raised.length ? join(plain) : pattern, node });
    if (raised.length) split.exceptions.push({ pattern: join(raised), node });
  }
  return split;
}
