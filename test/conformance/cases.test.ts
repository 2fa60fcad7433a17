import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { report, ROOT, venn } from "../cli/command";
import { faultsOf, isSameType } from "./expectations";

const CASES = join(ROOT, "test/cases");

describe("the annotated cases", () => {
  const names = readdirSync(CASES, { recursive: true, encoding: "utf8" }).filter((name) => /\.(venn|ml)$/.test(name));
  for (const name of names.sort()) {
    it(name, () => {
      const path = join(CASES, name);
      assert.deepEqual(faultsOf(readFileSync(path, "utf8"), report([path])[0]), []);
      const output = path.replace(/\.\w+$/, ".out");
      if (existsSync(output)) assert.equal(venn(["run", path]).stdout, readFileSync(output, "utf8"));
    });
  }
});

describe("the runner of the cases", () => {
  const range = { start: { line: 0 } };
  const mismatch = { code: "type-mismatch", severity: "error", message: "Not an int.", range };
  const binding = { name: "x", type: "int", status: "checked", range };
  const faults = (source, diagnostics, bindings = [binding]) => faultsOf(source, { diagnostics, bindings }).length;

  it("finds a diagnostic that is missing, unexpected or worded otherwise", () => {
    assert.equal(faults("x (* ! type-mismatch: INT *)", [mismatch]), 0);
    assert.equal(faults("x (* ! type-mismatch *)", []), 1);
    assert.equal(faults("x (* ! type-mismatch: string *)", [mismatch]), 1);
    assert.equal(faults("x (* ? uncallable *)", [mismatch]), 1);
  });

  it("finds a wrong type and a binding that was given up on", () => {
    assert.equal(faults("x (* = string *)", []), 1);
    assert.equal(faults("x", [], [{ ...binding, status: "partial" }]), 1);
  });

  it("compares types up to names and order, and no further", () => {
    assert.ok(isSameType("'b & (`B | `A) -> 'a", "(`A | `B) & 'x -> 'y"));
    assert.ok(!isSameType("'a -> 'b -> 'a", "'a -> 'b -> 'b"));
    assert.ok(!isSameType("int * bool", "bool * int"));
  });
});
