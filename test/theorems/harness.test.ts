// The theorems are worth only as much as their checks can refute.

import assert from "node:assert/strict";
import { runText, analyseText } from "../eval/support";
import { pathOf } from "./execution";
import type { Program } from "./generator/program";
import { generateProgram } from "./generator/program";
import { checkProgram } from "./layout";
import { Prober } from "./membership";
import { createRandom } from "./random";
import { shrink } from "./shrink";

function isRefuted(expression: string, type: string): boolean {
  const { run } = runText(`let it = ${expression}`, { unchecked: true, fuel: 1000 });
  const { scheme } = analyseText(`external it : ${type} = "it"`).units[0].values[0].entry;
  const prober = new Prober(createRandom(1), {
    call: (callee, argument) => run.call(callee, argument),
    constructorNamed: (name) => run.environment.find("constructor", pathOf(name)),
    recordWith: (field) => run.environment.find("field", pathOf(field)),
  });
  return Array.from({ length: 10 }, () => prober.refute(run.valueOf("it"), scheme)).some(Boolean);
}

describe("the test of a value against a type", () => {
  for (const [expression, right, wrong] of [
    ["[`A 1; `B]", "(`A of int | `B) list", "(`A of 2 | `B) list"],
    ["(1, true)", "int * bool", "int * bool \\ any * true"],
    ["function `A -> 1 | `B -> 2", "`A | `B -> int", "`A | `B | `C -> int"],
    ["function `A -> `B | x -> x", "'a -> `B | 'a", "'a -> 'a"],
    ["fun x y -> x", "'a -> 'b -> 'a", "'a -> 'b -> 'b"],
    ["fun f -> f 1 + 1", "(int -> int) -> int", "(0 -> int) -> int"],
    ["function x :: _ -> x | [] -> 0", "int list -> int", "any list -> int"],
  ])
    it(`gives ${expression} the type ${right}, and not ${wrong}`, () =>
      assert.deepEqual([isRefuted(expression, right), isRefuted(expression, wrong)], [false, true]));
});

describe("the generator", () => {
  it("gives the same program for the same seed, and another for another", () => {
    assert.deepEqual(generateProgram(7), generateProgram(7));
    assert.notEqual(generateProgram(7).text, generateProgram(8).text);
  });
});

describe("a text that stands for several files", () => {
  const text = `module FileUnseen = struct let tag = \`A end
module FileOne : sig val f : [ \`A ] -> int end = struct let f = function \`A -> 0 | \`B -> 1 end
let n = match FileUnseen.tag with \`A -> 0 | \`C -> 1
let wrong = FileOne.f \`B
`;
  const deadIn = (hidesUnseen: boolean): string[] =>
    checkProgram({ text, dialect: "ml" }, hidesUnseen).deadCases.map(({ at }) => text.slice(at.start, at.end));

  it("is checked through its interfaces, up to the first error", () => {
    const { main, accepted } = checkProgram({ text, dialect: "ml" });
    assert.deepEqual([main.tree.items.length, accepted.length], [2, 3]);
  });

  it("has the places of the whole text, and can hide a module", () =>
    assert.deepEqual([deadIn(false), deadIn(true)], [["`C"], []]));
});

describe("the shrinker", () => {
  it("keeps only what the failure needs", () => {
    const text =
      "let a = 1\nlet b = (match (a, `B) with (0, _) -> (a + 2) | (_, x) -> (fun y -> (not 5)) x)\nlet c = b\n";
    const isStuck = (program: Program): boolean => {
      try {
        return runText(program.text, { unchecked: true }).outcome.message === "5 is not a boolean";
      } catch {
        return false;
      }
    };
    assert.equal(shrink({ text, dialect: "venn" }, isStuck).text, "let b = not 5\n");
  });
});
