import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PROGRAMS } from "../modules/programs";

describe("ocamlc accepts just the module programs on which Venn is silent", () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), "venn-modules-"))));
  after(() => rmSync(folder, { recursive: true }));

  for (const [topic, programs] of Object.entries(PROGRAMS))
    for (const [name, [text, errors]] of Object.entries(programs))
      it(`${topic}: ${name}`, () => {
        writeFileSync(join(folder, "main.ml"), text);
        const { status, stderr } = spawnSync("ocamlc", ["-i", "main.ml"], { cwd: folder, encoding: "utf8" });
        assert.equal(status, errors.length ? 2 : 0, stderr);
        assert.doesNotMatch(stderr, /Syntax error/);
      });
});
