import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT, venn } from "../cli/command";
import { faultsOf } from "./expectations";

const CASES = join(ROOT, "test/cases");

/** A folder with a `dune-project` is one case. */
function casesIn(folder: string): string[] {
  if (existsSync(join(CASES, folder, "dune-project"))) return [folder];
  return readdirSync(join(CASES, folder), { withFileTypes: true }).flatMap((entry) => {
    const name = join(folder, entry.name);
    return entry.isDirectory() ? casesIn(name) : /\.(venn|ml)$/.test(name) ? name : [];
  });
}

function checkProject(path: string, files) {
  const faults = files.flatMap((file) =>
    faultsOf(readFileSync(file.path, "utf8"), file, true).map((fault) => `${file.path}, ${fault}`),
  );
  assert.deepEqual(faults, []);
  const all = readdirSync(path, { recursive: true, encoding: "utf8" }).map((name) => join(path, name));
  for (const source of all.filter((name) => /\.mli?$/.test(name) && /\(\* [!=] /.test(readFileSync(name, "utf8"))))
    assert.ok(
      files.some((file) => file.path === source),
      `${source} is not in the report`,
    );
}

/** One test for each case whose name is chosen. `reportOn` gives the files of the JSON report on a path. */
export function testCases(isChosen: (name: string) => boolean, reportOn) {
  for (const name of casesIn("").filter(isChosen).sort()) {
    it(name, async () => {
      const path = join(CASES, name);
      const files = await reportOn(path);
      if (statSync(path).isDirectory()) return checkProject(path, files);
      const [file] = files;
      const hasError = file.diagnostics.some(({ code }) => ["type-mismatch", "non-exhaustive-match"].includes(code));
      if (basename(name).startsWith("fails-")) return assert.ok(hasError, "it must get an error, on any line");
      const faults = faultsOf(readFileSync(path, "utf8"), file);
      // These are about what cannot be seen, and need only have no case called dead.
      const isExcused = (fault: string) => basename(name).startsWith("live-") && /is partial$|^no binding/.test(fault);
      assert.deepEqual(
        faults.filter((fault) => !isExcused(fault)),
        [],
      );
      const output = path.replace(/\.\w+$/, ".out");
      if (existsSync(output)) assert.equal(venn(["run", path]).stdout, readFileSync(output, "utf8"));
    });
  }
}
