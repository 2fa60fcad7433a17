import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { ROOT } from "../cli/command";

describe("the TextMate grammar", () => {
  it("gives the scopes that syntaxes/test expects", () => {
    const tool = require.resolve("vscode-tmgrammar-test/dist/unit.js");
    const args = [tool, "--grammar", "syntaxes/venn.tmLanguage.json", "syntaxes/test/*.venn"];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });
    assert.equal(status, 0, stdout + stderr);
  });
});
