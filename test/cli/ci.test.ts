import assert from "node:assert/strict";
import { join } from "node:path";
import { folderWith } from "./command";
import { venn } from "./quick-command";

const PROJECT = {
  "dune-project": "(lang dune 2.9)",
  "lib/dune": "(library (name trips))",
  "lib/fare.ml": "let fare = function `Bus -> 2\n",
  "bin/dune": "(executable (name main) (libraries trips))",
  "bin/main.ml": "let trip = Trips.Fare.fare `Ferry\n",
};
const DEAD_CASE = "let cost = function _ -> 0 | `Bus -> 2\n";
const OUTSIDE_CI = { GITHUB_WORKSPACE: "" };

describe("venn check in continuous integration", () => {
  it("checks the whole project when it is given no path", async () => {
    const root = folderWith(PROJECT);
    for (const cwd of [root, join(root, "lib")]) {
      const { status, stdout } = await venn(["check"], { cwd });
      assert.equal(status, 1);
      assert.match(stdout, /bin.main\.ml:1:28: error[^]*Checked 2 files: 1 error/);
    }
  });

  it("checks the current folder outside a project, and refuses an empty one", async () => {
    assert.match(
      (await venn(["check"], { cwd: folderWith({ "a.venn": "let a = 1" }) })).stdout,
      /Checked 1 file: no errors/,
    );
    assert.equal((await venn(["check"], { cwd: folderWith() })).status, 2);
  });

  it("fails on a warning only with --deny-warnings, and never on a hint", async () => {
    const cwd = folderWith({ "dead.venn": DEAD_CASE, "hint.ml": "let a = [%unknown]" });
    assert.equal((await venn(["check"], { cwd })).status, 0);
    assert.equal((await venn(["check", "--deny-warnings"], { cwd })).status, 1);
    assert.equal((await venn(["check", "--deny-warnings", "--hints", "hint.ml"], { cwd })).status, 0);
  });

  it("writes GitHub's annotations, with paths from the root of the checkout", async () => {
    const root = folderWith(PROJECT);
    const { stdout } = await venn(["check", "--format", "github"], {
      cwd: join(root, "bin"),
      env: { GITHUB_WORKSPACE: root },
    });
    const [annotation, last] = stdout.trimEnd().split("\n");
    const place = "file=bin/main.ml,line=1,endLine=1,col=28,endColumn=33";
    assert.ok(annotation.startsWith(`::error ${place},title=venn non-exhaustive-match::fare has no case`), annotation);
    assert.match(annotation, /%0A.*fare\.ml:1:12: This match has no case/);
    assert.match(last, /^Checked 2 files: 1 error/);
  });

  it("lets no file name start a workflow command", async () => {
    const cwd = folderWith({ "a,b%\n::error::c.venn": DEAD_CASE });
    const lines = (await venn(["check", "--format", "github"], { cwd, env: OUTSIDE_CI })).stdout.trimEnd().split("\n");
    assert.equal(lines.length, 2);
    assert.ok(lines[0].startsWith("::warning file=a%2Cb%25%0A%3A%3Aerror%3A%3Ac.venn,line=1,"), lines[0]);
  });

  it("writes SARIF, in which a message makes no link and an unreadable path fails the run", async () => {
    const cwd = folderWith({ ...PROJECT, "a b.venn": 'let f = function "[x](y) {0}" -> 1\nlet g : [] = [1]\n' });
    const args = ["check", "--format", "sarif", "bin", "a b.venn", "absent.ml"];
    const { status, stdout } = await venn(args, { cwd, env: OUTSIDE_CI });
    const { version, runs } = JSON.parse(stdout);
    const [{ results, invocations, tool }] = runs;
    assert.deepEqual([status, version, invocations[0].executionSuccessful], [2, "2.1.0", false]);
    assert.deepEqual(
      tool.driver.rules.map(({ id }) => id),
      ["non-exhaustive-match", "type-mismatch"],
    );
    assert.deepEqual(results[0].locations[0].physicalLocation, {
      artifactLocation: { uri: "bin/main.ml", uriBaseId: "%SRCROOT%" },
      region: { startLine: 1, startColumn: 28, endLine: 1, endColumn: 34 },
    });
    assert.equal(results[0].relatedLocations.at(-1).physicalLocation.artifactLocation.uri, "lib/fare.ml");
    assert.equal(results[1].locations[0].physicalLocation.artifactLocation.uri, "a%20b.venn");
    assert.match(results[1].message.text, /\\\[\\\]/);
  });
});
