// Tables and the work budget, which live as long as one piece of work: a binding, a hover, a test.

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
  steps = 0;

  constructor(
    public budget: number,
    /** Without caches, answers are the same and slower; tests compare the two. */
    readonly caching: boolean = true,
  ) {}
}

const LOOSE_TERMS_KEPT = 20_000;

let outermost = new Session(Infinity);
let active = outermost;

export function session(): Session {
  return active;
}

/** Runs `work` in a session of its own. It throws `BudgetExceeded` after `budget` steps. */
export function withSession<Result>(budget: number, work: () => Result, caching: boolean = true): Result {
  if (active === outermost && outermost.terms.size > LOOSE_TERMS_KEPT) active = outermost = new Session(Infinity);
  const enclosing = active;
  active = new Session(budget, caching);
  try {
    return work();
  } finally {
    active = enclosing;
  }
}

/** Work is counted in steps and not in time, so that results are repeatable. */
export function spend(steps: number = 1): void {
  if ((active.steps += steps) > active.budget) throw new BudgetExceeded();
}
