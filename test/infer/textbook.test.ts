// The programs that tags are for. The sets must type them, and with room to spare: the floor would hide a failure.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DEFAULT_BUDGET } from "../../server/src/infer/item";
import { Document } from "../ide/support";

const FOLDER = join(__dirname, "../cases/textbook");
/** The first needs `Map`. The guarded `_` of the second puts every value in its domain in `.venn`, so it needs the floor. */
const ONLY_AS_ML = ["merge-chain.ml", "pretty-printer.ml"];

describe("a textbook program", () => {
  for (const name of readdirSync(FOLDER).filter((one) => !one.endsWith(".out")))
    for (const kind of ONLY_AS_ML.includes(name) ? ["ml"] : ["ml", "venn"])
      it(`needs no floor within a quarter of the budget: ${name} as .${kind}`, () => {
        const document = new Document(readFileSync(join(FOLDER, name), "utf8"), kind, {}, DEFAULT_BUDGET / 4);
        const { units } = document.analysis;
        assert.ok(units.length > 2);
        assert.deepEqual(
          units.filter(({ isFloor }) => isFloor).map(({ item }) => document.textAt({ at: item })),
          [],
        );
        assert.deepEqual(
          document.diagnostics.filter(({ severity, code }) => severity === "error" || code === "too-complex"),
          [],
        );
      });
});

describe("a recursive type", () => {
  const exactOf = (text: string) => new Document(text, "venn").report.bindings.at(-1).exact;

  it("has no variable that only passes on what the result holds anyway", () => {
    const text = readFileSync(join(FOLDER, "lambda-normalise.venn"), "utf8");
    assert.equal(new Document(text, "venn").analysis.units[3].values[0].entry.scheme.variables.length, 0);
  });

  it("keeps a variable through which other values come", () => {
    const text = "let rec last = function `Next t -> last t | `Stop x -> x\nlet it = last (`Next (`Stop `Mine))";
    assert.equal(exactOf(text), "`Mine");
  });
});
