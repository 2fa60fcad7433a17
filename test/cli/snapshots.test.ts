// Each program in snapshots/ has its output beside it. After a deliberate change: UPDATE_SNAPSHOTS=1 npm test

import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { SEVERITIES } from "../../server/src/ide/diagnostic";
import { venn } from "./quick-command";

const cwd = join(__dirname, "snapshots");
const FLAGS = {
  types: ["--types"],
  unsupported: ["--hints"],
  "unreturned-tag": ["--hints"],
  "too-complex": ["--budget", "1"],
};
/** No program should cause the first, and only the editor shows the second. */
const NOT_IN_THE_TERMINAL = ["internal-error", "unused"];

describe("the terminal's text", () => {
  for (const program of readdirSync(cwd).filter((name) => !name.endsWith(".snap"))) {
    const { name } = parse(program);
    it(name, async () => {
      const { stdout } = await venn(["check", ...(FLAGS[name] ?? []), program], { cwd });
      if (process.env.UPDATE_SNAPSHOTS) writeFileSync(join(cwd, `${name}.snap`), stdout);
      assert.equal(stdout, readFileSync(join(cwd, `${name}.snap`), "utf8"));
    });
  }

  it("is pinned for every code that a program can cause", () => {
    for (const code of Object.keys(SEVERITIES).filter((code) => !NOT_IN_THE_TERMINAL.includes(code))) {
      assert.ok(readFileSync(join(cwd, `${code}.snap`), "utf8").includes(`[${code}]`), code);
    }
  });

  it("only counts hints unless they are asked for", async () => {
    assert.equal(
      (await venn(["check", "unsupported.ml"], { cwd })).stdout,
      "Checked 1 file: no errors, 1 hint (see --hints). 0% of 1 binding fully checked.\n",
    );
  });
});
