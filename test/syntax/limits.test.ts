import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { MAX_SOURCE_LENGTH, OUT_OF_STACK, TOO_DEEP } from "../../server/src/syntax/limits";
import { parse, parseType } from "../../server/src/syntax/parse";
import { ML, VENN } from "./support";

const codes = (text) => parse(text, VENN).problems.map(({ code }) => code);

/** The messages for `let x = opener...opener 1 closer...closer`, from a process with a stack of `kilobytes`. */
function messagesWithStack(kilobytes, cases) {
  const script = `
    const { parse } = require(${JSON.stringify(join(__dirname, "../../server/src/syntax/parse"))});
    const messages = ${JSON.stringify(cases)}.map(([opener, closer, n]) =>
      parse("let x = " + opener.repeat(n) + "1" + closer.repeat(n), ${JSON.stringify(ML)}).problems.map((p) => p.message));
    console.log(JSON.stringify(messages));`;
  const flags = [`--stack-size=${kilobytes}`, "--import=tsx", "-e", script];
  return JSON.parse(execFileSync(process.execPath, flags, { encoding: "utf8" }));
}

describe("limits", function () {
  this.timeout(0);

  for (const link of ["let a = 1 in ", "f (); ", "if a then 1 else ", "1 :: ", "1, ", "f "]) {
    it(`allows a chain of 10,000 "${link}"`, () => assert.deepEqual(codes(`let x = ${link.repeat(10_000)}y`), []));
  }

  it("allows a long list and a long file", () => {
    assert.deepEqual(codes(`let x = [${"1; ".repeat(10_000)}]`), []);
    assert.equal(parse("let x = 1\n".repeat(50_000), ML).items.length, 50_000);
  });

  it("allows nesting up to the limit with the command's stack", () => {
    const cases = [
      ["let a = ", " in a", 1500],
      ["(let a = ", " in a)", 1500],
      ["f (", ")", 1990],
      ["(", ")", 2000],
      ["1 + ", "", 2000],
    ];
    assert.deepEqual(messagesWithStack(6000, cases), [[], [], [], [TOO_DEEP], [TOO_DEEP]]);
  });

  it("turns a stack overflow into a problem", () => {
    assert.deepEqual(messagesWithStack(400, [["(", ")", 1900]]), [[OUT_OF_STACK]]);
  });

  for (const [start, link] of [
    ["let x = ", "("],
    ["let x = ", "! "],
    ["let x = r", ".f"],
    ["let x = ", "a @ "],
    ["let x = ", "fun a -> "],
    ["let ", "["],
    ["type t = int", " list"],
    ["type t = ", "a -> "],
    ["type t = ", "a & "],
    ["", "module M = struct "],
    ["module M = F", "(X)"],
  ]) {
    it(`refuses an endless "${link}"`, () =>
      assert.deepEqual(codes(start + link.repeat(1e6 / link.length)), ["limit-exceeded"]));
  }

  it("measures the depth of the tree, not of each chain", () => {
    const chain = " + 1".repeat(900);
    assert.deepEqual(codes(`let x = (1${chain})${chain}`), []);
    assert.deepEqual(codes(`let x = ((1${chain})${chain})${chain}`), ["limit-exceeded"]);
  });

  it("recovers from many unclosed modules, one inside the other", () => {
    assert.deepEqual(new Set(codes("module M = struct\n".repeat(100))), new Set(["syntax-error"]));
  });

  it("refuses a huge text, a NUL and a deep type alone", () => {
    assert.deepEqual(codes(" ".repeat(MAX_SOURCE_LENGTH + 1)), ["limit-exceeded"]);
    assert.deepEqual(codes("l\0e\0t\0\n\0"), ["syntax-error"]);
    assert.equal(parseType("(".repeat(1e6)).problems[0].code, "limit-exceeded");
  });
});
