import assert from "node:assert/strict";
import { counterexamples, runCampaign } from "./campaign";

const PROGRAMS = 400;

describe(`the theorems, on ${PROGRAMS} generated programs`, () => {
  let campaign;
  before(function () {
    this.timeout(600_000);
    campaign = runCampaign(1, PROGRAMS);
  });

  const holds = (statement, names) =>
    it(statement, () => {
      const refuted = [...campaign.failures].filter(([theorem]) => names.test(theorem));
      assert.equal(refuted.flatMap(([theorem, programs]) => counterexamples(theorem, programs, 1)).join("\n"), "");
    });

  holds("an accepted program is never stuck or undefined, and its values belong to their types", /^soundness/);
  holds("a summary is a true type of its binding", /^summary/);
  holds("a dead case is never taken", /^dead/);
  holds("a missing case matches no pattern", /^missing/);
  holds("what the kinded system accepts, Venn accepts at a type at least as general", /^kinded/);
  holds("what the reference accepts without empty solutions, Venn accepts", /^reference/);
  holds("the checker neither gives up nor fails", /^(?!soundness|summary|dead|missing|kinded|reference)/);

  it("the programs put every theorem to the test", () => {
    const least = {
      "well typed": 0.5,
      "well typed with nested matches": 0.25,
      "values tried against their type": 1,
      "dead cases": 0.5,
      "reports of missing cases": 0.05,
      "items that the kinded system accepts": 0.5,
      "items that the reference accepts": 0.25,
    };
    for (const [what, share] of Object.entries(least))
      assert.ok(campaign.counts[what] >= share * PROGRAMS, `${what}: ${campaign.counts[what]}`);
  });
});
