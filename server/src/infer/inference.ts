// The state of checking one top-level item.

import { Choices } from "../kinded/reading";
import type { Typed } from "../kinded/reading";
import { translateLent, translateScheme } from "../kinded/translate";
import type { ValueChecker } from "../scopes/contracts";
import type { Entry, Scope, ValueEntry } from "../scopes/entries";
import { elaborateLocalItem } from "../modules/structure";
import type { Attribute, Binding, Dialect, Expression, Item, Name, Pattern, Span } from "../syntax/tree";
import { contains } from "../syntax/walk";
import { ANY, DYNAMIC, variable } from "../types/build";
import { session } from "../types/session";
import { generalise } from "../types/solver/generalise";
import { Search } from "../types/solver/search";
import type { Trigger } from "../types/solver/solver";
import { Solver } from "../types/solver/solver";
import { monomorphic } from "../types/substitute";
import type { Nominal, Scheme, Type, Variable } from "../types/type";
import { HAS_DYNAMIC, WEAK } from "../types/type";
import { FactLog } from "./facts";
import { LocalValue } from "./local-value";
import type { MatchRecord } from "./patterns/rows";
import type { Reading } from "../kinded/reading";
import type { Demand, Problem } from "./problems";
import type { Comparison } from "./verdicts/comparisons";
import type { Statement } from "./verdicts/ignored-values";
import { WeakTracker } from "./weak";

export const TOP_LEVEL = WEAK + 1;
const RISKY_SHARE = 0.1;

/** What the context wants of an expression. */
export interface Expected {
  readonly type: Type;
  readonly demand: Demand;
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

/** How exactly an attempt at an item treats tuples and narrowing. */
export interface Manner {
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
  /** True to solve nothing, and give each variable OCaml's type: the editor needs that much where the sets gave up. */
  readonly onlyNames?: boolean;
}

export const USUAL_MANNER: Manner = {
  dependence: "within-values",
  narrows: true,
  isFinest: false,
  avoidsTangles: false,
};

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
  /** The modules around the item. */
  readonly modules?: readonly string[];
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
  /** Set by the use of a value whose type says nothing, such as `Obj.magic`. */
  sawMagic = false;
  /** Set where only OCaml's reading has the type of what is bound or stored: an existential or a polymorphic field. */
  hasLostType = false;
  /** Above zero inside a `let rec`. */
  recursing = 0;
  /** Set by `takeRisk`. */
  tookRisk = false;
  /** Whether a tuple, a constructor or a list would have been treated more exactly `across-variables`. */
  lostDependence = false;
  hasNarrowed = false;
  /** The attributes around the expression at hand, outermost first. */
  attributes: readonly Attribute[];
  /** The innermost match record whose case holds the expression at hand, and that case. */
  enclosingCase: { record: MatchRecord; index: number } | undefined;

  readonly problems: Problem[] = [];
  readonly obligations: Obligation[] = [];
  readonly matches: MatchRecord[] = [];
  readonly comparisons: Comparison[] = [];
  readonly statements: Statement[] = [];
  /** Variables that stand for a parameter or for a part of a matched value, innermost last. */
  readonly inputs: { variable: Variable; at: Span }[] = [];
  readonly uses = new Map<ValueEntry, Span>();
  readonly ownValues = new Set<ValueEntry>();
  readonly namedVariables = new Map<string, Type>();
  /** For a variable, the instance of a declared type through which its fields and payloads are read. */
  readonly instances = new Map<Variable, Nominal>();
  /** In `.ml`, the one arrow as which all calls of an unknown function see it. */
  readonly calls = new Map<Variable, Type>();
  readonly narrowedValues: LocalValue[] = [];
  isFinished = false;
  facts: FactLog | undefined;
  readonly choices: Choices;

  constructor(
    readonly settings: Settings,
    readonly manner: Manner,
    /** OCaml's reading of the item, and the item. Absent where no expression is inferred. */
    readonly first: { readonly reading: Reading; readonly item: Span } | undefined,
    private readonly localChecker: (inference: Inference) => ValueChecker,
  ) {
    this.choices = first?.reading.choices ?? new Choices();
    this.isMl = settings.dialect === "ml";
    this.attributes = settings.attributes ?? [];
    this.solver.ignoresLabels = settings.noLabels ?? false;
    if (settings.onlyCase) this.overloading++;
    this.facts = settings.withFacts ? new FactLog() : undefined;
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

  /** The set-theoretic form of a type from OCaml's reading. The types of local modules are not the same in both. */
  translate(typed: Typed): Type {
    const { first, settings } = this;
    return translateLent(
      typed,
      ({ definition }) => !!first && definition?.file === settings.file && contains(first.item, definition.name),
    );
  }

  /** The type that OCaml's reading gives a node which the sets cannot type. */
  lent(node: Span): Type {
    const typed = this.choices.opaque.get(node);
    const type = typed ? this.translate(typed) : DYNAMIC;
    if (type.traits & HAS_DYNAMIC) this.sawDynamic = true;
    return type;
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

  note(node: Expression | Pattern, type: Type | (() => Type)): void {
    if (!this.manner.onlyNames) this.facts?.typed.add(node, type);
  }

  enter(body: Expression, scope: Scope): void {
    this.facts?.entered.add(body, scope);
  }

  bind(name: Name, node: Span, type: Type | Scheme, documentation?: string): LocalValue {
    const definition = { file: this.settings.file, name, node, documentation };
    const own = "kind" in type ? monomorphic(type) : type;
    const ocaml = this.manner.onlyNames && !this.first?.reading.verdict.outside && this.choices.binders.get(name);
    const entry = new LocalValue(name.text, definition, ocaml ? translateScheme(ocaml.type) : own);
    this.refer(name, entry);
    return this.own(entry);
  }

  own(entry: LocalValue): LocalValue {
    this.ownValues.add(entry);
    return entry;
  }

  /** States that the value at `at`, of type `found`, must have the type `expected`. */
  require(found: Type, expected: Type, at: Span, demand: Demand, argument?: Type): void {
    if (found === expected || expected === ANY || this.manner.onlyNames) return;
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
    if (expected) this.require(found, expected.type, at, expected.demand);
    return found;
  }

  /** Code that cannot be seen gets the value. */
  escape(type: Type, at: Span): void {
    this.require(type, DYNAMIC, at, { role: "value", at });
  }

  /** Runs `infer` one level deeper, and generalises the types that it gives. */
  generalised(infer: () => Type[], mayIntersect: boolean = true): Scheme[] {
    const { level } = this;
    const firstChoice = this.solver.choices.length;
    this.level++;
    const roots = infer();
    this.level = level;
    return generalise(
      this.solver,
      { roots, level, firstChoice, grain: this.isMl ? "coarse" : "exact", keepsAll: this.manner.isFinest },
      mayIntersect,
      this.facts?.naming,
    );
  }

  /** The attempt is about to do what can blow up. It gets a short allowance, to leave time for a plainer one. */
  takeRisk(): void {
    const current = session();
    if (!this.tookRisk) current.budget = Math.min(current.budget, current.steps + current.budget * RISKY_SHARE);
    this.tookRisk = true;
  }

  /** The scope after an `open`, a module or an exception inside an expression. */
  elaborate(item: Item, scope: Scope): Scope {
    return elaborateLocalItem(item, scope, this.localChecker(this));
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
    const { facts } = this;
    const lists = [this.problems, this.obligations, this.matches, this.comparisons, this.statements];
    const lengths = lists.map(({ length }) => length);
    this.facts = undefined;
    const result = work();
    this.facts = facts;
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

/** The same demand, on a part of the value. */
export function part(expected: Expected, type: Type): Expected {
  return { type, demand: expected.demand };
}
