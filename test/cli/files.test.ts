import assert from "node:assert/strict";
import { folderWith } from "./command";
import { report, venn } from "./quick-command";

const PROGRAM = '(* café *)\nlet f = function\n | `A -> "é"\n | `B -> "b"\nlet n = (* é *) f `C\n';
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("a file, however it was saved", () => {
  const variants = {
    CRLF: PROGRAM.replaceAll("\n", "\r\n"),
    "a byte-order mark": `\ufeff${PROGRAM}`,
    "UTF-16LE": utf16(`\ufeff${PROGRAM}`),
    "UTF-16BE": utf16(`\ufeff${PROGRAM}`).swap16(),
    "Latin-1": Buffer.from(PROGRAM, "latin1"),
    tabs: PROGRAM.replaceAll("\n ", "\n\t"),
    "no final newline": PROGRAM.trimEnd(),
  };
  let plain;
  before(async () => {
    plain = await report(["."], { cwd: folderWith({ "a.venn": PROGRAM }) });
    assert.deepEqual(plain[0].diagnostics[0].range.start, { line: 4, character: 18 });
  });
  for (const [name, content] of Object.entries(variants)) {
    it(`gives the same report with ${name}`, async () => {
      assert.deepEqual(await report(["."], { cwd: folderWith({ "a.venn": content }) }), plain);
      assert.deepEqual(await report(["--stdin-name", "a.venn", "-"], { input: content }), plain);
    });
  }

  it("may be empty", async () => {
    assert.deepEqual(await report(["-"], { input: "" }), [{ path: "stdin.venn", bindings: [], diagnostics: [] }]);
  });

  it("may have spaces, accents and a leading dash in its path", async () => {
    const path = "-mes données/été #1 100%.venn";
    const { status, stdout } = await venn(["check", "--", path], { cwd: folderWith({ [path]: PROGRAM }) });
    assert.equal(status, 1);
    assert.ok(stdout.startsWith(`${path}:5:19: error`), stdout);
  });

  it("gets one message if it is binary", async () => {
    const cwd = folderWith({ "a.ml": Uint8Array.from({ length: 4096 }, (_, i) => (i * 37) % 256) });
    const stderr = "venn: a.ml: This is not a text file: it holds NUL bytes.\n";
    assert.deepEqual(await venn(["check", "a.ml"], { cwd }), { status: 2, stdout: "", stderr });
  });
});

describe("the underlined line", () => {
  const excerptOf = async (input) => (await venn(["check", "-"], { input })).stdout.split("\n").slice(0, 3);

  it("counts an emoji as two code units in JSON, one character in the column and two cells on the screen", async () => {
    const input = 'let p = "😀漢e\u0301", nope';
    assert.equal((await report(["-"], { input }))[0].diagnostics[0].range.start.character, 17);
    const [header, , marks] = await excerptOf(input);
    assert.match(header, /^stdin.venn:1:17:/);
    assert.equal(marks, `     | ${" ".repeat(17)}^^^^`);
  });

  it("stays aligned after tabs", async () => {
    const [, line, marks] = await excerptOf("let p =\t\tnope");
    assert.equal(marks.indexOf("^"), line.indexOf("nope"));
  });

  it("shows only the part of a very long line that is around the place", async () => {
    const [, line, marks] = await excerptOf(`let p = "${"x".repeat(9000)}", nope, "${"y".repeat(9000)}"`);
    assert.ok(line.length < 200, line);
    assert.equal(marks.indexOf("^"), line.indexOf("nope"));
  });

  it("passes no control character to the terminal, from a line, a type or a path", async () => {
    const cwd = folderWith({ "a\x1b[2J.venn": 'let s = "\x1b[2J\x07\u202e\x9b"\nlet n = 1 + "\x1b]0;x\x07"\n' });
    const { stdout } = await venn(["check", "--types", "."], { cwd });
    assert.match(stdout, /␛/);
    assert.doesNotMatch(stdout.replaceAll("\n", ""), /[\p{Cc}\u202e]/u);
  });
});
