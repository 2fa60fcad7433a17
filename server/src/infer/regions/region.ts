// A region is a case or a binding of a long item, inferred apart from the rest. Its result depends only on its syntax,
// its setting and the answers of its surroundings, so it serves every check in which these are the same.

import { Dependencies, recording, sameElements } from "../../core/dependencies";
import type { Scope } from "../../core/entries";
import type { Environment } from "../../core/environment";
import { isWarningOn, PARTIAL_MATCH } from "../../core/warnings";
import { session, unlessTooCostly } from "../../types/session";
import { ForeignVariable } from "../../types/solver/solver";
import { monomorphic } from "../../types/substitute";
import type { Type, Variable } from "../../types/type";
import type { Expected, Inference } from "../inference";
import type { Demand, Problem } from "../problems";
import { isError } from "../problems";
import { Lookups } from "./lookups";
import type { State } from "./state";
import { copyOfState, hasChanged, restore, stateOf } from "./state";
import { Surroundings, Visit } from "./surroundings";

export type Infer = (cx: Inference, scope: Scope, expected: Expected | undefined) => Type;

function settingOf(visit: Visit, expected: Expected | undefined): unknown[] {
  const { level, recursing, lessons, facts, enclosingCase, attributes } = visit.cx;
  const manner = [lessons.dependence, lessons.narrows, isWarningOn(attributes, PARTIAL_MATCH)];
  const expectation = expected ? [expected.demand?.role, ...visit.fingerprint(monomorphic(expected.type))] : [];
  return [level, recursing > 0, !facts, !enclosingCase, ...manner, ...expectation];
}

/** Any other error might come of not seeing what the code around knows. */
function isCertain(problem: Problem): boolean {
  return !isError(problem) || (problem.kind === "unbound" && problem.space === "value");
}

/** What inferring a region gave. */
export interface Findings {
  readonly cx: Inference;
  readonly type: Type;
  readonly steps: number;
}

export class Region {
  readonly surroundings: Surroundings;
  /** Absent when the region cannot stand alone, and must be inferred in its place. */
  readonly findings: Findings | undefined;
  /** The check that visited it last. */
  user: object | undefined;
  private readonly setting: unknown[];
  private readonly lookups: Lookups;
  private readonly demand: Demand | undefined;
  private readonly enclosingCase: Inference["enclosingCase"];
  private states: State[] = [];

  constructor(outer: Inference, scope: Scope, expected: Expected | undefined, infer: Infer, budget: number) {
    const visit = new Visit(outer, session());
    this.setting = settingOf(visit, expected);
    this.surroundings = new Surroundings(scope as Environment);
    this.surroundings.visit = visit;
    this.demand = expected?.demand && { ...expected.demand };
    this.enclosingCase = outer.enclosingCase && { ...outer.enclosingCase };
    const dependencies = new Dependencies();
    try {
      this.findings = unlessTooCostly(budget, () =>
        recording(dependencies, () => this.inferApart(outer, expected?.type, infer)),
      );
    } catch (fault) {
      if (!(fault instanceof ForeignVariable)) throw fault;
    } finally {
      this.surroundings.visit = undefined;
      this.surroundings.isClosed = true;
      dependencies.settle();
    }
    this.lookups = new Lookups(dependencies, this.surroundings);
  }

  private inferApart(outer: Inference, expected: Type | undefined, infer: Infer): Findings | undefined {
    const { surroundings, demand } = this;
    const made: Variable[] = (session().variables = []);
    const cx = outer.apart();
    cx.enclosingCase = this.enclosingCase;
    try {
      const type = infer(cx, surroundings, expected && { type: surroundings.copy(monomorphic(expected)).body, demand });
      const isSettled = cx.solver.choices.every(({ decided }) => decided) && !cx.isVoid;
      const isSound = cx.problems.every(isCertain) && cx.obligations.every(({ conflicts }) => !conflicts.length);
      if (!isSettled || !isSound || cx.namedVariables.size || cx.weak.isTouched) return undefined;
      for (const { rows } of cx.matches) for (const { filter } of rows) void filter.type;
      cx.finish();
      this.states = made.filter((one) => one.level <= outer.level || surroundings.standIns.includes(one)).map(stateOf);
      return { cx, type, steps: session().steps };
    } finally {
      cx.weak.undo();
    }
  }

  /** Lets go of the check that last used the region, which it would otherwise keep alive. */
  detach(): void {
    if (!this.user) return;
    this.user = undefined;
    this.states.forEach(restore);
    this.surroundings.detach();
    if (this.demand?.role === "argument") this.demand.callee = undefined;
    if (this.enclosingCase) Object.assign(this.enclosingCase, { record: undefined });
  }

  /** A function that puts the region back as its present check has it, after other checks have used it. */
  bookmark(): () => void {
    const { user, demand, enclosingCase } = this;
    const joined = this.states.filter(hasChanged).map(({ variable }) => copyOfState(variable));
    const [demandThen, caseThen] = [demand && { ...demand }, enclosingCase && { ...enclosingCase }];
    const surroundAgain = this.surroundings.bookmark();
    return () => {
      this.user = user;
      this.states.forEach(restore);
      joined.forEach(restore);
      surroundAgain();
      if (demand) Object.assign(demand, demandThen);
      if (enclosingCase) Object.assign(enclosingCase, caseThen);
    };
  }

  /** Pairs the region with this check of the code around it, if that asks the same of it. */
  revisit(outer: Inference, scope: Scope, expected: Expected | undefined): Visit | undefined {
    const { surroundings } = this;
    const visit = new Visit(outer, session());
    if (!sameElements(this.setting, settingOf(visit, expected))) return undefined;
    const { parent } = surroundings;
    let holds = false;
    surroundings.parent = scope as Environment;
    surroundings.visit = visit;
    try {
      holds = this.lookups.hold();
    } finally {
      surroundings.visit = undefined;
      if (!holds) surroundings.parent = parent;
    }
    if (!holds) return undefined;
    this.user = outer.division;
    this.states.forEach(restore);
    if (this.demand) Object.assign(this.demand, expected?.demand);
    if (this.enclosingCase) Object.assign(this.enclosingCase, outer.enclosingCase);
    return visit;
  }
}
