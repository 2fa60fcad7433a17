import { IS_SWEEP, sized } from "../sweep";
import { FEATURES } from "./generator/world";
import { testTheorems } from "./suite";

const PROGRAMS = sized(60, 600);

describe(`the theorems, on ${PROGRAMS} generated programs`, () => {
  const { holds, isExercised } = testTheorems(PROGRAMS, (theorem) => theorem !== "ocaml");

  holds("an accepted program is never stuck or undefined, and its values belong to their types", /^soundness/);
  holds("a summary is a true type of its binding", /^summary/);
  holds("a dead case is never taken", /^dead/);
  holds("a missing case matches no pattern", /^missing/);
  holds("what the kinded system accepts, Venn accepts at a type at least as general", /^kinded/);
  holds("what the reference accepts without empty solutions, Venn accepts", /^reference/);
  holds("the checker neither gives up nor fails", /^(?!soundness|summary|dead|missing|kinded|reference)/);

  const common = FEATURES.filter((feature) => feature !== "long items");
  // A sample is too small to hold every feature.
  if (IS_SWEEP)
    isExercised({
      "well typed": 0.5,
      "well typed with nested matches": 0.2,
      "well typed with long items": 1 / PROGRAMS,
      ...Object.fromEntries(common.map((feature) => [`well typed with ${feature}`, 0.02])),
      "values tried against their type": 1,
      "summaries tried": 1,
      "dead cases": 0.5,
      "reports of missing cases": 0.05,
      "items that the kinded system accepts": 0.5,
      "items that the reference accepts": 0.25,
    });
});
