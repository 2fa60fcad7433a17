// Deciding the choices that were put off (paper, section 5, "Practical issues"). The ordinary way of each is tried
// first. Only if that fails, or if some choice has no ordinary way, are the combinations searched, depth first with an
// undo trail. A way that leaves an argument, or a part of one, with no possible value is refused.

import { session } from "../session";
import { isEmpty } from "../subtyping";
import type { Type, Variable } from "../type";
import { WEAK } from "../type";
import type { Choice, Constraint, Evidence, Plan } from "./choices";
import type { Grain } from "./merge-bounds";
import { findPolarities } from "./polarities";
import { CERTAIN, isOpen, POSSIBLE, Reach } from "./reach";
import type { Solver, Trigger } from "./solver";

const DEPTH = 4;
const MOST_SOLUTIONS = 64;
const MOST_ATTEMPTS = 4000;
/** Once there is a solution, the search for others stops after this many steps. */
const STEPS_FOR_OTHERS = 40_000;

export interface Occasion {
  /** The types being generalised, which tell what a caller can choose. */
  readonly roots: readonly Type[];
  /** The level of the enclosing binding. */
  readonly level: number;
  /** The position in the solver's choices of the first that the binding made. */
  readonly firstChoice: number;
  readonly grain?: Grain;
  /** True to look for other solutions even where there is an ordinary one. */
  readonly keepsAll?: boolean;
}

interface Decision {
  readonly choice: Choice;
  /** Nothing when the choice goes to the enclosing binding. */
  readonly plan: Plan | undefined;
}

export interface Solution<Reading> {
  readonly reading: Reading;
  /** The way taken at each decision. */
  readonly path: readonly number[];
  /** True when it bounds a variable of an enclosing binding, or leaves it a choice. */
  readonly touchesOuter: boolean;
  /** Those of the variables that it changed. */
  readonly bounds: ReadonlyMap<Variable, Pick<Variable, "lower" | "upper">>;
}

export class Search {
  private attempts = 0;
  /** Choices that now belong to the enclosing binding. */
  private readonly passedOn = new Set<Choice>();

  constructor(
    private readonly solver: Solver,
    private readonly occasion: Occasion,
  ) {}

  /** Takes the ordinary way everywhere. If that will not do, undoes it all and says why. */
  tryOrdinary(): "solved" | "failed" | "branches" {
    const start = this.solver.checkpoint();
    for (let batch = this.nextDecisions(); batch.length; batch = this.nextDecisions())
      for (const decision of batch) {
        const branches = decision.plan?.nature === "branches" && decision.plan.ways.length > 1;
        if (!branches && this.attempt(decision, 0, true)) continue;
        this.solver.undoTo(start);
        return branches ? "branches" : "failed";
      }
    return "solved";
  }

  /** Every solution, as `read` sees it. With `thorough` false, an ordinary way that leads to one hides the others. */
  enumerate<Reading>(thorough: boolean, read: () => Reading): Solution<Reading>[] {
    const { solver } = this;
    const start = solver.checkpoint();
    const solutions: Solution<Reading>[] = [];
    const lastStep = session().steps + STEPS_FOR_OTHERS;
    const explore = (path: number[], waiting: Decision[]): void => {
      const [decision, ...rest] = waiting.length ? waiting : this.nextDecisions();
      if (!decision) {
        const changed = [...solver.changedSince(start)];
        const passesOn = solver.choices.some((choice) => this.passedOn.has(choice));
        const touchesOuter = passesOn || changed.some(({ level }) => level <= this.occasion.level);
        const bounds = new Map(changed.map((one) => [one, { lower: [...one.lower], upper: [...one.upper] }]));
        return void solutions.push({ reading: read(), path, touchesOuter, bounds });
      }
      const before = solutions.length;
      for (let way = 0; way < (decision.plan?.ways.length ?? 1); way++) {
        if (this.attempts++ > MOST_ATTEMPTS || solutions.length >= MOST_SOLUTIONS) return;
        if (solutions.length && session().steps > lastStep) return;
        const checkpoint = solver.checkpoint();
        if (this.attempt(decision, way, true)) explore([...path, way], rest);
        solver.undoTo(checkpoint);
        if (solutions.length > before && !thorough && decision.plan?.nature !== "branches") return;
      }
    };
    explore([], []);
    return solutions;
  }

  follow(path: readonly number[]): void {
    let step = 0;
    for (let batch = this.nextDecisions(); batch.length; batch = this.nextDecisions())
      for (const decision of batch) this.attempt(decision, path[step++], false);
  }

  /** Where there is no solution: takes what ways there are, and reports where the ordinary one fails. */
  force(next: () => Decision[] = () => this.nextDecisions()): void {
    for (let batch = next(); batch.length; batch = next())
      for (const decision of batch) {
        const { choice, plan } = decision;
        const checkpoint = this.solver.checkpoint();
        const works = (way: number): boolean => {
          if (this.attempt(decision, way, true)) return true;
          this.solver.undoTo(checkpoint);
          return false;
        };
        if (plan?.ways.some((_, way) => works(way))) continue;
        if (plan?.nature !== "branches") this.apply(decision, 0, choice.trigger);
        else {
          choice.decided = true;
          choice.trigger.conflicts.push({ found: choice.found, expected: choice.expected, ...choice.flow });
        }
      }
  }

  /** Decides the choices whose plan is already final, so that what follows them sees their result. */
  decideReady(): void {
    const evidence = this.evidence();
    const ready = (): Choice[] => this.undecided().filter((choice) => choice.ready);
    this.force(() => ready().map((choice) => ({ choice, plan: choice.plan(evidence) })));
  }

  passAllOn(): void {
    for (let left = this.undecided(); left.length; left = this.undecided())
      for (const choice of left) this.apply({ choice, plan: undefined }, 0, choice.trigger);
  }

  undecided(): Choice[] {
    const own = this.solver.choices.slice(this.occasion.firstChoice);
    return own.filter((choice) => !choice.decided && !this.passedOn.has(choice));
  }

  private evidence(): Evidence {
    const certain = { all: new Reach({ ...CERTAIN, dynamic: POSSIBLE.dynamic }), none: new Reach(CERTAIN) };
    return {
      certain: (type, dynamic) => certain[dynamic].values(type, DEPTH),
      possible: (type) => {
        let outer = false;
        const visit = ({ level }: Variable): void => void (outer ||= level <= this.occasion.level && level > WEAK);
        const values = new Reach({ ...POSSIBLE, visit }).values(type, DEPTH);
        return outer ? undefined : values;
      },
    };
  }

  /** The next decisions that can be taken together. Whatever adds values comes before whatever rules some out. */
  private nextDecisions(): Decision[] {
    const choices = this.undecided();
    if (!choices.length) return [];
    findPolarities(this.occasion.roots, this.occasion.level);
    const evidence = this.evidence();
    const decisions = choices.map((choice) => ({ choice, plan: choice.plan(evidence) }));
    const forced = ({ plan }: Decision): boolean => plan?.nature === "branches" && plan.ways.length <= 1;
    const stages: ((decision: Decision) => boolean)[] = [
      ({ plan }) => !plan,
      forced,
      ({ plan }) => plan?.nature === "flows",
    ];
    for (const stage of stages) {
      const batch = decisions.filter(stage);
      if (batch.length) return batch;
    }
    const branching = decisions.find(({ plan }) => plan?.nature === "branches");
    return branching ? [branching] : decisions;
  }

  private apply({ choice, plan }: Decision, way: number, trigger: Trigger): void {
    const { solver } = this;
    choice.decided = true;
    solver.onUndo(() => (choice.decided = false));
    solver.trigger = trigger;
    const first = solver.choices.length;
    const constraints: readonly Constraint[] = plan?.ways[way] ?? [];
    for (const [left, right, flow] of constraints) solver.require(left, right, flow);
    if (!plan) choice.restate((type, at) => solver.extruder.extrude(type, at, this.occasion.level, choice.flow));
    const restated = solver.choices.length;
    solver.run();
    solver.choices.slice(first).forEach((made, index) => {
      made.trigger = choice.trigger;
      if (first + index < restated) this.passedOn.add(made);
    });
  }

  private attempt(decision: Decision, way: number, refuseEmpty: boolean): boolean {
    if (decision.plan && way >= decision.plan.ways.length) return false;
    const checkpoint = this.solver.checkpoint();
    const probe: Trigger = { conflicts: [] };
    this.apply(decision, way, probe);
    if (probe.conflicts.length) return false;
    if (!refuseEmpty || decision.plan?.nature === "closes") return true;
    const reach = new Reach(POSSIBLE);
    const changed = [...this.solver.changedSince(checkpoint)];
    return !changed.some((variable) => isOpen(variable) && isEmpty(reach.admitted(variable, DEPTH)));
  }
}
