// The state of checking one top-level item.

import type { ValueChecker } from "../scopes/contracts";
import type { Entry, Scope, ValueEntry } from "../scopes/entries";
import { elaborateLocalItem } from "../modules/structure";
import type { Attribute, Binding, Dialect, Expression, Item, Name, Pattern, Span } from "../syntax/tree";
import { ANY, DYNAMIC, variable } from "../types/build";
import { session } from "../types/session";
import { generalise } from "../types/solver/generalise";
import { Ownership } from "../types/solver/ownership";
import { Search } from "../types/solver/search";
import type { Trigger } from "../types/solver/solver";
import { Solver } from "../types/solver/solver";
import { monomorphic } from "../types/substitute";
import type { Declaration, Nominal, Scheme, Type, Variable } from "../types/type";
import { HAS_DYNAMIC, WEAK } from "../types/type";
import { FactLog } from "./facts";
import { LocalValue } from "./local-value";
import type { MatchRecord } from "./patterns/rows";
import type { Demand, Problem } from "./problems";
import type { Division } from "./regions/division";
import type { RegionCache } from "./regions/join";
import { lastingRigid } from "./regions/lasting";
import { WeakTracker } from "./weak";

export const TOP_LEVEL = WEAK + 1;
const RISKY_SHARE = 0.1;

/** What the context wants of an expression. Without a `demand` it only helps to choose between equal names. */
export interface Expected {
  readonly type: Type;
  readonly demand: Demand | undefined;
}

/** A constraint as the program stated it. */
export interface Obligation extends Trigger {
  readonly at: Span;
  readonly demand: Demand;
  readonly found: Type;
  readonly expected: Type;
  /** Set when the constraint is between a function and its call, and `at` is this argument. */
  readonly argument?: Type;
}

/** A field or constructor that was chosen before the type it belongs to was known. */
export interface Guess {
  readonly name: Name;
  readonly space: "constructor" | "field";
  readonly declaration: Declaration | undefined;
  /** True when other declarations in scope have the name too. */
  readonly hasRivals: boolean;
  type: Type | undefined;
}

/** What earlier attempts at the item have taught. */
export interface Lessons {
  readonly declarations: Map<Name, Declaration | Type>;
  /** String literals that turned out to be formats. */
  readonly formats: Map<Span, Declaration>;
  /** Locally abstract types on which a GADT's equations bear. */
  readonly equated: Set<Name>;
  /**
   * How far what a case demands of one component of a tuple may depend on the others: not at all, as in ML; where the
   * tuple is one value, as in the paper; or also where it is written out from separate variables, and
   * under declared constructors, whose payloads are then followed like those of tags.
   */
  readonly dependence: "none" | "within-values" | "across-variables";
  /** False to give a matched variable its whole type in every case, as OCaml does. */
  readonly narrows: boolean;
  /** True to keep every solution beside the ordinary one, and to use names at their refined types. */
  readonly isFinest: boolean;
  /** True to throw `Tangle` where a plainer treatment of tuples should be tried first. */
  readonly avoidsTangles: boolean;
}

export function noLessons(): Lessons {
  return {
    declarations: new Map(),
    formats: new Map(),
    equated: new Set(),
    dependence: "within-values",
    narrows: true,
    isFinest: false,
    avoidsTangles: false,
  };
}

export interface Settings {
  readonly file: string;
  readonly dialect: Dialect;
  readonly withFacts: boolean;
  /** As under `-nolabels`, an argument may leave out its label. */
  readonly noLabels?: boolean;
  /** The floating attributes in force. */
  readonly attributes?: readonly Attribute[];
  /** Checks a binding against this type, as if it were annotated. */
  readonly imposed?: { binding: Binding; scheme: Scheme };
  /** Infers the type that a function has when only this case of one match is taken. */
  readonly onlyCase?: { match: Expression; index: number };
  /** What earlier checks of this item and its neighbours have left. */
  readonly regionCache?: RegionCache;
  /** True to make no regions. */
  readonly whole?: boolean;
}

export class Inference {
  readonly solver = new Solver();
  readonly weak = new WeakTracker();
  readonly isMl: boolean;
  level = WEAK;
  /** Above zero while a function is checked against one arrow of several, when unreachable code is skipped. */
  overloading = 0;
  /** Set whenever something turns out to be `dynamic`. */
  sawDynamic = false;
  /** Above zero inside a `let rec`. */
  recursing = 0;
  /** Set by `takeRisk`. */
  tookRisk = false;
  /** Set by `equateAbstractTypes`, when the item must be inferred again. */
  isVoid = false;
  /** Whether a tuple, a constructor or a list would have been treated more exactly `across-variables`. */
  lostDependence = false;
  /** Set by `equateAbstractTypes`. */
  metEquations = false;
  hasNarrowed = false;
  /** True for the inference of a region. */
  isApart = false;
  /** Absent where no regions are made. */
  division: Division | undefined;
  /** The attributes around the expression at hand, outermost first. */
  attributes: readonly Attribute[];
  /** The locally abstract types in scope. */
  abstractTypes: readonly Name[] = [];
  /** The innermost match record whose case holds the expression at hand, and that case. */
  enclosingCase: { record: MatchRecord; index: number } | undefined;

  readonly problems: Problem[] = [];
  readonly obligations: Obligation[] = [];
  readonly matches: MatchRecord[] = [];
  readonly guesses: Guess[] = [];
  /** Variables that stand for a parameter or for a part of a matched value, innermost last. */
  readonly inputs: { variable: Variable; at: Span }[] = [];
  readonly uses = new Map<ValueEntry, Span>();
  readonly ownValues = new Set<ValueEntry>();
  readonly namedVariables = new Map<string, Type>();
  /** For a variable, the instance of a declared type through which its fields and payloads are read. */
  readonly instances = new Map<Variable, Nominal>();
  /** In `.ml`, the one arrow as which all calls of an unknown function see it. */
  readonly calls = new Map<Variable, Type>();
  /** Records and labelled calls that look like values, and have turned out to be able to make state. */
  readonly stateful = new Set<Expression>();
  readonly narrowedValues: LocalValue[] = [];
  isFinished = false;
  facts: FactLog | undefined;
  private rigidVariables = 0;

  constructor(
    readonly settings: Settings,
    readonly lessons: Lessons,
    private readonly localChecker: (inference: Inference) => ValueChecker,
  ) {
    this.isMl = settings.dialect === "ml";
    this.attributes = settings.attributes ?? [];
    this.solver.ignoresLabels = settings.noLabels ?? false;
    if (settings.onlyCase) this.overloading++;
    this.facts = settings.withFacts ? new FactLog() : undefined;
  }

  /** An inference that goes on from this place, and shares no state with this one. */
  apart(): Inference {
    const { dependence, narrows } = this.lessons;
    const inner = new Inference(this.settings, { ...noLessons(), dependence, narrows }, this.localChecker);
    inner.isApart = true;
    inner.level = this.level;
    inner.recursing = this.recursing;
    inner.attributes = this.attributes;
    inner.solver.ownership = inner.weak.exempt = new Ownership();
    return inner;
  }

  /** Frees what only inferring needs. */
  finish(): void {
    this.isFinished = true;
    for (const value of this.narrowedValues) value.release();
    this.facts?.trim();
  }

  fresh(level: number = this.level): Variable {
    return variable(Math.max(level, TOP_LEVEL));
  }

  /** True in the part of a long item that lies in none of its regions. */
  get isAroundRegions(): boolean {
    return !!this.division?.takesCases && !this.isApart;
  }

  rigid(name: string): Variable {
    if (!this.isAroundRegions) return variable(this.level, name, true);
    return lastingRigid(this.level, name, this.rigidVariables++);
  }

  report(problem: Problem): void {
    if (problem.kind === "unsupported") this.sawDynamic = true;
    this.problems.push(problem);
  }

  unsupported(at: Span, message: string): Type {
    this.report({ kind: "unsupported", at, message });
    return DYNAMIC;
  }

  refer(name: Name, entry: Entry): void {
    this.facts?.referred.add(name, entry);
  }

  note(node: Expression | Pattern, type: Type): void {
    this.facts?.typed.add(node, type);
  }

  enter(body: Expression, scope: Scope): void {
    this.facts?.entered.add(body, scope);
  }

  bind(name: Name, node: Span, type: Type | Scheme, documentation?: string): LocalValue {
    const definition = { file: this.settings.file, name, node, documentation };
    const entry = new LocalValue(name.text, definition, "kind" in type ? monomorphic(type) : type);
    this.ownValues.add(entry);
    this.refer(name, entry);
    return entry;
  }

  /** States that the value at `at`, of type `found`, must have the type `expected`. */
  require(found: Type, expected: Type, at: Span, demand: Demand, argument?: Type): void {
    if (found === expected || expected === ANY) return;
    if ((found.traits | expected.traits) & HAS_DYNAMIC) this.sawDynamic = true;
    const { solver } = this;
    const obligation: Obligation = { conflicts: [], at, demand, found, expected, argument };
    const firstChoice = solver.choices.length;
    solver.solve(found, expected, { from: { role: "value", at }, by: demand }, obligation);
    const hasChoices = solver.choices.length > firstChoice;
    if (hasChoices || obligation.conflicts.length) this.obligations.push(obligation);
    if (!hasChoices) return;
    new Search(solver, { roots: [], level: WEAK, firstChoice }).decideReady();
    solver.commit();
  }

  /** Holds the type of `at` to what is expected of it, and returns that type. */
  meets(found: Type, expected: Expected | undefined, at: Span): Type {
    if (expected?.demand) this.require(found, expected.type, at, expected.demand);
    return found;
  }

  /** Code that cannot be seen gets the value. */
  escape(type: Type, at: Span): void {
    this.require(type, DYNAMIC, at, { role: "value", at });
  }

  /** Runs `infer` one level deeper, and generalises the types that it gives. */
  generalised(infer: () => Type[], mayIntersect: () => boolean = (): boolean => true): Scheme[] {
    const { level } = this;
    const firstChoice = this.solver.choices.length;
    this.level++;
    const roots = infer();
    this.level = level;
    return generalise(
      this.solver,
      { roots, level, firstChoice, grain: this.isMl ? "coarse" : "exact", keepsAll: this.lessons.isFinest },
      mayIntersect(),
      this.facts?.naming,
    );
  }

  /** The attempt is about to do what can blow up. It gets a short allowance, to leave time for a plainer one. */
  takeRisk(): void {
    const current = session();
    if (!this.tookRisk) current.budget = Math.min(current.budget, current.steps + current.budget * RISKY_SHARE);
    this.tookRisk = true;
  }

  /** A GADT's equations may bear on the locally abstract types in scope. Unless that was foreseen, the attempt is void. */
  equateAbstractTypes(): void {
    const { equated } = this.lessons;
    this.metEquations = true;
    this.isVoid ||= this.abstractTypes.some((name) => !equated.has(name));
    for (const name of this.abstractTypes) equated.add(name);
  }

  /** The scope after an `open`, a module or an exception inside an expression. */
  elaborate(item: Item, scope: Scope, silently: boolean = false): Scope {
    const checker = this.localChecker(this);
    return elaborateLocalItem(item, scope, silently ? { ...checker, report: () => undefined } : checker);
  }

  /** For work that is done again later, and reports its problems then. */
  quietly<Result>(work: () => Result): Result {
    const count = this.problems.length;
    const result = work();
    this.problems.length = count;
    return result;
  }

  /** For code that has been inferred before, and is inferred again only for its types. */
  unobserved<Result>(work: () => Result): Result {
    const { facts, division } = this;
    const lists = [this.problems, this.obligations, this.matches];
    const lengths = lists.map(({ length }) => length);
    this.facts = this.division = undefined;
    const result = work();
    Object.assign(this, { facts, division });
    lists.forEach((list, index) => (list.length = lengths[index]));
    return result;
  }

  within<Result>(attributes: readonly Attribute[], work: () => Result): Result {
    const outer = this.attributes;
    if (attributes.length) this.attributes = [...outer, ...attributes];
    const result = work();
    this.attributes = outer;
    return result;
  }
}

export function hint(type: Type | undefined): Expected | undefined {
  return type && { type, demand: undefined };
}

/** The same demand, on a part of the value. */
export function part(expected: Expected, type: Type): Expected {
  return { type, demand: expected.demand };
}
