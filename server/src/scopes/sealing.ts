// Weak variables are settled by the later bindings of their own file. Everywhere else they are `dynamic`, so that no
// file's result depends on which others were checked.

import { DYNAMIC, variable } from "../types/build";
import { UNSEEN } from "../types/kinded/type";
import { Copier } from "../types/kinded/walk";
import { replacing, variablesOf } from "../types/substitute";
import type { Bound, Scheme, Variable } from "../types/type";
import { GENERIC } from "../types/type";
import type { Definition, Typing, ValueEntry } from "./entries";
import type { Viewpoint } from "./environment";

function isWeak(found: Variable): boolean {
  return !found.rigid && found.level !== GENERIC;
}

export function hasWeakVariables({ body, variables }: Scheme): boolean {
  const bounds = variables.flatMap(({ lower, upper }) => [...lower, ...upper].map(({ type }) => type));
  return variablesOf([body, ...bounds]).some((found) => isWeak(found) && !variables.includes(found));
}

function sealScheme({ body, variables }: Scheme): Scheme {
  const copies = new Map(variables.map((one) => [one, variable(GENERIC, one.name)]));
  const seal = replacing((found) => copies.get(found) ?? (isWeak(found) ? DYNAMIC : found));
  const sealBound = ({ type }: Bound): Bound => ({ type: seal(type), origin: undefined });
  for (const [original, copy] of copies) {
    copy.lower = original.lower.map(sealBound);
    copy.upper = original.upper.map(sealBound);
  }
  return { variables: [...copies.values()], body: seal(body) };
}

function sealTyping(typing: Typing): Typing {
  const copier = new Copier((type, own) => {
    if (type.form !== "variable" || type.level > GENERIC) return undefined;
    return type.level === GENERIC ? own.renew(type, GENERIC) : UNSEEN;
  });
  return { ...typing, type: copier.copy(typing.type), weak: false };
}

const sealedCopies = new WeakMap<ValueEntry, ValueEntry>();

/** To be called on each value that a structure binds outside an expression. */
export function noteWeakness(entry: ValueEntry): void {
  if (sealedCopies.has(entry) || !(entry.kinded?.weak || hasWeakVariables(entry.scheme))) return;
  sealedCopies.set(entry, {
    kind: "value",
    name: entry.name,
    get definition(): Definition | undefined {
      return entry.definition;
    },
    scheme: sealScheme(entry.scheme),
    kinded: entry.kinded && sealTyping(entry.kinded),
  });
}

export function isWeakValue(entry: ValueEntry): boolean {
  return sealedCopies.has(entry);
}

export function sealed(entry: ValueEntry): ValueEntry {
  return sealedCopies.get(entry) ?? entry;
}

export function sealedFor(entry: ValueEntry, { file, replayed }: Viewpoint): ValueEntry {
  return replayed || entry.definition?.file !== file ? sealed(entry) : entry;
}
