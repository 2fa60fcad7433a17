import assert from "node:assert/strict";
import { verdicts } from "./support";

function check(cases) {
  for (const [text, ...expected] of cases)
    it(text.replace(/\s+/g, " "), () => assert.deepEqual(verdicts(text), expected));
}

describe("the kinded system", () => {
  describe("infers core ML", () =>
    check([
      ["let id x = x let p = (id 1, id 'c')", "id : 'a -> 'a", "p : int * char"],
      ["let rec map f = function [] -> [] | x :: r -> f x :: map f r", "map : ('a -> 'b) -> 'a list -> 'b list"],
      ["let p = match (fun x -> x) with id -> (id 1, id true)", "p : int * bool"],
      ['let f x = try List.assoc x [1, 2.0] with Not_found -> failwith "no"', "f : int -> float"],
      ["type 'a t = N | B of 'a t * 'a let f = function B (_, x) -> Some x | N -> None", "f : 'a t -> 'a option"],
      ["let f (x : _ result) = x", "f : ('a, 'b) result -> ('a, 'b) result"],
      ["let f (x : 'key) y = (y, x)", "f : 'key -> 'a -> 'a * 'key"],
      ["let f x = match x () with exception Exit -> 0 | n -> n", "f : (unit -> int) -> int"],
    ]));

  describe("gives variants their kinds", () =>
    check([
      ["let l = [`A; `B 1]", "l : [> `A | `B of int ] list"],
      ["let f x = match x with `A | `B -> x", "f : ([< `A | `B ] as 'a) -> 'a"],
      ["let f x = match x with `A | `B -> [x; `A]", "f : ([< `A | `B > `A ] as 'a) -> 'a list"],
      ["let f = function `A -> `B | x -> x", "f : ([> `A | `B ] as 'a) -> 'a"],
      ["let rec n = function `Z -> 0 | `S p -> 1 + n p", "n : ([< `S of 'a | `Z ] as 'a) -> int"],
      ["type t = [ `A | `B ] let f (x : t) = [x]", "f : t -> t list"],
      ["type t = [ `A | `B ] let f = function #t -> 1 | `C -> 2", "f : [< `A | `B | `C ] -> int"],
      [
        "module M : sig val f : [< `A | `B > `A ] -> [> `C ] end = struct let f _ = `C end let g = M.f",
        "f : 'a -> [> `C ]",
        "g : [< `A | `B > `A ] -> [> `C ]",
      ],
    ]));

  describe("closes a variant type where the patterns must cover it", () =>
    check([
      [
        "let f = function `A, _ -> 1 | `B, _ -> 2 | _, `A -> 3 | _, `B -> 4",
        "f : [> `A | `B ] * [> `A | `B ] -> int (partial)",
      ],
      ["let f = function Some `A -> 1 | None -> 2", "f : [< `A ] option -> int"],
      ["let f = function Some `A -> 1", "f : [< `A ] option -> int (partial)"],
      ["let f = function true, `A -> 1 | _, `B -> 2 | false, _ -> 3", "f : bool * [< `A | `B ] -> int"],
      ["let f x = function `A when x -> 1 | `B -> 2", "f : bool -> [< `A | `B ] -> int (partial)"],
      ["let n = match `C with `A -> 1", "n : int (partial)"],
    ]));

  describe("follows OCaml where the paper's system differs", () =>
    check([
      ["let f = function (`A | `B) as x -> x | `C -> `A", "f : [< `A | `B | `C ] -> [> `A | `B ]"],
      [
        "let f = function `A 1 -> 0 | `A true -> 1",
        "rejected at true: This pattern has type bool, but its place needs int.",
      ],
      [
        "let f (`A n) = n + 1 let g (`A b) = not b let h x = (f x, g x)",
        "f : [< `A of int ] -> int",
        "g : [< `A of bool ] -> bool",
        "h : [< `A of bool & int ] -> int * bool",
      ],
    ]));

  describe("has the relaxed value restriction", () =>
    check([
      ["let r = ref []", "r : '_weak1 list ref"],
      ["let r = ref [] let () = r := [`A]", "r : _[> `A ] list ref"],
      ["let l = List.rev []", "l : 'a list"],
      ["let f = Fun.id Fun.id", "f : '_weak1 -> '_weak1"],
    ]));

  describe("rejects, with a place and a reason", () =>
    check([
      [
        "let n = (function `A -> 1) `B",
        "rejected at `B: This expression has type [> `B ], but its place needs [< `A ]. One of them does not allow the tag `B.",
      ],
      [
        "let l = [`A; `A 1]",
        "rejected at `A 1: This expression has type [> `A of int ], but its place needs [> `A ]. The tag `A is used both with and without a payload.",
      ],
      [
        "let f x = x x",
        "rejected at x: This expression has type 'a -> 'b, but its place needs 'a. A type would have to contain itself.",
      ],
      ["let f = function `A x | `B -> 1", "rejected at `A x | `B: The variable x must occur in every alternative."],
      [
        "let f x = (match x with `A | `B -> 0) + (fun (_ : [ `A ]) -> 1) x",
        "rejected at `B: The matched type turns out to be [ `A ], without the tag `B.",
      ],
      ["type t = P of int * int let f p = P p", "rejected at P p: The constructor P takes 2 arguments, not 1."],
    ]));

  describe("reads labels and formats", () =>
    check([
      ["let f ~x = x let g = f", "f : x:'a -> 'a", "g : x:'a -> 'a"],
      ['let show = Printf.sprintf "%d %s"', "show : int -> string -> string"],
    ]));

  describe("gives no verdict on", () => {
    check([["let f x = (x +", "outside: it has a syntax error"]]);

    it("a set-theoretic annotation", () =>
      assert.deepEqual(verdicts("let f (x : int | bool) = x", "venn"), ["outside: it uses a set-theoretic type"]));

    it("a type that doubles at each step", () => {
      const steps = Array.from({ length: 6 }, (_, index) => `let f${index + 1} x = f${index} (f${index} x) in`);
      assert.deepEqual(verdicts(`let big = let f0 x = (x, x) in ${steps.join(" ")} f6`), [
        "outside: its types are too large",
      ]);
    });
  });
});

describe("the kinded system's view of declarations", () => {
  it("rejects a false variance and a module that does not fit", () => {
    assert.match(verdicts("type +'a t = { mutable c : 'a }")[0], /^rejected at t: .*variance/);
    assert.match(verdicts('module M : sig val x : int end = struct let x = "" end')[0], /^rejected at x: /);
  });
});

describe("the kinded system's packages", () => {
  it("name their module type as the place can", () => {
    const text = "module M = struct module type S = sig end let f (m : (module S)) = m end let g = M.f";
    assert.equal(verdicts(text).at(-1), "g : (module M.S) -> (module M.S)");
  });
});
