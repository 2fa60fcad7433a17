// Summaries of real code, beside what the compiler prints for it.

import assert from "node:assert/strict";
import { join } from "node:path";
import { formatFindings, totalOf } from "./agreement/findings";
import { libraryNamed } from "./agreement/libraries";
import { columnOf, measurePrograms, measureSummaries } from "./agreement/summaries";

const SHARE_WANTED = 0.99;

describe("the length of summaries", function () {
  this.timeout(900_000);

  it("is nearly always at most that of OCaml's type, unless they say more about tags", () => {
    const { rows, findings } = measureSummaries(
      ["cohttp", "lwt", "re", "uri", "yojson"].map((one) => libraryNamed(one)),
    );
    const { bindings, longer } = totalOf(rows);
    const listed = formatFindings(findings.filter(({ heading }) => heading === "Longer"));
    assert.ok(bindings > 2000);
    assert.ok(longer <= (1 - SHARE_WANTED) * bindings, listed.join("\n"));
  });

  it("is at most 1.5 times OCaml's for each program on tags", () => {
    const { rows } = measurePrograms(join(__dirname, "../cases/textbook"));
    assert.ok(totalOf(rows).bindings > 100);
    assert.deepEqual(
      Object.keys(rows).filter((name) => rows[name]["too long"]),
      [],
    );
  });

  it("is excused only by a tag, in a type that is not OCaml's own", () => {
    assert.equal(columnOf({ summary: "int", ocaml: "int", isSame: true }), "no longer");
    assert.equal(columnOf({ summary: "`A | `B", ocaml: "ab", isSame: false }), "more on tags");
    assert.equal(columnOf({ summary: "[ `A | `B ]", ocaml: "ab", isSame: true }), "longer");
    assert.equal(columnOf({ summary: "int * int", ocaml: "point", isSame: false }), "longer");
  });
});
