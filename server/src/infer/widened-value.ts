// A binding as a signature would declare it: with the translation of its OCaml type.

import { translateScheme } from "../kinded/translate";
import type { Definition, ValueEntry } from "../scopes/entries";
import { isWeakValue } from "../scopes/sealing";
import { unlessTooCostly } from "../types/session";
import type { Scheme } from "../types/type";

const STEPS = 200_000;

/** Nothing for a value whose OCaml type is not known, or may still change. */
export function widenedValue(value: ValueEntry): ValueEntry | undefined {
  const { kinded, name } = value;
  if (!kinded || kinded.guessed || isWeakValue(value)) return undefined;
  let scheme: Scheme | undefined;
  return {
    kind: "value",
    name,
    kinded,
    get definition(): Definition | undefined {
      return value.definition;
    },
    get scheme(): Scheme {
      return (scheme ??= unlessTooCostly(STEPS, () => translateScheme(kinded.type)) ?? value.scheme);
    },
  };
}
