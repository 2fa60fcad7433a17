import assert from "node:assert/strict";
import { Document } from "../ide/support";

const PADDING = Array.from({ length: 200 }, (_, index) => `  print_endline "line ${index}";\n`).join("");

function deadCasesIn(text) {
  const document = new Document(text, "ml");
  assert.ok(document.analysis.units.every(({ isFloor }) => !isFloor));
  return document.diagnostics.map((one) => `${one.code}: ${document.textAt(one)}`);
}

describe("a long OCaml binding", () => {
  it("narrows below the head of a value", () => {
    const text = `let f x =\n${PADDING}  match x with Some \`A -> 0 | y -> (match y with Some \`A -> 1 | _ -> 2)`;
    assert.deepEqual(deadCasesIn(text), ["unreachable-case: Some `A"]);
  });

  it("narrows a component of a tuple", () => {
    const text = `let f x =\n${PADDING}  match x with _, \`A -> 0 | _, y -> (match y with \`A -> 1 | _ -> 2)`;
    assert.deepEqual(deadCasesIn(text), ["unreachable-case: `A"]);
  });

  it("follows the dependence in a tuple where OCaml refuses", () => {
    const text = `let f x =\n${PADDING}  match x with \`I, n -> n + 1 | \`S, s -> String.length s\nlet n = f (\`S, "")`;
    const errors = new Document(text, "ml").diagnostics.filter(({ severity }) => severity === "error");
    assert.deepEqual(errors, []);
  });

  it("that compares each pair of many constructors stays off the floor", () => {
    const names = Array.from({ length: 70 }, (_, index) => `E${index}`);
    const cases = names.map((name) => `| ${name}, ${name} -> true | ${name}, _ | _, ${name} -> false`);
    const text = `type t = ${names.join(" | ")} | Other of int
let equal (x : t) (y : t) = match x, y with ${cases.join("\n")} | Other x, Other y -> x = y`;
    assert.deepEqual(deadCasesIn(text), []);
  });
});
