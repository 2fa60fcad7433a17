// Incremental tallying. Each variable has lower and upper bounds, and every lower bound has been checked against every
// upper one. A constraint with one useful decomposition is taken apart at once; a real choice is put off (`choices.ts`).
//
// Invariant: a variable's bounds mention no variable of a higher level, so those of a `let` can be generalised.
// Between two variables of one level the bound is kept on the upper one, so results are written in terms of parameters.

import { ANY, arrow, BASES, DYNAMIC, EMPTY, membersOf } from "../build";
import { spend } from "../session";
import { followPins, payloadOf, unfold, variablesOf } from "../substitute";
import { isSubtype } from "../subtyping";
import type { Atom, Bound, Origin, Type, Variable, Variance } from "../type";
import { CONTRAVARIANT, COVARIANT, GROUND, INVARIANT, isAtom, isSettled } from "../type";
import { addPolarities } from "../variance";
import { hasBound } from "./bound-index";
import type { Choice } from "./choices";
import { decompose } from "./decompose";
import { Extruder } from "./extrude";

/** Where a value came from, and what makes the demand on it. */
export interface Flow {
  readonly from: Origin | undefined;
  readonly by: Origin | undefined;
}

export interface Conflict extends Flow {
  readonly found: Type;
  readonly expected: Type;
}

/** The constraint that a program stated, to which its consequences are charged. */
export interface Trigger {
  readonly conflicts: Conflict[];
}

/** A point that the solver can go back to. */
export interface Checkpoint {
  readonly trail: number;
}

interface Change {
  readonly variable: Variable | undefined;
  undo(): void;
}

/** Short runs repeat too little to pay for remembering pairs. */
const REMEMBER_AFTER = 24;
const SPLIT_UP_TO = 8;

export class Solver {
  choices: Choice[] = [];
  hadChoices = false;
  trigger: Trigger = { conflicts: [] };
  /** Labels leave no trace at run time, and under `-nolabels` a signature may give others than the code has. */
  ignoresLabels = false;
  /** The rigid variables of which `dynamic` has supplied a value. */
  readonly forged = new Set<Variable>();
  readonly extruder = new Extruder(this);
  private readonly work: { left: Type; right: Type; flow: Flow }[] = [];
  private seen: Map<Type, Set<Type>> | undefined;
  private stepsInRun = 0;
  private readonly vacant = new Set<Type>();
  private trail: Change[] | undefined;

  /** Solves `left <= right`, adding what cannot hold to the trigger's conflicts. */
  solve(left: Type, right: Type, flow: Flow, trigger: Trigger): void {
    this.trigger = trigger;
    this.require(left, right, flow);
    this.run();
  }

  require(left: Type, right: Type, flow: Flow): void {
    if (left !== right && left !== EMPTY && right !== ANY) this.work.push({ left, right, flow });
  }

  run(): void {
    const { work } = this;
    this.seen = undefined;
    try {
      for (this.stepsInRun = 0; this.stepsInRun < work.length; this.stepsInRun++) {
        const { left, right, flow } = work[this.stepsInRun];
        this.step(left, right, flow);
      }
    } finally {
      work.length = 0;
    }
  }

  fail(found: Type, expected: Type, flow: Flow): void {
    this.trigger.conflicts.push({ found, expected, from: flow.from, by: flow.by });
  }

  putOff(choice: Choice): void {
    this.choices.push(choice);
    this.hadChoices = true;
    this.onUndo(() => this.choices.pop());
  }

  checkpoint(): Checkpoint {
    return { trail: (this.trail ??= []).length };
  }

  onUndo(undo: () => void, variable?: Variable): void {
    this.trail?.push({ variable, undo });
  }

  changedSince(checkpoint: Checkpoint): Set<Variable> {
    return new Set(this.trail?.slice(checkpoint.trail).flatMap(({ variable }) => variable ?? []));
  }

  undoTo(checkpoint: Checkpoint): void {
    while (this.trail && this.trail.length > checkpoint.trail) this.trail.pop()?.undo();
  }

  /** Makes all changes final. */
  commit(): void {
    this.trail = undefined;
  }

  /** Both `left <= right` and the reverse, by unification where one side is a variable. */
  equate(left: Type, right: Type, flow: Flow): void {
    [left, right] = [followPins(left), followPins(right)];
    if (left === right) return;
    const leftFirst =
      left.kind === "variable" && (right.kind !== "variable" || right.rigid || left.level > right.level);
    const [candidate, other] = leftFirst ? [left, right] : [right, left];
    if (candidate.kind === "variable" && !candidate.rigid && !occursIn(candidate, other))
      return this.pin(candidate, this.extruder.extrude(other, INVARIANT, candidate.level, flow), flow);
    this.require(left, right, flow);
    this.require(right, left, reversed(flow));
  }

  pin(variable: Variable, type: Type, flow: Flow): void {
    variable.pinned = type;
    this.onUndo(() => (variable.pinned = undefined), variable);
    for (const bound of variable.lower) this.require(bound.type, type, { from: bound.origin, by: flow.by });
    for (const bound of variable.upper)
      this.require(type, bound.type, { from: flow.from, by: bound.origin ?? flow.by });
  }

  /** `dynamic` meets the type, which stands at `polarity`: whatever the type takes in can now be anything. */
  touchWithDynamic(type: Type, polarity: Variance, flow: Flow): void {
    if (type.level === GROUND) return;
    for (const [variable, at] of addPolarities(type, polarity, new Map())) {
      if (variable.rigid && at & CONTRAVARIANT) this.forged.add(variable);
      if (variable.rigid) continue;
      if (at & COVARIANT) this.require(variable, DYNAMIC, flow);
      if (at & CONTRAVARIANT) this.require(DYNAMIC, variable, flow);
    }
  }

  addLower(variable: Variable, type: Type, flow: Flow): void {
    if (type.kind === "union" && (type.level !== GROUND || type.parts.length <= SPLIT_UP_TO))
      return type.parts.forEach((member) => this.require(member, variable, flow));
    if (type.level > variable.level)
      return this.require(this.extruder.extrude(type, COVARIANT, variable.level, flow), variable, flow);
    const { lower, upper } = variable;
    if (hasBound(lower, type) || (type.kind === "literal" && hasBound(lower, BASES[type.base]))) return;
    const grown = (variable.lower = withBound(lower, { type, origin: flow.from }));
    this.trail?.push({ variable, undo: () => grown.pop() });
    for (const bound of upper) this.require(type, bound.type, { from: flow.from, by: bound.origin ?? flow.by });
  }

  addUpper(variable: Variable, type: Type, flow: Flow): void {
    if (type.kind === "intersection") return type.parts.forEach((part) => this.require(variable, part, flow));
    const members = membersOf(type);
    if (members.includes(variable)) return;
    if (type.level > variable.level)
      return this.require(variable, this.extruder.extrude(type, CONTRAVARIANT, variable.level, flow), flow);
    const { lower, upper } = variable;
    spend(members.length >> 3);
    if (hasBound(upper, type) || (members.length > 1 && members.some((member) => hasBound(upper, member)))) return;
    if (type.kind === "nominal" && type.parts.length) this.shareInvariantArguments(variable, type, flow);
    const grown = (variable.upper = withBound(upper, { type, origin: flow.by }));
    this.trail?.push({ variable, undo: () => grown.pop() });
    for (const bound of lower) this.require(bound.type, type, { from: bound.origin ?? flow.from, by: flow.by });
  }

  /** No value is both a `'a ref` and a `'b ref` unless the two are the same. */
  private shareInvariantArguments(variable: Variable, type: Atom & { kind: "nominal" }, flow: Flow): void {
    const { variances } = type.declaration;
    if (!variances.includes(INVARIANT)) return;
    const earlier = variable.upper.find((bound) => bound.type.kind === "nominal" && bound.type.family === type.family);
    earlier?.type.parts.forEach((arg, index) => {
      if (variances[index] === INVARIANT) this.equate(arg, type.parts[index], { from: earlier.origin, by: flow.by });
    });
  }

  private isRepeated(left: Type, right: Type): boolean {
    if (this.stepsInRun < REMEMBER_AFTER) return false;
    let rights = (this.seen ??= new Map<Type, Set<Type>>()).get(left);
    if (!rights) this.seen.set(left, (rights = new Set()));
    return rights.size === rights.add(right).size;
  }

  /** Emptying a recursive type goes through choices, and so outlasts the memory of one run. */
  private isAssumedVacant(type: Type): boolean {
    if (this.vacant.has(type)) return true;
    this.vacant.add(type);
    this.onUndo(() => this.vacant.delete(type));
    return false;
  }

  private step(left: Type, right: Type, flow: Flow): void {
    spend();
    left = followPins(left);
    right = followPins(right);
    if (left === right || left === EMPTY || right === ANY) return;
    const leftIsFlexible = left.kind === "variable" && !left.rigid;
    if (right.kind === "variable" && !right.rigid && !(leftIsFlexible && left.level > right.level))
      return this.addLower(right, left, flow);
    if (left.kind === "variable" && leftIsFlexible) return this.addUpper(left, right, flow);
    if (left === DYNAMIC) return this.touchWithDynamic(right, CONTRAVARIANT, flow);
    if (right === DYNAMIC) return this.touchWithDynamic(left, COVARIANT, flow);
    if (isPlainlyWithin(left, right) || this.isRepeated(left, right)) return;
    if (right === EMPTY && left.kind === "alias" && this.isAssumedVacant(left)) return;
    if (left.kind === "union") return left.parts.forEach((member) => this.require(member, right, flow));
    // A failure goes on to be taken apart all the same, to find the part that does not fit.
    if (isSettled(left) && isSettled(right) && isSubtype(left, right)) return;
    if (right.kind === "intersection") return right.parts.forEach((part) => this.require(left, part, flow));
    if (left.kind === "alias") return this.require(unfold(left), right, flow);
    if (right.kind === "alias" && !isAtom(left)) return decompose(this, left, right, flow);
    const exposed = right.kind === "alias" ? unfold(right) : right;
    if (!(isAtom(left) && isAtom(exposed) && this.compareAtoms(left, exposed, flow)))
      decompose(this, left, right, flow);
  }

  /** Takes apart two atoms of the same form, and says whether they were. */
  compareAtoms(left: Atom, right: Atom, flow: Flow): boolean {
    if (left.kind === "arrow" && right.kind === "arrow" && left.label !== right.label) {
      if (this.ignoresLabels && left.label[0] !== "?" && right.label[0] !== "?")
        return this.compareAtoms(arrow(left.parts[0], left.parts[1], right.label) as Atom, right, flow);
      // OCaml passes `None` for the optional parameters of a function that is given where none is expected.
      if (left.label[0] !== "?" || right.label) return false;
      this.require(left.parts[1], right, flow);
      return true;
    }
    if (left.family !== right.family) return false;
    if (left.kind === "constructed" && right.kind === "nominal") {
      if (left.parts.length) this.require(left.parts[0], payloadOf(left.of, right.parts) ?? ANY, flow);
      return true;
    }
    if (left.kind !== right.kind || left.key !== right.key) return false;
    left.parts.forEach((part, index) => {
      const declared = left.kind === "nominal" ? left.declaration.variances[index] : COVARIANT;
      const variance = left.kind === "arrow" && index === 0 ? CONTRAVARIANT : declared;
      if (variance === INVARIANT) this.equate(part, right.parts[index], flow);
      else if (variance === CONTRAVARIANT) this.require(right.parts[index], part, reversed(flow));
      else if (variance === COVARIANT) this.require(part, right.parts[index], flow);
    });
    return true;
  }
}

/** Most variables get one bound, and an array that is pushed to makes room for 16 more. */
function withBound(bounds: Bound[], bound: Bound): Bound[] {
  if (!bounds.length) return [bound];
  bounds.push(bound);
  return bounds;
}

export function reversed({ from, by }: Flow): Flow {
  return { from: by, by: from };
}

function occursIn(variable: Variable, type: Type): boolean {
  if (type.level < variable.level) return false;
  return variablesOf([type]).some((found) => found === variable || (found.pinned && occursIn(variable, found.pinned)));
}

function isPlainlyWithin(left: Type, right: Type): boolean {
  if (left.kind === "intersection") return left.parts.includes(right);
  if (left.parts.length || !isAtom(left)) return false;
  if (right.kind === "union") return right.parts.length <= SPLIT_UP_TO && right.parts.includes(left);
  return isAtom(right) && right.key === undefined && left.key !== undefined && left.family === right.family;
}
