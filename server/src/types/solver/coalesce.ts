// Turning bounds into types: in an output a variable becomes the union of itself and its lower bounds, and in an input
// the intersection of itself and its upper bounds. A type that is met again inside itself becomes recursive.

import { ANY, conjunctsOf, EMPTY, intersection, membersOf, negation, rebuild, union, variable } from "../build";
import { meet } from "../narrow";
import { BudgetExceeded, spend } from "../session";
import { unfold } from "../substitute";
import type { Type, Variable, Variance } from "../type";
import { CONTRAVARIANT, COVARIANT, GENERIC, INVARIANT, isAtom, UNUSED } from "../type";
import { polarityOfPart } from "../variance";
import { flatten } from "./flatten";
import type { Equation } from "./knots";
import type { Grain } from "./merge-bounds";
import { joinOutputs, mergeInputs } from "./merge-bounds";

export interface Reading {
  /** Variables of this level or lower stay as they are. */
  readonly level: number;
  readonly grain?: Grain;
  /** Past this many recursive types, `TooManyStates` is thrown. */
  readonly mostStates?: number;
  /** What stands for the variable itself, beside its bounds. */
  self(found: Variable, upward: boolean): Type | undefined;
  /** What stands for the variable in place of its bounds. Every variable at an invariant place must have this. */
  instead(found: Variable, polarity: Variance): Type | undefined;
}

/** Twice the nesting that the parser allows. A deeper type costs far more time than its steps tell. */
const DEEPEST = 4000;

export class TooManyStates extends Error {}

export function boundsOf({ lower, upper }: Variable, polarity: Variance): Type {
  return polarity === COVARIANT ? union(lower.map(({ type }) => type)) : intersection(upper.map(({ type }) => type));
}

export class Coalescer {
  /** The recursive types found so far, each under the variable that stands for it. */
  readonly equations = new Map<Variable, Equation>();
  private readonly done = new Map<number, Type>();
  private readonly underWay = new Map<number, { unknown: Variable | undefined; atoms: number }>();
  private atoms = 0;
  private states = 0;
  /** Counts the cycles met outside every atom. What is worked out inside one is incomplete, and is not kept. */
  private cuts = 0;

  private readonly grain: Grain;

  constructor(private readonly reading: Reading) {
    this.grain = reading.grain ?? "exact";
  }

  expand(type: Type, polarity: Variance): Type {
    if (type.level <= this.reading.level) return type;
    if (polarity === UNUSED) return ANY;
    const known = this.done.get(type.id * 4 + polarity);
    if (known) return known;
    if (polarity === INVARIANT && type.kind === "variable")
      return type.pinned ? this.expand(type.pinned, polarity) : (this.reading.instead(type, polarity) ?? type);
    const { cuts } = this;
    const isPlain = polarity === INVARIANT || isAtom(type) || type.kind === "alias";
    const result = isPlain ? this.expandParts(type, polarity) : this.expandBounded(type, polarity);
    if (cuts === this.cuts) this.done.set(type.id * 4 + polarity, result);
    return result;
  }

  /** Terms with one head are merged first, so that a recursive type has one state for each set of variables. */
  private expandBounded(type: Type, polarity: Variance): Type {
    const terms = this.termsOf(type, polarity);
    const upward = polarity === CONTRAVARIANT;
    const merge = (types: Type[]): Type => (upward ? mergeInputs(types) : joinOutputs(types, this.grain));
    return this.once(upward ? intersection(terms) : union(terms), polarity, () => {
      const structured = terms.filter((term) => term.kind !== "variable" && term.level > this.reading.level);
      const opened = terms.map((term) =>
        term.kind === "alias" && structured.length > 1 && structured.includes(term) ? unfold(term) : term,
      );
      const merged = structured.length > 1 ? (upward ? conjunctsOf : membersOf)(merge(opened)) : terms;
      return merge(merged.map((term) => this.expandParts(term, polarity)));
    });
  }

  /** The bounds of a variable on one side, without the variable itself. */
  expandBounds(found: Variable, polarity: Variance): Type {
    return this.expandBounded(boundsOf(found, polarity), polarity);
  }

  /** To `widen`, recursive types are unfolded, and an output keeps every atom that some value of it passes as. */
  termsOf(type: Type, polarity: Variance, widens: boolean = false): Type[] {
    const upward = polarity === CONTRAVARIANT;
    const terms: Type[] = [];
    const emit = (term: Type, filter: Type): void => {
      const passed = upward ? union([term, negation(filter)]) : meet(term, filter);
      const isWhole = widens && !upward && passed !== EMPTY && (term.kind === "tag" || term.kind === "tuple");
      terms.push(isWhole ? term : passed);
    };
    const enter = (found: Variable, filter: Type): boolean => {
      if (found.level <= this.reading.level || found.level === GENERIC) return false;
      const instead = this.reading.instead(found, polarity);
      const self = instead ?? this.reading.self(found, upward);
      if (self) emit(self, filter);
      return !instead;
    };
    const keep = (term: Type, filter: Type): void => {
      if (term.kind !== "variable" || term.level <= this.reading.level || term.level === GENERIC) emit(term, filter);
    };
    flatten(type, upward, enter, keep, widens);
    return terms;
  }

  private expandParts(type: Type, polarity: Variance): Type {
    if (type.level <= this.reading.level || type.kind === "variable") return type;
    spend();
    const guards = Number(isAtom(type) || type.kind === "alias");
    if ((this.atoms += guards) > DEEPEST) throw new BudgetExceeded();
    const parts = type.parts.map((part, index) => this.expand(part, polarityOfPart(type, index, polarity)));
    this.atoms -= guards;
    return rebuild(type, parts);
  }

  private once(type: Type, polarity: Variance, compute: () => Type): Type {
    const key = type.id * 4 + polarity;
    const known = this.done.get(key);
    if (known) return known;
    const pending = this.underWay.get(key);
    if (pending?.atoms === this.atoms) {
      this.cuts++;
      return polarity === COVARIANT ? EMPTY : ANY;
    }
    if (pending && !pending.unknown && ++this.states > (this.reading.mostStates ?? Infinity)) throw new TooManyStates();
    if (pending) return (pending.unknown ??= variable(GENERIC));
    const entry = { unknown: undefined as Variable | undefined, atoms: this.atoms };
    this.underWay.set(key, entry);
    const { cuts } = this;
    const body = compute();
    this.underWay.delete(key);
    if (entry.unknown) this.equations.set(entry.unknown, { body, polarity });
    if (cuts === this.cuts) this.done.set(key, entry.unknown ?? body);
    return entry.unknown ?? body;
  }
}
