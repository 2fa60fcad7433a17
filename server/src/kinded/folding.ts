// Finds the arguments at which an abbreviation stands for a type that is written out.

import type { KindedType, TypeConstructor } from "../types/kinded/type";
import { applied, fresh, isExact, resolve } from "../types/kinded/type";
import { Unifier } from "../types/kinded/unify";
import { holds, variablesIn } from "../types/kinded/walk";
import { WEAK } from "../types/type";

/** Nothing unless the two are equal as they stand. The type is left as it was. */
export function argumentsOf(head: TypeConstructor, type: KindedType): KindedType[] | undefined {
  const open = variablesIn(type).flatMap((variable) =>
    variable.kind && isExact(variable.kind) ? [] : { variable, kind: variable.kind },
  );
  const unifier = new Unifier();
  const parameters = head.parameters.map(() => fresh(WEAK + 1));
  try {
    if (unifier.unify(applied(head, parameters), type) || unifier.unseen) return undefined;
    const isUntouched = open.every(({ variable, kind }) => !variable.link && variable.kind === kind);
    const args = parameters.map(resolve);
    return isUntouched && !args.some((arg) => parameters.some((one) => one === arg)) ? args : undefined;
  } finally {
    unifier.trail.undoTo(0);
  }
}

const companions = new WeakMap<TypeConstructor, TypeConstructor[]>();

/** The abbreviations through which a declared type leads back to itself, as `Seq.node` does through `Seq.t`. */
function companionsOf(head: TypeConstructor): TypeConstructor[] {
  let found = companions.get(head);
  if (found) return found;
  const names = new Set<TypeConstructor>();
  const isItself = (type: KindedType): boolean => type.form === "applied" && type.head === head;
  const note = (type: KindedType): boolean => {
    const { manifest } = type.form === "applied" ? type.head : { manifest: undefined };
    if (type.form === "applied" && manifest && resolve(manifest).form === "arrow" && holds(manifest, isItself))
      names.add(type.head);
    return false;
  };
  for (const { type } of head.contents ?? []) holds(type, note);
  companions.set(head, (found = [...names]));
  return found;
}

/** Those of every declared type that this one mentions. */
export function companionsIn(root: KindedType): TypeConstructor[] {
  const found = new Set<TypeConstructor>();
  holds(root, (type) => {
    if (type.form === "applied" && type.head.form === "variant")
      for (const one of companionsOf(type.head)) found.add(one);
    return false;
  });
  return [...found];
}
