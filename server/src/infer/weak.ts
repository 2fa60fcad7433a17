// Weak variables: those that the value restriction keeps monomorphic at the top of a file, so that later bindings add
// to their bounds. What an item does to them is recorded, and replayed when the item's result is reused.

import { variablesOf } from "../types/substitute";
import type { Scheme, Type, Variable } from "../types/type";
import { GROUND, WEAK } from "../types/type";
import { isSettledVariable, sameSettlement, settleWhereAgreed } from "./settling";

/** The arrays of a saved state are never changed, so states compare by identity. */
type State = Pick<Variable, "lower" | "upper" | "pinned"> & { readonly isUnproven: boolean };

export interface WeakEffects {
  readonly before: ReadonlyMap<Variable, State>;
  readonly after: ReadonlyMap<Variable, State>;
}

export const NO_EFFECTS: WeakEffects = { before: new Map(), after: new Map() };

/** Those that an item has used without OCaml's consent. They may hold what their types in OCaml do not allow. */
const unproven = new WeakSet<Variable>();

function stateOf(variable: Variable): State {
  const { lower, upper, pinned } = variable;
  return { lower, upper, pinned, isUnproven: unproven.has(variable) };
}

/** Whether the variables are as they were when the item was checked. */
export function canReplay({ before }: WeakEffects): boolean {
  for (const [variable, state] of before) {
    const isSame = variable.lower === state.lower && variable.upper === state.upper && variable.pinned === state.pinned;
    if ((!isSame && !sameSettlement(variable, state)) || unproven.has(variable) !== state.isUnproven) return false;
  }
  return true;
}

export function replay({ after }: WeakEffects): void {
  for (const [variable, { isUnproven, ...bounds }] of after) {
    Object.assign(variable, bounds);
    if (isUnproven) unproven.add(variable);
    else unproven.delete(variable);
  }
}

const weakOfScheme = new WeakMap<Scheme, Variable[]>();

function isWeak(variable: Variable): boolean {
  return variable.level === WEAK && !variable.rigid;
}

function boundsOf({ lower, upper, pinned }: Variable): Type[] {
  return pinned ? [pinned] : [...lower, ...upper].map(({ type }) => type);
}

const NONE: readonly Variable[] = [];

export function weakVariablesOf(scheme: Scheme): readonly Variable[] {
  if (scheme.body.level === GROUND) return NONE;
  let found = weakOfScheme.get(scheme);
  if (!found) {
    found = variablesOf([scheme.body, ...scheme.variables.flatMap(boundsOf)]).filter(isWeak);
    weakOfScheme.set(scheme, found);
  }
  return found;
}

function reachableFrom(variables: Iterable<Variable>): Set<Variable> {
  const reached = new Set(variables);
  for (const variable of reached)
    for (const next of variablesOf(boundsOf(variable))) if (isWeak(next)) reached.add(next);
  return reached;
}

export function hasUnprovenVariables(scheme: Scheme): boolean {
  const weak = weakVariablesOf(scheme);
  return weak.length > 0 && [...reachableFrom(weak)].some((variable) => unproven.has(variable));
}

export class WeakTracker {
  private readonly before = new Map<Variable, State>();
  private undone: Map<Variable, State> | undefined;

  /** Must come before the scheme is instantiated. */
  touch(scheme: Scheme): void {
    const weak = weakVariablesOf(scheme);
    if (!weak.length) return;
    const untouched = weak.filter((one) => !this.before.has(one));
    for (const variable of untouched.length ? reachableFrom(untouched) : []) {
      if (this.before.has(variable)) continue;
      this.before.set(variable, stateOf(variable));
      variable.lower = [...variable.lower];
      variable.upper = [...variable.upper];
    }
  }

  /** True when the scheme has a variable of an earlier item. */
  isShared(scheme: Scheme): boolean {
    return weakVariablesOf(scheme).some((variable) => this.before.has(variable));
  }

  /** True when the item uses a variable that later items can still add to. */
  get usesUnsettled(): boolean {
    return [...this.before.values()].some((state) => !isSettledVariable(state));
  }

  markUnproven(): void {
    for (const variable of this.before.keys()) unproven.add(variable);
  }

  undo(): void {
    this.undone = new Map([...this.before.keys()].map((variable) => [variable, stateOf(variable)]));
    replay({ before: this.before, after: this.before });
  }

  redo(): void {
    if (this.undone) replay({ before: this.before, after: this.undone });
  }

  /** `bound` are the schemes that the item made. */
  effects(bound: readonly Scheme[]): WeakEffects {
    const own = bound.flatMap(weakVariablesOf);
    if (!own.length && !this.before.size) return NO_EFFECTS;
    for (const [variable, { lower, upper }] of this.before) {
      if (variable.lower.length === lower.length) variable.lower = lower;
      if (variable.upper.length === upper.length) variable.upper = upper;
    }
    const all = [...reachableFrom([...this.before.keys(), ...own])];
    settleWhereAgreed(all);
    return { before: this.before, after: new Map(all.map((variable) => [variable, stateOf(variable)])) };
  }
}
