import assert from "node:assert/strict";
import { kindedItem } from "../../server/src/kinded/check";
import { isLessPrecise } from "../../server/src/kinded/compare";
import { printScheme } from "../../server/src/types/print";
import { subsumes } from "../../server/src/types/solver/subsume";
import { unitsOf } from "./support";

/** The last binding, with its value in the kinded system unless that refuses it. */
function lastBinding(text, dialect = "venn") {
  const unit = unitsOf(text, dialect).at(-1)!;
  const item = kindedItem(unit)!;
  assert.notEqual(item.verdict, "outside");
  return { entry: unit.values[0].entry, value: item.verdict === "accepted" ? item.values[0] : undefined };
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
      const { scheme } = lastBinding(text).value!;
      const written = unitsOf(
        `module type S = sig val v : ${expected} end\nmodule F (M : S) = struct let v = M.v end`,
        "venn",
      );
      const wanted = written.at(-1)!.values[0].entry.scheme;
      assert.ok(subsumes(scheme, wanted) && subsumes(wanted, scheme), printScheme(scheme));
    });
});

describe("the verdict on one item", () => {
  it("has the types that the whole file settles", () => {
    const text = "let r = ref []\nlet get () = !r\nlet () = r := [1]";
    assert.equal(kindedItem(unitsOf(text)[1])!["values"][0].type, "unit -> int list");
  });

  it("follows a long chain of bindings", () => {
    const chain = Array.from({ length: 3000 }, (_, index) => `let v${index + 1} = v${index}`);
    assert.equal(lastBinding(`let v0 = \`A\n${chain.join("\n")}`).value!.type, "[> `A ]");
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
      const { entry, value } = lastBinding(text);
      assert.equal(value && isLessPrecise(value, entry.scheme), expected);
    });
});
