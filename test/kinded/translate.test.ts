import assert from "node:assert/strict";
import { checkKindedBinding } from "../../server/src/kinded/check";
import { isLessPrecise } from "../../server/src/kinded/compare";
import { printScheme } from "../../server/src/types/print";
import { subsumes } from "../../server/src/types/solver/subsume";
import { kindedItems, unitsOf } from "./support";

function lastBinding(text, dialect = "venn") {
  const units = unitsOf(text, dialect);
  const { entry } = units.at(-1)!.values[0];
  return {
    entry,
    result: checkKindedBinding(units, entry) as ReturnType<typeof checkKindedBinding> & { verdict: "accepted" },
  };
}

describe("the translation of kinded types", () => {
  for (const [text, expected] of [
    ["let x = `A 1", "`A of int"],
    ["let f = function `A -> 1 | `B n -> n", "(`A | `B of int) -> int"],
    ["let f x = match x with `A | `B -> [x; `A]", "(`A | 'a) & (`A | `B) -> ((`A | 'a) & (`A | `B)) list"],
    ["let rec n = function `Z -> 0 | `S p -> 1 + n p", "((`Z | `S of 'x) as 'x) -> int"],
    ["let rec f = function `L x -> [x] | `N (l, r) -> f l @ f r", "((`L of 'a | `N of 'x * 'x) as 'x) -> 'a list"],
    ["let f = function `A n -> n | _ -> 0", "(`A of int | [> ] \\ (`A | `A of any)) -> int"],
  ])
    it(`${text} gives ${expected}`, () => {
      const { scheme } = lastBinding(text).result;
      const written = unitsOf(
        `module type S = sig val v : ${expected} end\nmodule F (M : S) = struct let v = M.v end`,
        "venn",
      );
      const wanted = written.at(-1)!.values[0].entry.scheme;
      assert.ok(subsumes(scheme, wanted) && subsumes(wanted, scheme), printScheme(scheme));
    });
});

describe("one binding on demand", () => {
  it("checks only what the binding depends on", () => {
    const text = "let r = ref []\nlet () = r := [1]\nlet get () = !r";
    assert.equal(lastBinding(text, "ml").result.type, "unit -> '_weak1 list");
    assert.equal(kindedItems(text).at(-1)!["values"][0].type, "unit -> int list");
  });

  it("follows a long chain of bindings", () => {
    const chain = Array.from({ length: 3000 }, (_, index) => `let v${index + 1} = v${index}`);
    assert.equal(lastBinding(`let v0 = \`A\n${chain.join("\n")}`).result.type, "[> `A ]");
  });

  for (const [text, expected] of [
    ["let f = function `A -> `B | x -> x", true],
    ["let id2 x = match x with `A | `B -> x\nlet l = [id2 `A; `C 1] |> List.length", undefined],
    ["let f = function `A -> 1 | `B -> 2", false],
    ["let x = `A 1", false],
    ["let one = 1", false],
    ["let rec length = function [] -> 0 | _ :: r -> 1 + length r", false],
    ["let rec n = function `Z -> 0 | `S p -> 1 + n p", false],
  ] as const)
    it(`${expected === undefined ? "rejects" : expected ? "is less precise on" : "is as precise on"} ${text}`, () => {
      const { entry, result } = lastBinding(text);
      assert.equal(result.verdict === "accepted" ? isLessPrecise(result, entry.scheme) : undefined, expected);
    });
});
