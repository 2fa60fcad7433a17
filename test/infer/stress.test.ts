import assert from "node:assert/strict";
import { Document } from "../ide/support";
import { sized } from "../sweep";
import { EXPLODING, STRESS_PROGRAMS } from "./stress-programs";

const LONGEST = sized(20_000, Infinity);

const statusesOf = ({ analysis }) => analysis.units.flatMap(({ values }) => values.map(({ status }) => status));

describe("the stress programs", () => {
  for (const { name, text } of STRESS_PROGRAMS.filter(({ text }) => text.length <= LONGEST))
    for (const kind of ["ml", "venn"])
      it(`${name}.${kind} is checked in full within the budget`, () => {
        const document = new Document(text, kind);
        assert.deepEqual(document.diagnostics, []);
        assert.deepEqual([...new Set(statusesOf(document))], ["checked"]);
        assert.ok(!document.analysis.units.some(({ isFloor }) => isFloor), "it is on the floor");
      });
});

describe("a binding that cannot be checked", () => {
  it("is too complex past its budget, and its neighbours are unharmed", () => {
    const document = new Document(`let before = 1\n${EXPLODING}let after = before + 1\nlet user = boom 1\n`);
    const reported = document.diagnostics.map((one) => [one.code, document.textAt(one)]);
    assert.deepEqual(reported, [["too-complex", "boom"]]);
    assert.deepEqual(statusesOf(document), ["checked", "failed", "checked", "partial"]);
  });

  it("is an internal error after a fault, and its neighbours are unharmed", () => {
    const document = new Document("let before = 1\nlet faulty = (before, 2)\nlet after = before + 1\n");
    const { body } = document.workspace.treeOf(document.file).items[1].bindings[0];
    Object.defineProperty(body, "items", { get: () => assert.fail("planted") });
    const reported = document.analysis.units.flatMap(({ problems }) =>
      problems.map(({ kind, message }) => [kind, message]),
    );
    assert.deepEqual(reported, [["internal-fault", "planted"]]);
    assert.deepEqual(statusesOf(document), ["checked", "failed", "checked"]);
  });
});
