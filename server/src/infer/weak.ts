// Weak variables: those that the value restriction keeps monomorphic at the top of a file, so that later bindings add
// to their bounds. What an item does to them is recorded, and replayed when the item's result is reused.

import { BASES, EMPTY, membersOf, nominal, rebuild, union } from "../types/build";
import { declarationOf } from "../types/heads";
import { instantiate, substitute, variablesOf } from "../types/substitute";
import type { Bound, Scheme, Type, Variable } from "../types/type";
import { COVARIANT, GROUND, HAS_ARROW, HAS_DYNAMIC, HAS_TAG, WEAK } from "../types/type";

/** The arrays of a saved state are never changed, so states compare by identity. */
type State = Pick<Variable, "lower" | "upper" | "pinned">;

export interface WeakEffects {
  readonly before: ReadonlyMap<Variable, State>;
  readonly after: ReadonlyMap<Variable, State>;
}

export const NO_EFFECTS: WeakEffects = { before: new Map(), after: new Map() };

function stateOf({ lower, upper, pinned }: Variable): State {
  return { lower, upper, pinned };
}

/** Whether the variables are as they were when the item was checked. */
export function canReplay({ before }: WeakEffects): boolean {
  for (const [variable, { lower, upper, pinned }] of before)
    if (variable.lower !== lower || variable.upper !== upper || variable.pinned !== pinned) return false;
  return true;
}

export function replay({ after }: WeakEffects): void {
  for (const [variable, state] of after) Object.assign(variable, state);
}

const weakOfScheme = new WeakMap<Scheme, Variable[]>();

function isWeak(variable: Variable): boolean {
  return variable.level === WEAK && !variable.rigid;
}

function boundsOf({ lower, upper, pinned }: Variable): Type[] {
  return pinned ? [pinned] : [...lower, ...upper].map(({ type }) => type);
}

export function weakVariablesOf(scheme: Scheme): Variable[] {
  if (scheme.body.level === GROUND) return [];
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

export class WeakTracker {
  private readonly before = new Map<Variable, State>();
  private undone: Map<Variable, State> | undefined;

  get isTouched(): boolean {
    return this.before.size > 0;
  }

  /** Variables that are younger than this id are a region's own. */
  firstOwnId = Infinity;

  /** Must come before the scheme is instantiated. */
  touch(scheme: Scheme): void {
    const untouched = weakVariablesOf(scheme).filter((one) => one.id < this.firstOwnId && !this.before.has(one));
    for (const variable of untouched.length ? reachableFrom(untouched) : []) {
      if (this.before.has(variable)) continue;
      this.before.set(variable, stateOf(variable));
      variable.lower = [...variable.lower];
      variable.upper = [...variable.upper];
    }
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
    return { before: this.before, after: new Map(all.map((variable) => [variable, stateOf(variable)])) };
  }
}

/** The ML type of a value without tags, if the value tells all of it. */
function plainTypeOf(type: Type): Type | undefined {
  if (type === EMPTY || type.level !== GROUND || type.traits & (HAS_TAG | HAS_DYNAMIC)) return undefined;
  switch (type.kind) {
    case "arrow": {
      const [parameter, result] = type.parts.map(plainTypeOf);
      return parameter === type.parts[0] && result ? rebuild(type, [parameter, result]) : undefined;
    }
    case "literal":
      return BASES[type.base];
    case "constructed":
      return declarationOf(type)?.parameters.length ? undefined : nominal(type.of.declaration);
    case "intersection": {
      const wide = type.parts.find(({ kind }) => kind === "nominal" || kind === "base");
      return wide && plainTypeOf(wide);
    }
    case "union": {
      const [first, ...rest] = membersOf(type).map(plainTypeOf);
      return rest.every((other) => other === first) ? first : undefined;
    }
    case "tuple":
    case "nominal": {
      const isCovariant = (index: number): boolean =>
        type.kind === "tuple" || type.declaration.variances[index] === COVARIANT;
      const parts = type.parts.map((part, index) => (isCovariant(index) ? plainTypeOf(part) : part));
      return parts.every((part) => part !== undefined) ? rebuild(type, parts) : undefined;
    }
    default:
      return type.kind === "base" || (type.kind === "alias" && (type.definition.name || !(type.traits & HAS_ARROW)))
        ? type
        : undefined;
  }
}

/** The one instance of the scheme that all later bindings share. `ref 0` holds an `int` from the start. */
export function weaken(scheme: Scheme): Type {
  const settled = new Map<Variable, Type>();
  for (const quantified of scheme.variables) {
    const plain = plainTypeOf(union(quantified.lower.map(({ type }) => type)));
    if (plain && quantified.upper.every(({ type }) => type === plain)) settled.set(quantified, plain);
  }
  const settle = ({ type, origin }: Bound): Bound => ({ type: substitute(type, settled), origin });
  const variables = scheme.variables.filter((quantified) => !settled.has(quantified));
  for (const other of settled.size ? variables : []) {
    other.lower = other.lower.map(settle);
    other.upper = other.upper.map(settle);
  }
  return instantiate({ variables, body: substitute(scheme.body, settled) }, WEAK);
}
