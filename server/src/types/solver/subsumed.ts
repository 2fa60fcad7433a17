// In `'a & t -> 'a | t` the variable says nothing: whatever comes in is in the result anyway. Rewriters of recursive
// types get many such variables, and each would make every later call copy the whole type.

import { ANY, conjunctsOf, EMPTY, intersection, membersOf, negation, rebuild, union } from "../build";
import { splitGround } from "../narrow";
import { spend, unlessTooCostly } from "../session";
import { isSubtype } from "../subtyping";
import type { Type, Variable, Variance } from "../type";
import { CONTRAVARIANT, COVARIANT, GENERIC, GROUND, HAS_DYNAMIC, INVARIANT, UNUSED } from "../type";
import { polarityOfPart } from "../variance";
import { tieKnots } from "./knots";
import type { Draft } from "./merge-variables";
import { mergeVariables } from "./merge-variables";

const STEPS_TO_COMPARE = 3000;

/** Where a variable stands: what can come in through it, and what each output holds without it. */
interface Uses {
  readonly inputs: Type[];
  readonly outputs: Type[];
}

/** The variable of `'a` or `'a & filter` in an output, or `'a | exception` in an input, and the values that skip it. */
function occurrenceIn(term: Type, polarity: Variance): [Type, Type] {
  if (term.kind !== (polarity === COVARIANT ? "intersection" : "union")) return [term, EMPTY];
  const others = term.parts.filter(({ level }) => level !== GROUND);
  if (others.length !== 1) return [term, EMPTY];
  return [
    others[0],
    polarity === COVARIANT ? negation(splitGround(term)[0]) : union(term.parts.filter((part) => part !== others[0])),
  ];
}

function usesIn({ body, equations, plain }: Draft): Map<Variable, Uses> {
  const uses = new Map([...plain].map((one): [Variable, Uses] => [one, { inputs: [], outputs: [] }]));
  const seen = new Set<number>();
  const visit = (type: Type, polarity: Variance): void => {
    if (type.level < GENERIC || polarity === UNUSED || seen.size === seen.add(type.id * 4 + polarity).size) return;
    const siblings = polarity === COVARIANT ? membersOf(type) : conjunctsOf(type);
    for (const sibling of siblings) {
      spend();
      const [found, skipping] = occurrenceIn(sibling, polarity);
      const own = found.kind === "variable" ? uses.get(found) : undefined;
      const equation = found.kind === "variable" ? equations.get(found) : undefined;
      if (own && polarity === INVARIANT) uses.delete(found as Variable);
      else if (own && polarity === COVARIANT) own.outputs.push(union([type, skipping]));
      else if (own) own.inputs.push(intersection([type, negation(skipping)]));
      else if (equation) visit(equation.body, polarity);
      else sibling.parts.forEach((part, index) => visit(part, polarityOfPart(sibling, index, polarity)));
    }
  };
  visit(body, COVARIANT);
  return uses;
}

/** A function that leaves the variables out of a part of the draft: `any` in an input, and `empty` in an output. */
function erasing(erased: ReadonlyMap<Variable, Uses>): (type: Type, polarity: Variance) => Type {
  const done = new Map<number, Type>();
  const erase = (type: Type, polarity: Variance): Type => {
    if (type.level < GENERIC) return type;
    if (type.kind === "variable") return !erased.has(type) ? type : polarity === COVARIANT ? EMPTY : ANY;
    const key = type.id * 4 + polarity;
    const parts = (): Type[] => type.parts.map((part, index) => erase(part, polarityOfPart(type, index, polarity)));
    if (!done.has(key)) done.set(key, rebuild(type, parts()));
    return done.get(key) as Type;
  };
  return erase;
}

export function dropSubsumed(draft: Draft): void {
  if (draft.bounded.size || draft.body.traits & HAS_DYNAMIC) return;
  const uses = usesIn(draft);
  for (const [found, { inputs }] of uses) if (inputs.includes(found)) uses.delete(found);
  while (uses.size) {
    const erase = erasing(uses);
    const equations = new Map(
      [...draft.equations].map(([unknown, { body, polarity }]) => [unknown, { body: erase(body, polarity), polarity }]),
    );
    const tie = tieKnots(equations);
    const isSubsumed = ({ inputs, outputs }: Uses): boolean =>
      inputs.every((input) =>
        outputs.every((output) => isSubtype(tie(erase(input, CONTRAVARIANT)), tie(erase(output, COVARIANT)))),
      );
    const needed = unlessTooCostly(STEPS_TO_COMPARE, () => [...uses].filter(([, own]) => !isSubsumed(own)));
    if (!needed) return;
    for (const [found] of needed) uses.delete(found);
    if (needed.length) continue;
    draft.body = erase(draft.body, COVARIANT);
    for (const [unknown, equation] of equations) draft.equations.set(unknown, equation);
    return mergeVariables(draft);
  }
}
