import assert from "node:assert/strict";
import { checkReference } from "../../server/src/calculus/reference/check";
import { printScheme } from "../../server/src/types/print";
import { subsumes } from "../../server/src/types/solver/subsume";
import { analyseText } from "../eval/support";

const BUDGET = 2_000_000;
const MAP = "let rec map f l = match l with [] -> [] | h :: t -> f h :: map f t\n";

const last = (text, options = {}) =>
  [...checkReference(analyseText(text).units, { budget: BUDGET, ...options })].at(-1);

function hasType(text, type, options = {}) {
  const analysis = analyseText(`${text}\nexternal it : ${type} = "it"`);
  const result = [...checkReference(analysis.units, { budget: BUDGET, ...options })].at(-1);
  assert.equal(result.verdict, "accepted");
  const { scheme } = analysis.units.at(-1).values[0].entry;
  return result.values[0].solutions.some((solution) => subsumes(solution, scheme));
}

describe("the reference", () => {
  for (const [text, right, wrong] of [
    ["let id x = x", "'a -> 'a", "'a -> 'b -> 'b"],
    ["let id2 x = match x with `A | `B -> x", "`A -> `A", "`C -> `C"],
    ["let f = function `A -> `B | y -> y", "`A | `C -> `B | `C", "`A | `C -> `C"],
    ["let f = function (`A, _) -> 1 | (_, `A) -> 2", "`A * any | any * `A -> int", "any * any -> int"],
    ["let f = function `A x | `B x -> x", "`A of 1 | `B of 2 -> 1 | 2", "`A of 1 | `B of 2 -> 1"],
    ["let f = function (x, _) & (_, y) -> (y, x)", "1 * 2 -> 2 * 1", "1 * 2 -> 1 * 2"],
    ["let p = match fun x -> x with id -> (id 1, id true)", "1 * true", "true * 1"],
    ["let f x = let same = fun _ -> x in same 0", "'a -> 'a", "'a -> 'b -> 'b"],
    ["type t = Z | S of t let f = function S n -> n", "(S of Z) -> t", "(S of Z) -> Z"],
    ["let f = function h :: _ -> h", "1 :: 2 :: [] -> 1", "1 :: 2 :: [] -> 2"],
    ["let f (x : int) = if x > 0 then `P else `N", "int -> `P | `N", "any -> `P | `N"],
    ["let rec size = function `Z -> 0 | `S n -> 1 + size n", "((`Z | `S of 'n) as 'n) -> int", "`S of `Y -> int"],
  ])
    it(`gives ${text} the type ${right}, and not ${wrong}`, () =>
      assert.deepEqual([hasType(text, right), hasType(text, wrong)], [true, false]));

  for (const text of ["let x = 1 + true", "let x = match `B with `A -> 0", "let x = (fun f -> (f 1, f true)) succ"])
    it(`rejects ${text}`, () => assert.equal(last(text).verdict, "rejected"));

  it("does not narrow, as the paper's core does not", () => {
    assert.equal(last("let f (x : `A | `B) = match x with `A -> (match x with `A -> 0) | `B -> 1").verdict, "rejected");
  });

  it("finds both solutions where none is principal, and tries each for a local binding", () => {
    const f = "let f (x, y) = (function (`A, `A) | (`B, `B) -> `C) (x, y)";
    assert.ok(hasType(f, "`A * `A -> `C") && hasType(f, "`B * `B -> `C"), printScheme(last(f).values[0].scheme));
    const verdicts = ["`A, `A", "`B, `B", "`A, `B"].map((pair) => last(`let it = ${f} in f (${pair})`).verdict);
    assert.deepEqual(verdicts, ["accepted", "accepted", "rejected"]);
  });

  it("has empty solutions, unless it is told to refuse them", () => {
    for (const text of ["let f x = (x + 1, not x)", "let f l = List.map not (List.map succ l)"])
      assert.deepEqual([last(text).verdict, last(text, { refuseEmpty: true }).verdict], ["accepted", "rejected"]);
    assert.ok(hasType("let increment = List.map succ", "int list -> int list", { refuseEmpty: true }));
  });

  it("does not take a dead case or a function that never returns for an empty solution", () => {
    for (const text of ["let x = match `A with `A -> 0 | `B n -> n + 1", 'let f x = succ (failwith "no")'])
      assert.equal(last(text, { refuseEmpty: true }).verdict, "accepted");
  });

  it("gives up at its budget", () => assert.equal(last(MAP, { budget: 100 }).verdict, "too-complex"));

  for (const text of ["let f x = match x with n when n > 0 -> 1 | _ -> 0", "let f ~x = x", "let x = try 1 with _ -> 2"])
    it(`reports ${text} as unsupported`, () => assert.equal(last(text).verdict, "unsupported"));
});
