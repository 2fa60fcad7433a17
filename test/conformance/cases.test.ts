import assert from "node:assert/strict";
import { join } from "node:path";
import { report } from "../cli/quick-command";
import { faultsOf, isSameType } from "./expectations";
import { testCases } from "./suite";

/** These use installed libraries, or more of the standard one than is built in. `npm run test:ocaml` runs them. */
const NEED_OCAML = [
  ...["flags", "generated", "installed", "starter", "unrelated-file-hides-library"].map((name) =>
    join("projects", name),
  ),
  ...["derivers", "lwt-syntax"].map((name) => join("preprocessed", name)),
  join("textbook", "merge-chain.ml"),
  ...["marshal-behind-signature", "obj-magic-write"].map((name) => join("wrong-answers", `live-${name}.ml`)),
  ...["base-maps", "object-mistakes.ml"].map((name) => join("constructs", name)),
];

describe("the annotated cases, without OCaml", () =>
  testCases(
    (name) => !NEED_OCAML.includes(name),
    (path) => report([path]),
  ));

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

  it("lets information pass on a line without a mark, but for giving up", () => {
    const information = (code) => ({ ...mismatch, code, severity: "information" });
    assert.equal(faults("x", [information("ocaml-refuses")]), 0);
    assert.equal(faults("x", [information("too-complex")]), 1);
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
