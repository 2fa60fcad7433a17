// Tables and the work budget, which live as long as one piece of work: a binding, a hover, a test.

import { offerInterlude, withInterludes } from "../interlude";
import type { Type } from "./type";

export class BudgetExceeded extends Error {
  constructor() {
    super("the work budget is used up");
  }
}

export class Session {
  /** Equal terms built in one session are one object, which is what ends every cycle. */
  readonly terms = new Map<number, Type>();
  readonly literals = new Map<string, Type>();
  readonly unfolded = new Map<Type, Type>();
  readonly emptiness = new Map<Type, boolean | "assumed">();
  /** The types now taken to be empty, in the order in which they were assumed. */
  readonly assumed: Type[] = [];
  assumptionsUsed = 0;
  steps = 0;

  constructor(
    public budget: number,
    /** Without caches, answers are the same and slower; tests compare the two. */
    readonly caching: boolean = true,
  ) {}

  clear(): void {
    for (const table of [this.terms, this.literals, this.unfolded, this.emptiness]) table.clear();
  }
}

const LOOSE_TERMS_KEPT = 20_000;

const loose = new Session(Infinity);
let active = loose;

export function session(): Session {
  return active;
}

/** True outside every session, where one table serves unrelated pieces of work. */
export function isLoose(): boolean {
  return active === loose;
}

export function within<Result>(inner: Session, work: () => Result): Result {
  const enclosing = active;
  active = inner;
  try {
    return work();
  } finally {
    active = enclosing;
  }
}

/** Runs `work` in a session of its own. It throws `BudgetExceeded` after `budget` steps. */
export function withSession<Result>(budget: number, work: () => Result, caching: boolean = true): Result {
  if (loose.terms.size > LOOSE_TERMS_KEPT) loose.clear();
  return within(new Session(budget, caching), work);
}

let overflows = 0;

/** Whoever recovers from a fault asks this, so that the work can be done again where there is more stack. */
export function isOutOfStack(fault: unknown): boolean {
  if (!(fault instanceof RangeError && fault.message.includes("call stack"))) return false;
  overflows++;
  return true;
}

export function hasRunOutOfStack(): boolean {
  return overflows > 0;
}

/** Like `withSession`, but it gives nothing if the work runs out of steps or of stack. */
export function unlessTooCostly<Result>(budget: number, work: () => Result): Result | undefined {
  try {
    return withSession(budget, work);
  } catch (fault) {
    if (fault instanceof BudgetExceeded || isOutOfStack(fault)) return undefined;
    throw fault;
  }
}

/**
 * For work that a binding happens to be the first to need, and that its budget must not pay for or cut short. Other
 * files share its result, so no interlude may see it half done.
 */
export function outsideSessions<Result>(work: () => Result): Result {
  return withInterludes(undefined, () => within(loose, work));
}

/** Work is counted in steps and not in time, so that results are repeatable. */
export function spend(steps: number = 1): void {
  if ((active.steps += steps) > active.budget) throw new BudgetExceeded();
  if (active !== loose) offerInterlude(steps);
}
