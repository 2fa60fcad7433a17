// A region is a case, a binding or the patterns of a match, inferred apart from the rest of its item. Its result
// depends only on its syntax, its setting and the answers of its surroundings, so it serves every check in which these
// are the same.

import { Dependencies, recording, sameElements } from "../../scopes/dependencies";
import type { Scope } from "../../scopes/entries";
import type { Environment } from "../../scopes/environment";
import { isWarningOn, PARTIAL_MATCH } from "../../scopes/warnings";
import { session, unlessTooCostly } from "../../types/session";
import { ForeignVariable } from "../../types/solver/ownership";
import { monomorphic } from "../../types/substitute";
import type { Type, Variable } from "../../types/type";
import type { Expected, Inference } from "../inference";
import type { Demand } from "../problems";
import { mayRestOnTypes } from "../problems";
import type { Division } from "./division";
import { Lookups } from "./lookups";
import type { State } from "./state";
import { copyOfState, hasChanged, restore, stateOf } from "./state";
import { Surroundings, Visit } from "./surroundings";

const STEPS_FOR_A_REGION = 100_000;

export type Infer<Result = unknown> = (cx: Inference, scope: Scope, expected: Expected | undefined) => Result;

function settingOf(visit: Visit, expected: Expected | undefined): unknown[] {
  const { level, recursing, lessons, facts, enclosingCase, attributes } = visit.cx;
  const manner = [lessons.dependence, lessons.narrows, isWarningOn(attributes, PARTIAL_MATCH)];
  const expectation = expected ? [expected.demand?.role, ...visit.fingerprint(monomorphic(expected.type))] : [];
  return [level, recursing > 0, !facts, !enclosingCase, ...manner, ...expectation];
}

/** What inferring a region gave. */
export interface Findings {
  readonly cx: Inference;
  readonly result: unknown;
  readonly steps: number;
}

/** A later version of the region around it takes it over, so the earlier one must be able to get it back. */
interface Nested {
  readonly region: Region;
  readonly putBack: () => void;
}

/** Where a check has the region. The region has copies of the demand and the case, which show these. */
interface Place {
  readonly cx: Inference;
  readonly demand: Demand | undefined;
  readonly enclosingCase: Inference["enclosingCase"];
}

export class Region {
  readonly surroundings: Surroundings;
  /** Absent when the region cannot stand alone, and must be inferred in its place. */
  findings: Findings | undefined;
  isTooCostly = false;
  nested: readonly Nested[] = [];
  /** For the variables that the code around can change: the region's own, and then those of the nested ones. */
  states: State[] = [];
  private ownStates = 0;
  private place: Place | undefined;
  private readonly setting: unknown[];
  private readonly lookups: Lookups;
  private readonly demand: Demand | undefined;
  private readonly enclosingCase: Inference["enclosingCase"];

  constructor(
    outer: Inference,
    scope: Scope,
    expected: Expected | undefined,
    infer: Infer,
    division: Division | undefined,
  ) {
    const visit = new Visit(outer, session());
    this.setting = settingOf(visit, expected);
    this.surroundings = new Surroundings(scope as Environment);
    this.surroundings.visit = visit;
    this.demand = expected?.demand && { ...expected.demand };
    this.enclosingCase = outer.enclosingCase && { ...outer.enclosingCase };
    const dependencies = new Dependencies();
    try {
      this.isTooCostly = !unlessTooCostly(STEPS_FOR_A_REGION, () => {
        recording(dependencies, () => this.inferApart(outer, expected?.type, infer, division));
        return true;
      });
    } catch (fault) {
      if (!(fault instanceof ForeignVariable)) throw fault;
    } finally {
      this.surroundings.visit = this.surroundings.session = undefined;
    }
    this.lookups = new Lookups(dependencies, this.surroundings);
  }

  private inferApart(outer: Inference, expected: Type | undefined, infer: Infer, division: Division | undefined): void {
    const { surroundings, demand } = this;
    const made: Variable[] = ((surroundings.session = session()).variables = []);
    const cx = outer.apart();
    cx.enclosingCase = this.enclosingCase;
    cx.division = division;
    try {
      const result = infer(
        cx,
        surroundings,
        expected && { type: surroundings.copy(monomorphic(expected)).body, demand },
      );
      const isSettled = cx.solver.choices.every(({ decided }) => decided) && !cx.isVoid;
      const isSound = !cx.problems.some(mayRestOnTypes) && cx.obligations.every(({ conflicts }) => !conflicts.length);
      if (!isSettled || !isSound || cx.namedVariables.size || cx.weak.isTouched) return;
      for (const { rows } of cx.matches) for (const { filter } of rows) void filter.type;
      cx.finish();
      this.states = made.filter((one) => one.level <= outer.level || surroundings.standIns.includes(one)).map(stateOf);
      this.ownStates = this.states.length;
      const inner = division && cx.settings.regionCache ? division.joined : [];
      this.nested = inner.map((region) => ({ region, putBack: region.bookmark() }));
      for (const { states } of inner)
        for (const { variable } of states) if (variable.level <= outer.level) this.states.push(copyOfState(variable));
      this.findings = { cx, result, steps: session().steps };
    } finally {
      cx.division = undefined;
      cx.weak.undo();
    }
  }

  private holds({ region }: Nested): boolean {
    return region.place?.cx === this.findings?.cx;
  }

  private isWhole(one: Nested): boolean {
    return this.holds(one) && one.region.nested.every((inner) => one.region.isWhole(inner));
  }

  /** Makes the region as its inference left it, and ready to be joined at the place. */
  private moveTo(place: Place | undefined): void {
    this.place = place;
    for (const one of this.nested) if (!this.isWhole(one)) one.putBack();
    this.states.forEach(restore);
    this.showPlace();
  }

  private showPlace(): void {
    const { demand, enclosingCase, place } = this;
    if (demand) Object.assign(demand, place?.demand);
    if (enclosingCase) Object.assign(enclosingCase, place?.enclosingCase);
    for (const { region } of this.nested) region.showPlace();
  }

  /** Lets go of the check that last used the region, which it would otherwise keep alive. */
  detach(): void {
    if (!this.place) return;
    this.place = undefined;
    for (const one of this.nested) if (this.holds(one)) one.region.detach();
    this.states.slice(0, this.ownStates).forEach(restore);
    this.surroundings.detach();
    if (this.demand?.role === "argument") this.demand.callee = undefined;
    if (this.enclosingCase) Object.assign(this.enclosingCase, { record: undefined });
  }

  /** A function that puts the region back as its present check has it, after other checks have used it. */
  bookmark(): () => void {
    const { place } = this;
    const joined = this.states.filter(hasChanged).map(({ variable }) => copyOfState(variable));
    const surroundAgain = this.surroundings.bookmark();
    return () => {
      this.moveTo(place);
      joined.forEach(restore);
      surroundAgain();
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
    this.moveTo({ cx: outer, demand: expected?.demand, enclosingCase: outer.enclosingCase });
    return visit;
  }
}
