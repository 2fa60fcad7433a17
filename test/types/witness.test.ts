import assert from "node:assert/strict";
import { parse } from "../../server/src/syntax/parse";
import { constructed, difference } from "../../server/src/types/build";
import { isEmpty } from "../../server/src/types/subtyping";
import type { Nominal } from "../../server/src/types/type";
import { witnesses } from "../../server/src/types/witness";
import { anyTypes, forAll } from "./generators";
import { scopeWith, type } from "./support";

const scope = scopeWith("type shape = Dot | Line of int | Box of bool * bool  type pair = { on : bool; size : int }");

describe("witnesses", () => {
  const cases: [string, string[], string[]?][] = [
    ["bool * bool \\ true * any", ["(false, _)"]],
    ["(`A | `B) * (`A | `B) \\ `A * any", ["(`B, _)"]],
    ["(`Cash | `Card of (`Debit | `Credit) | `Tab of string) \\ `Cash \\ `Card of `Debit", ["`Card `Credit", "`Tab _"]],
    ["int list \\ [] \\ any :: any :: any", ["[_]"]],
    ["int list \\ [] \\ any :: []", ["_ :: _ :: _"]],
    ["int option \\ None", ["Some _"]],
    ["int option option \\ None \\ Some of None", ["Some (Some _)"]],
    ["(`A | `B | `C) option \\ Some of `A", ["None", "Some (`B | `C)"]],
    ["shape \\ Dot \\ Box of true * any", ["Line _", "Box (false, _)"]],
    ["int \\ 0 \\ 1", ["2"], ["_"]],
    ["int * bool \\ 0 * true", ["(0, false)", "(1, _)"], ["(0, false)", "(_, _)"]],
    ["Some of -1", ["Some (-1)"]],
    ["'a' | 'b' | 'c' | 'x'", ["'a' .. 'c'", "'x'"]],
    ['string \\ ""', ['"*"'], ["_"]],
    ["[> ] \\ `Other", ["`Other2"], ["_"]],
    ["((`Nil | `Cons of int * 'l) as 'l) \\ `Nil", ["`Cons _"]],
    ["bool \\ true \\ false", []],
  ];
  for (const [text, patterns, completing = patterns] of cases)
    it(text, () => {
      const found = witnesses(type(text, scope));
      assert.deepEqual(found.patterns, patterns);
      assert.deepEqual(found.cases, completing);
      assert.deepEqual(
        found.isExample,
        patterns.map((pattern) => !completing.includes(pattern)),
      );
    });

  it("writes `_` for a part that holds all that the matched value can", () => {
    const within = type("(`A | `B) * (`A | `B)");
    assert.deepEqual(witnesses(type("`B * (`A | `B)"), 1, { within }).patterns, ["(`B, _)"]);
  });

  it("names only the fields of a record that matter", () => {
    const pair = type("pair", scope) as Nominal;
    const matched = constructed(pair.declaration.constructors[0], type("true * any"));
    assert.deepEqual(witnesses(difference(pair, matched)).patterns, ["{ on = false; _ }"]);
  });

  it("counts those past the limit", () => {
    const { patterns, total } = witnesses(type("`A | `B | `C"), 2);
    assert.deepEqual([patterns, total], [["`A", "`B"], 3]);
  });

  it("names constructors as it is told", () => {
    assert.deepEqual(witnesses(type("Dot", scope), 1, { nameOfConstructor: ({ name }) => `M.${name}` }).patterns, [
      "M.Dot",
    ]);
  });

  it("gives patterns that parse, for every inhabited type", () =>
    forAll([anyTypes], 500, (original) => {
      const { patterns, cases } = witnesses(original);
      assert.equal(!patterns.length, isEmpty(original));
      for (const pattern of [...patterns, ...cases])
        assert.deepEqual(
          parse(`let f = function ${pattern} -> 0`, { dialect: "venn", isInterface: false }).problems,
          [],
          pattern,
        );
    }));
});
