import assert from "node:assert/strict";
import fc from "fast-check";
import { parse, parseType } from "../../server/src/syntax/parse";
import { ancestorsAt } from "../../server/src/syntax/walk";
import { sized } from "../sweep";
import { SAMPLE } from "./sample";
import { FRAGMENTS, ML, MLI, VENN, assertWellFormed } from "./support";

const settings = { seed: 1, numRuns: 10 * Number(process.env.VENN_FUZZ_ROUNDS ?? sized(20, 120)) };
const options = fc.constantFrom(ML, MLI, VENN);
const soup = fc
  .tuple(fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 40, size: "max" }), fc.constantFrom("", " ", " "))
  .map(([fragments, glue]) => fragments.join(glue));
const anyText = fc.oneof(soup, soup, fc.string(), fc.string({ unit: "binary" }));

describe("the parser never throws", function () {
  this.timeout(0);

  it("gives a well-formed tree for any text", () => {
    const starts = fc.constantFrom("", "let f x = ", "type t = ", "module M = ", "class c = ", "let f : ", "let ");
    fc.assert(
      fc.property(starts, anyText, options, (start, text, how) => assertWellFormed(parse(start + text, how))),
      settings,
    );
  });

  it("gives a type within the text for any text", () => {
    fc.assert(
      fc.property(anyText, (text) => {
        const { type, problems } = parseType(text, 5);
        assert.ok(5 <= type.start && type.start <= type.end && type.end <= text.length + 5);
        assert.ok(problems.length <= 1);
      }),
      settings,
    );
  });

  it("gives a well-formed tree for every prefix of a program, with a node at the cursor if it is unfinished", () => {
    for (let length = 0; length <= SAMPLE.length; length += sized(5, 1)) {
      const tree = parse(SAMPLE.slice(0, length), VENN);
      assertWellFormed(tree);
      for (const { end } of tree.problems) assert.notDeepEqual(ancestorsAt(tree, end), []);
    }
  });
});
