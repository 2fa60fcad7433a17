import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { report, ROOT, venn } from "../cli/command";
import { faultsOf } from "./expectations";

const CASES = join(ROOT, "test/cases");

/** One test for each case whose name is chosen. */
export function testCases(isChosen: (name: string) => boolean, env = {}) {
  const names = readdirSync(CASES, { recursive: true, encoding: "utf8" }).filter((name) => /\.(venn|ml)$/.test(name));
  for (const name of names.filter(isChosen).sort()) {
    it(name, () => {
      const path = join(CASES, name);
      assert.deepEqual(faultsOf(readFileSync(path, "utf8"), report([path], { env })[0]), []);
      const output = path.replace(/\.\w+$/, ".out");
      if (existsSync(output)) assert.equal(venn(["run", path]).stdout, readFileSync(output, "utf8"));
    });
  }
}
