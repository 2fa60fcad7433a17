import assert from "node:assert/strict";
import { runText, valueOfIt } from "./support";

const GROUPS = {
  "values that share their parts": [
    [
      "let rec double n v = if n = 0 then v else double (n - 1) (`Pair (v, v)) let it = (double 99 `A = double 99 `A, (double 99 `A, 1) < (double 99 `A, 0))",
      "(true, false)",
    ],
  ],
  patterns: [
    ["let it = match (1, `B 2) with (0, _) -> 0 | (_, (`A n | `B n)) -> n | _ -> 9", "2"],
    ["let it = match (1, 2) with (x, _) & (_, y) -> (y, x)", "(2, 1)"],
    ["let it = match [1; 2; 3] with [_] -> [] | _ :: (_ :: _ as rest) -> rest | _ -> []", "[2; 3]"],
    ["let f = function 'a' .. 'f' -> 1 | _ -> 2 let it = (f 'c', f 'g')", "(1, 2)"],
    [
      "let f = function n when n > 1 -> `Big | 1 -> `One | _ -> `Small let it = (f 2, f 1, f 0)",
      "(`Big, `One, `Small)",
    ],
    [
      "let f = function true -> 0 | 1 -> 1 | \"1\" -> 2 | 1. -> 3 | '1' -> 4 | _ -> 5 let it = [f 1; f 1.; f '1'; f (1, 1)]",
      "[1; 3; 4; 5]",
    ],
    ["let f = function `A -> 0 | `A _ -> 1 let it = (f `A, f (`A ()))", "(0, 1)"],
    ["type t = [ `A | `B of int ] let f = function #t -> 1 | _ -> 0 let it = (f `A, f (`B 1), f `C)", "(1, 1, 0)"],
    ["let it = match (lazy (1 + 1), 0) with (lazy 1, _) -> 0 | (lazy n, _) -> n", "2"],
  ],
  "declared types": [
    [
      "type t = L | N of t * int let rec sum = function L -> 0 | N (t, n) -> sum t + n let it = sum (N (N (L, 1), 2))",
      "3",
    ],
    [
      "type p = { x : int; y : int } let p = { y = 2; x = 1 } let it = ({ p with y = p.x + 4 }, p)",
      "({x = 1; y = 5}, {x = 1; y = 2})",
    ],
    ["type t = C of { a : int; b : int } let it = match C { b = 2; a = 1 } with C { b; _ } -> b", "2"],
    ["type a = A | B type b = A | C let f (x : a) = match x with A -> 1 | B -> 2 let it = f (A : a)", "1"],
    ["module M = struct type t = A | B end type t = M.t = A | B let it = (A = M.A, A = M.B)", "(true, false)"],
    ["let rec ones = `More (1, lazy ones) let it = match ones with `More (a, lazy (`More (b, _))) -> a + b", "2"],
  ],
  exceptions: [
    ["exception E of int let it = try raise (E 1) with Not_found -> 0 | E n -> n", "1"],
    ['let it = try (try failwith "x" with Not_found -> "inner") with Failure m -> m', '"x"'],
    ["let f n = match 1 / n with 0 | (exception Division_by_zero) -> 0 | n -> n let it = (f 0, f 1)", "(0, 1)"],
    ["let it = try (match 1 with exception Exit -> 0 | _ -> raise Exit) with Exit -> 2", "2"],
    ["let it = try assert (1 > 2); 0 with Assert_failure (_, line, column) -> line * 100 + column", "113"],
    [
      "let rec f n k = let exception E in if n = 0 then k () else try f (n - 1) (if n = 2 then fun () -> raise E else k) with E -> n let it = f 2 (fun () -> 0)",
      "2",
    ],
  ],
  labels: [
    ["let f ~a = let c = a + 1 in fun b -> c - b let it = f 3 2", "2"],
    ["let it = (Option.value None 3) ~default:succ", "4"],
    ["let f ~a ~b = a - b let it = (f ~b:1 ~a:3, (f ~b:1) ~a:5, f 3 2)", "(2, 4, 1)"],
    ["let f ?(a = 1) b = a + b let it = (f 1, f ~a:5 1, f ?a:None 1, f ?a:(Some 2) 1)", "(2, 6, 2, 3)"],
    ["let f x ~by = x * by let double = f ~by:2 let it = List.map double [1; 2]", "[2; 4]"],
    ["let f ?a ~b () = (a, b) let g = f ~b:1 let it = (g (), g ~a:2 ())", "((None, 1), (Some 2, 1))"],
  ],
  "binding operators": [
    ["let ( let* ) = Option.bind let it = let* a = Some 1 in let* b = Some 2 in Some (a + b)", "Some 3"],
    [
      "let ( let+ ) x f = f x let ( and+ ) a b = (a, b) let it = let+ a = 1 and+ b = 2 and+ c = 3 in [a; b; c]",
      "[1; 2; 3]",
    ],
  ],
  modules: [
    [
      "module F (X : sig end) = struct type t = A | B end module U = struct end module M = F (U) module N = F (U) let it = M.A = N.A",
      "true",
    ],
    [
      "module F (X : sig type t = A | B end) = struct let f = function X.A -> 1 | X.B -> 2 end module T = struct type t = A | B end module M = F (T) let it = M.f T.B",
      "2",
    ],
    [
      "module M : sig type r = { x : int } val r : r end = struct type r = { x : int } let r = { x = 1 } end type s = { x : int } let it = match M.r with { x } -> x",
      "1",
    ],
    ["module M = struct let x = 1 module N = struct let y = x + 1 end end let it = M.(x + N.y)", "3"],
    ["let x = 1 module M : sig val y : int end = struct let x = 2 let y = x end open M let it = (x, y)", "(1, 2)"],
    [
      "module A = struct let x = 1 end let x = 5 module B = struct open A let y = x end include B let it = (x, y)",
      "(5, 1)",
    ],
    ["module L = struct include List let sum l = fold_left ( + ) 0 l end let it = L.sum (L.rev [1; 2])", "3"],
    [
      "let k = 10 module F (X : sig val n : int end) = struct open X let m = n + k end let k = 0 module A = F (struct let n = 1 let k = 7 end) module B = F (struct let n = 2 end) let it = (A.m, B.m)",
      "(11, 12)",
    ],
    [
      "module F (X : sig end) = struct exception E end module A = F (struct end) module B = F (struct end) let it = try raise A.E with B.E -> 0 | A.E -> 1",
      "1",
    ],
    ["let f n = let module M = struct let m = n + 1 end in M.m let it = (f 1, f 2)", "(2, 3)"],
  ],
};

describe("the evaluator", () => {
  for (const [group, rows] of Object.entries(GROUPS))
    describe(group, () => {
      for (const [text, expected] of rows) it(text, () => assert.equal(valueOfIt(text), expected));
    });

  const printed = (text) => runText(text).output;

  it("evaluates from left to right", () => {
    assert.equal(printed("let f _ _ = () let _ = f (print_int 1, print_int 2) [print_int 3; print_int 4]"), "1234");
  });

  it("evaluates the right of && and || only when needed", () => {
    assert.equal(
      printed("let _ = (false && (print_int 1; true), true || (print_int 2; true), true && (print_int 3; true))"),
      "3",
    );
  });

  it("forces a lazy value once", () => {
    assert.equal(printed("let l = lazy (print_int 1) let () = print_int 0; Lazy.force l; Lazy.force l"), "01");
  });

  it("runs loops up to their bounds", () => {
    const loops =
      "for i = 1 to 3 do print_int i done; for i = 2 downto 1 do print_int i done; for _ = 1 to 0 do print_int 9 done";
    assert.equal(
      printed(`let () = ${loops}; for _ = max_int to max_int do print_int 7 done; while false do () done`),
      "123217",
    );
  });
});
