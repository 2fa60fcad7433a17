// A short campaign, as tests.

import assert from "node:assert/strict";
import type { Campaign, Selection } from "./campaign";
import { counterexamples, runCampaign } from "./campaign";
import type { GeneratedProgram } from "./generator/program";

interface Suite {
  /** No theorem with such a name is refuted. */
  holds(statement: string, names: RegExp): void;
  /** Each thing is counted at least so many times for each program. */
  isExercised(least: Record<string, number>): void;
}

export function testTheorems(programs: number, isWanted: Selection<GeneratedProgram>): Suite {
  let campaign: Campaign;
  before(function () {
    this.timeout(600_000);
    campaign = runCampaign(1, programs, isWanted);
  });
  return {
    holds: (statement, names) =>
      void it(statement, () => {
        const refuted = [...campaign.failures].filter(([theorem]) => names.test(theorem));
        assert.equal(refuted.flatMap(([theorem, found]) => counterexamples(theorem, found, 1)).join("\n"), "");
      }),
    isExercised: (least) =>
      void it("the programs put every theorem to the test", () => {
        for (const [what, share] of Object.entries(least))
          assert.ok(campaign.counts[what] >= share * programs, `${what}: ${campaign.counts[what]}`);
      }),
  };
}
