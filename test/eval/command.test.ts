import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { IS_SWEEP } from "../sweep";

const VENN = join(__dirname, "../../dist/venn.js");

describe("venn run", () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), "venn-run-"))));
  after(() => rmSync(folder, { recursive: true }));

  function run(text, name = "a.venn", flags = []) {
    writeFileSync(join(folder, name), text);
    const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, VENN, "run", name], {
      cwd: folder,
      encoding: "utf8",
    });
    return { status, stdout, stderr };
  }

  it("prints the program's output", () => {
    assert.deepEqual(run('let () = print_endline "é"; prerr_string "e"'), { status: 0, stdout: "é\n", stderr: "e" });
  });

  it("refuses a file with errors, and one that is not .venn", () => {
    const refused = run("let () = print_int 1\nlet x = 1 + true");
    assert.deepEqual([refused.status, refused.stdout], [1, ""]);
    assert.match(refused.stderr, /a\.venn:2:13: error/);
    assert.equal(run("let x = 1", "a.ml").status, 2);
  });

  it("gives the place of an uncaught exception, and of what cannot run", () => {
    assert.deepEqual(run('let () = print_int 1\nlet _ = failwith "no"'), {
      status: 2,
      stdout: "1",
      stderr: 'a.venn:2:9: uncaught exception Failure "no"\n',
    });
    assert.deepEqual(run("let _ = Other.f 1"), { status: 2, stdout: "", stderr: "a.venn:1:9: cannot run Other.f\n" });
  });

  it("ends with the status of exit", () => assert.equal(run("let () = exit 3").status, 3));

  if (IS_SWEEP)
    it("reports endless recursion, and endless allocation", () => {
      assert.match(run("let rec f n = 1 + f n\nlet _ = f 0").stderr, /^a\.venn:1:19: stack overflow/);
      const greedy = run("let rec f l = f (0 :: l)\nlet _ = f []", "a.venn", ["--max-old-space-size=256"]);
      assert.match(greedy.stderr, /^a\.venn:1:\d+: out of memory/);
    });
});
