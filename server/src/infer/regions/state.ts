// The variables of a region outlive a check, which changes them.

import type { Variable } from "../../types/type";
import { WEAK } from "../../types/type";

/** A variable as the region left it. Joining adds bounds at the ends of its lists, or gives it other lists. */
export type State = Pick<Variable, "lower" | "upper" | "pinned" | "open"> & {
  variable: Variable;
  lowerCount: number;
  upperCount: number;
};

export function stateOf(variable: Variable): State {
  const { lower, upper, pinned, open } = variable;
  return { variable, lower, upper, pinned, open, lowerCount: lower.length, upperCount: upper.length };
}

export function restore({ variable, lower, upper, pinned, open, lowerCount, upperCount }: State): void {
  while (lower.length > lowerCount) lower.pop();
  while (upper.length > upperCount) upper.pop();
  // Later items tell the states of a weak variable apart by its lists.
  const isShared = variable.level === WEAK;
  variable.lower = isShared ? lower.slice() : lower;
  variable.upper = isShared ? upper.slice() : upper;
  variable.pinned = pinned;
  variable.open = open;
}

export function hasChanged({ variable, lowerCount, upperCount, lower, upper, pinned, open }: State): boolean {
  if (variable.lower !== lower || lower.length !== lowerCount) return true;
  return (
    variable.upper !== upper || upper.length !== upperCount || variable.pinned !== pinned || variable.open !== open
  );
}

/** A state that restoring an earlier one leaves as it is. */
export function copyOfState(variable: Variable): State {
  return { ...stateOf(variable), lower: variable.lower.slice(), upper: variable.upper.slice() };
}
