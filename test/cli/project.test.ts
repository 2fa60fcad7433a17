import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { folderWith, report, ROOT, venn } from "./command";

const TOWN = {
  "dune-project": "(lang dune 3.0)",
  "lib/dune": "(library (name shop) (libraries json absent.part) (flags -w -8))",
  "lib/price.ml": "type t = T\nlet a = T\nlet b = Absent.v\nlet c = Json.v\nlet same T = ()\n",
  "bin/dune": "(executable (name main) (libraries shop))",
  "bin/main.ml": "let () = Shop.Price.same Shop.Price.a\n",
  "scripts/stale.ml": 'let n = 1 + "one"\n',
  "_opam/lib/json/META": "",
  "_opam/lib/json/json.ml": "let v = `Null\n",
};
const lastLine = (args, cwd) =>
  venn(["check", ...args], { cwd })
    .stdout.trimEnd()
    .split("\n")
    .at(-1);

describe("venn check in a dune project", () => {
  it("ends with what it could not see", () => {
    const cwd = folderWith(TOWN);
    assert.equal(
      lastLine(["."], cwd),
      "Checked 2 files: no errors, 1 hint (see --hints). 75% of 4 bindings fully checked. " +
        "Left out 1 file that no stanza builds. Missing libraries: absent.part.",
    );
    const { summary } = JSON.parse(venn(["check", "--format", "json", "."], { cwd }).stdout);
    assert.deepEqual(summary, {
      bindings: 4,
      checked: 3,
      missingLibraries: ["absent.part"],
      leftOut: ["scripts/stale.ml"],
    });
  });

  it("checks a file that no stanza builds when it or its folder is named", () => {
    const cwd = folderWith(TOWN);
    for (const paths of [["scripts/stale.ml"], ["scripts"], [".", "scripts/stale.ml"]])
      assert.equal(venn(["check", ...paths], { cwd }).status, 1);
  });

  it("gives a report when every file is left out", () => {
    const cwd = folderWith({ "dune-project": "", dune: "(test (name a) (enabled_if false))", "a.ml": "" });
    assert.deepEqual(report(["."], { cwd }), []);
    assert.equal(lastLine(["."], cwd), "Checked 0 files: no errors. Left out 1 file that no stanza builds.");
  });

  it("checks the folder of an installed library", () => {
    assert.equal(
      lastLine(["_opam/lib/json"], folderWith(TOWN)),
      "Checked 1 file: no errors. 100% of 1 binding fully checked.",
    );
  });

  it("knows a file by one name, through links to it, to its folder and to the project", () => {
    const { "lib/dune": stanza, "lib/price.ml": price, ...rest } = TOWN;
    const [root, library, source] = [rest, { dune: stanza }, { "cost.txt": price }].map((files) => folderWith(files));
    const cwd = folderWith();
    symlinkSync(join(source, "cost.txt"), join(library, "price.ml"));
    symlinkSync(library, join(root, "lib"));
    symlinkSync(root, join(root, "bin/loop"));
    symlinkSync(root, join(cwd, "link"));
    const files = report(["link", join(root, "bin/main.ml")], { cwd });
    const errors = files.flatMap(({ diagnostics }) => diagnostics.filter(({ severity }) => severity === "error"));
    assert.deepEqual([files.map(({ path }) => path), errors], [["link/bin/main.ml", "link/lib/price.ml"], []]);
    assert.equal(files[1].bindings[2].type, "`Null");
    assert.deepEqual(report(["link/lib/price.ml"], { cwd }), [files[1]]);
  });

  it("finds the tag that the README's example misses, even without Yojson", () => {
    const [main] = report([join(ROOT, "examples/weather")]);
    assert.deepEqual(
      main.diagnostics.map(({ message }) => message),
      ["This match has no case for `Offline, so it can fail."],
    );
  });
});

describe("venn project", () => {
  it("prints what was found, and where", () => {
    const cwd = folderWith(TOWN);
    const stdout = `Dune's root: ${cwd}
Standard library: built in, since no OCaml was found
Installed libraries are looked for in:
  _opam/lib (from the local opam switch)

executable main at bin/dune:1
  modules: Main
  libraries: shop

library shop at lib/dune:1
  modules of Shop: Price
  libraries: json absent.part
  flags: -w -8

Installed libraries in use:
  json in _opam/lib/json

Missing libraries:
  absent.part, needed by main, shop

Left out, since no stanza builds them:
  scripts/stale.ml
`;
    assert.deepEqual(venn(["project"], { cwd }), { status: 0, stdout, stderr: "" });
  });

  it("keeps to the stanza of a file, and says when there is none", () => {
    const cwd = folderWith(TOWN);
    assert.doesNotMatch(venn(["project", "bin/main.ml"], { cwd }).stdout, /library shop/);
    assert.match(venn(["project", "scripts/stale.ml"], { cwd }).stdout, /loose files:\n {2}scripts\/stale.ml/);
    assert.match(venn(["project", folderWith()]).stdout, /^No dune project was found/);
  });

  it("fails on a malformed dune file and on a wrong path", () => {
    const cwd = folderWith({ ...TOWN, "bin/dune": "(executable \x1b[2J" });
    const { status, stdout } = venn(["project"], { cwd });
    assert.deepEqual(
      [status, stdout.includes("bin/dune:1:1: error[invalid-project]"), stdout.includes("\x1b")],
      [1, true, false],
    );
    assert.deepEqual(venn(["project", "nowhere"], { cwd }), {
      status: 2,
      stdout: "",
      stderr: "venn: nowhere: There is no such file or folder.\n",
    });
  });
});
