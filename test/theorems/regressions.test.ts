// Programs on which a theorem once failed, and whose fault no diagnostic shows.

import assert from "node:assert/strict";
import { examine } from "./theorems";

describe("the theorems, on programs that once refuted them", () => {
  for (const text of ["let twin cell = match !cell with (first, `C) -> cell := (first, first)"])
    it(text, () => {
      const { failures, counts } = examine({ text, dialect: "ml" }, (theorem) => theorem !== "ocaml").findings;
      assert.deepEqual([failures, counts["summaries tried"]], [[], 1]);
    });
});
