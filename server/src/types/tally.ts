// Tallying: every way to substitute variables so that some subtyping constraints hold.

import type { Substitution } from "./substitute";
import type { Type, Variable } from "./type";

export function tally(
  _constraints: readonly (readonly [Type, Type])[],
  _fixed: Iterable<Variable> = [],
): Substitution[] {
  throw new Error("tallying is not written yet");
}
