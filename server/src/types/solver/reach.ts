// What the bounds say about values, as ground types. A variable is at its least value unless a caller can choose it.

import { ANY, arrow, DYNAMIC, EMPTY, intersection, negation, rebuild, union } from "../build";
import { topOfHead } from "../heads";
import { isGround, meet } from "../narrow";
import { spend } from "../session";
import { followPins, unfold } from "../substitute";
import type { Type, Variable } from "../type";
import { isAtom, isFlexible, WEAK } from "../type";
import { flatten } from "./flatten";

export interface Outlook {
  /** What `dynamic` counts as. */
  readonly dynamic: Type;
  /** Whether to count the values that a caller could choose. */
  readonly callers: boolean;
  /** What stands for all that is too deep to look at; `any` if absent. */
  readonly beyond?: Type;
  /** For messages: keeps the inside of arrows, and rigid variables. */
  readonly verbatim?: boolean;
  /** Called on each flexible variable that the answer rests on. */
  readonly visit?: (variable: Variable) => void;
}

export function isOpen(variable: Variable): boolean {
  return variable.open || variable.level === WEAK;
}

/** The answers hold until a bound is added. They look `depth` atoms deep. */
export class Reach {
  private readonly known = new Map<number, Type>();

  constructor(private readonly outlook: Outlook) {}

  /** A supertype of the values that the type has in the solution. */
  values(type: Type, depth: number): Type {
    return this.approximate(type, depth, false);
  }

  /** A supertype of the values that the type admits as a demand. */
  admitted(type: Type, depth: number): Type {
    return this.approximate(type, depth, true);
  }

  private approximate(type: Type, depth: number, upward: boolean): Type {
    if (isGround(type)) return type;
    if (depth < 0) return this.outlook.beyond ?? ANY;
    const key = (type.id * 64 + Math.min(depth, 63)) * 2 + Number(upward);
    let result = this.known.get(key);
    if (result) return result;
    spend();
    this.known.set(key, ANY);
    if (isAtom(type)) result = this.ofAtom(type, depth, upward);
    else result = upward ? this.fromUpperBounds(type, depth) : this.fromLowerBounds(type, depth);
    this.known.set(key, result);
    return result;
  }

  private ofAtom(type: Type, depth: number, upward: boolean): Type {
    const inner = (part: Type, up: boolean): Type => {
      const bounded = this.approximate(part, depth - 1, up);
      const variable = followPins(part);
      if (!this.outlook.verbatim || !isFlexible(variable) || (bounded !== ANY && bounded !== EMPTY)) return bounded;
      // A variable with nothing on this side reads better as its other bound, or as itself.
      const other = this.approximate(part, depth - 1, !up);
      return other !== ANY && other !== EMPTY ? other : type.kind === "arrow" ? variable : ANY;
    };
    if (type.kind !== "arrow") {
      const parts = type.parts.map((part) => inner(part, upward));
      return rebuild(type, parts);
    }
    if (!this.outlook.verbatim) return topOfHead(type);
    return arrow(inner(type.parts[0], !upward), inner(type.parts[1], upward), type.label);
  }

  private ofTerm(term: Type, depth: number, upward: boolean): Type {
    if (isGround(term) || isAtom(term)) return this.approximate(term, depth, upward);
    if (term === DYNAMIC) return upward ? ANY : this.outlook.dynamic;
    if (term.kind === "variable") return this.outlook.verbatim ? term : ANY;
    if (term.kind === "alias") return this.approximate(unfold(term), depth, upward);
    if (term.kind === "negation")
      return this.outlook.verbatim && term.parts[0].kind === "variable" ? term : (this.outlook.beyond ?? ANY);
    const parts = term.parts.map((part) => this.approximate(part, depth, upward));
    return rebuild(term, parts);
  }

  private fromLowerBounds(type: Type, depth: number): Type {
    const members: Type[] = [];
    const enter = (variable: Variable, filter: Type): boolean => {
      if (variable.rigid) return false;
      this.outlook.visit?.(variable);
      if (this.outlook.callers && isOpen(variable)) members.push(meet(this.admitted(variable, depth), filter));
      return true;
    };
    flatten(type, false, enter, (term, filter) => members.push(meet(this.ofTerm(term, depth, false), filter)));
    return union(members);
  }

  private fromUpperBounds(type: Type, depth: number): Type {
    const conjuncts: Type[] = [];
    const emit = (term: Type, filter: Type): void => {
      conjuncts.push(union([this.ofTerm(term, depth, true), negation(filter)]));
    };
    flatten(type, true, (variable) => !variable.rigid, emit);
    return intersection(conjuncts);
  }
}

export const POSSIBLE: Outlook = { dynamic: ANY, callers: true };
export const CERTAIN: Outlook = { dynamic: EMPTY, callers: false, beyond: EMPTY };
