// What the checks of one program have found.

import type { Problem } from "../../server/src/infer/problems";
import type { Span } from "../../server/src/syntax/tree";
import { printType } from "../../server/src/types/print";
import { BudgetExceeded, withSession } from "../../server/src/types/session";

const ORACLE_BUDGET = 300_000;

export interface Failure {
  readonly theorem: string;
  readonly detail: string;
}

export class Findings {
  readonly failures: Failure[] = [];
  /** How often each thing was put to the test. */
  readonly counts: Record<string, number> = {};

  constructor(private readonly text: string) {}

  count(what: string, times: number | boolean = 1): void {
    this.counts[what] = (this.counts[what] ?? 0) + Number(times);
  }

  fail(theorem: string, detail: string): void {
    this.failures.push({ theorem, detail });
  }

  quote({ start, end }: Span): string {
    return `"${this.text.slice(start, end).slice(0, 80)}" at ${start}`;
  }

  describe(problem: Problem): string {
    const types =
      problem.kind === "mismatch" ? [problem.found, problem.expected] : "missing" in problem ? [problem.missing] : [];
    const reason = "message" in problem ? problem.message : types.map((type) => printType(type)).join(" against ");
    return `${problem.kind} ${this.quote(problem.at)} ${reason}`;
  }

  /** The test's own work on types has a budget too, and what it gives up on is counted. */
  bounded(work: () => void): void {
    try {
      withSession(ORACLE_BUDGET, work);
    } catch (error) {
      if (!(error instanceof BudgetExceeded)) throw error;
      this.count("checks given up");
    }
  }
}
