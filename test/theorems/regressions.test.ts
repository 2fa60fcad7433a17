// Programs on which a theorem once failed, and whose fault no diagnostic shows.

import assert from "node:assert/strict";
import { checkProgram } from "./layout";
import { examine } from "./theorems";

describe("the theorems, on programs that once refuted them", () => {
  for (const text of ["let twin cell = match !cell with (first, `C) -> cell := (first, first)"])
    it(text, () => {
      const { failures, counts } = examine({ text, dialect: "ml" }, (theorem) => theorem !== "ocaml").findings;
      assert.deepEqual([failures, counts["summaries tried"]], [[], 1]);
    });
});

describe("an existential that is read after OCaml has refused a write to it", () => {
  it("is not called checked", () => {
    const text = `type _ many = Only : 'a -> 'a list many
      type 'a box = { mutable item : 'a Lazy.t list many }
      let box = { item = Only (lazy \`A) }
      let () = box.item <- Only (lazy box)
      let read = match Lazy.force (match (box.item : _ list many) with Only tag -> tag) with \`B -> 0 | _ -> 1`;
    assert.equal(checkProgram({ text, dialect: "ml" }).units.at(-1)?.values[0].status, "partial");
  });
});
