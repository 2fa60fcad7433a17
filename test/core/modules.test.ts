import assert from "node:assert/strict";
import { modulesLeadingTo } from "../../server/src/scopes/naming";
import { check, errorsOf, hintsOf, problemsOf, project, typesOf } from "../workspace/support";

const ORDERED = "module type ORD = sig type t val less : t -> t -> bool end\n";
const NUMBERS = "module N = struct type t = int let less (a : int) b = a < b end\n";
const BOX = `module Box (X : ORD) : sig type t val put : X.t -> t val get : t -> X.t end =
  struct type t = X.t let put x = x let get x = x end\n`;

/** Each program, and the errors that it has. */
const PROGRAMS = {
  "open and include": [
    "module A = struct let x = 1 end  module B = struct include A let y = x end  open B  let z = x + y + String.length y",
    ["mismatch: y"],
  ],
  "an open is not exported": [
    "module A = struct let x = 1 end  module B = struct open A end  let y = B.x",
    ["unbound: B.x"],
  ],
  "a signature hides": ["module M : sig end = struct let x = 1 end  let y = M.x", ["unbound: M.x"]],
  "an abstract type is abstract": [
    "module M : sig type t val x : t end = struct type t = int let x = 1 end  let y = M.x + 1",
    ["mismatch: M.x"],
  ],
  "two uses of a signature make two types": [
    `module type S = sig type t val x : t val f : t -> int end
     module I = struct type t = int let x = 1 let f n = n end
     module A : S = I  module B : S = I  let a = A.f A.x  let b = B.f A.x`,
    ["mismatch: A.x"],
  ],
  "with type": [`${ORDERED}${NUMBERS}module M : ORD with type t = int = N  let b = M.less 1 2`, []],
  "with type, wrongly": [
    `${ORDERED}${NUMBERS}module M : ORD with type t = bool = N`,
    ["signature-mismatch: N", "mismatch: N"],
  ],
  "with type :=": [
    `${ORDERED}module M : ORD with type t := int = struct let less a b = a < b + 0 end  type u = M.t`,
    ["unbound: M.t"],
  ],
  "with type := inside a submodule": [
    `module type S = sig module I : sig type t val x : t end val y : I.t end
     module M : S with type I.t := int = struct module I = struct let x = 1 end let y = 2 end
     let z = M.I.x + M.y`,
    [],
  ],
  "with type := through an include": [
    `${ORDERED}module type S = sig include ORD val least : t end
     module M : S with type t := int = struct let less (a : int) b = a < b let least = 0 end  let z = M.least + 1`,
    [],
  ],
  "with module": [
    `${ORDERED}${NUMBERS}module type S = sig module O : ORD val x : O.t end
     module M : S with module O = N = struct module O = N let x = 1 end  let y = M.x + 1`,
    [],
  ],
  "a constraint on nothing": [`${ORDERED}module type S = ORD with type u = int`, ["ocaml-refuses: u"]],
  "module type of": [
    `${NUMBERS}module M : sig include module type of N val zero : t end = struct include N let zero = 0 end
     let b = M.less "1" M.zero`,
    ['mismatch: "1"'],
  ],
  "functors are applicative": [
    `${ORDERED}${NUMBERS}${BOX}module Same = N  module A = Box (N)  module B = Box (Same)
     let n = B.get (A.put 1) + 1  let v : Box(N).t = A.put 2`,
    [],
  ],
  "another argument gives another type": [
    `${ORDERED}${NUMBERS}${BOX}module A = Box (N)  module B = Box (struct include N end)
     let a = A.put 1  let n = B.get a`,
    ["mismatch: a"],
  ],
  "generative functors": [
    `module F () : sig type t val x : t val f : t -> int end = struct type t = int let x = 1 let f n = n end
     module A = F ()  module B = F ()  let a = A.f A.x  let b = B.f A.x`,
    ["mismatch: A.x"],
  ],
  "a functor without a result signature": [
    `${ORDERED}${NUMBERS}module Min (X : ORD) = struct let min a b = if X.less a b then a else b end
     module M = Min (N)  let a = M.min 1 2 + 1  let b = M.min 1 "2"`,
    ['mismatch: "2"'],
  ],
  "a mistake in a functor's body is reported once": [
    `${ORDERED}${NUMBERS}module F (X : ORD) = struct let bad (x : X.t) = x + 1 end  module A = F (N)  let a = A.bad 1`,
    ["mismatch: x"],
  ],
  "a parameter shows only its signature": [
    `module F (X : sig val a : int end) = struct include X end
     module M = F (struct let a = 1 let b = 2 end)  let c = M.b`,
    ["unbound: M.b"],
  ],
  "curried functors in a path": [
    `module F (A : sig type t end) (B : sig type t end) = struct type t = A.t * B.t end
     let p : F(Int)(String).t = (1, 2)`,
    ["mismatch: 2"],
  ],
  "an argument that does not fit": [
    `${ORDERED}${BOX}module M = Box (struct type t = int let less = 0 end)`,
    ["mismatch: less"],
  ],
  "a functor against a signature": [
    `${ORDERED}module M : sig module F (X : ORD) : sig val id : X.t -> X.t val n : int end end =
       struct module F (X : ORD) = struct let id (x : X.t) = x let n = "n" end end`,
    ["mismatch: n"],
  ],
  "exceptions keep their identity through a signature's check": [
    "module M : sig exception E of int end = struct exception E of int type t = E end",
    [],
  ],
  "recursive modules offer their signatures": [
    `module rec A : sig type t = Leaf | Node of B.t val size : t -> int end = struct
       type t = Leaf | Node of B.t  let size = function Leaf -> 0 | Node b -> B.size b end
     and B : sig type t val size : t -> int val of_a : A.t -> t end = struct
       type t = A.t list  let size l = List.length l  let of_a a = [ a ] end
     let n = B.size (B.of_a A.Leaf)  let m = B.of_a 3`,
    ["mismatch: 3"],
  ],
  "modules inside an expression": [
    `let f (x : int) =
       let module S = Set.Make (struct type t = int let compare a b = a - b + x end) in
       let exception Stop of S.t in
       let open S in
       raise (Stop (add "x" empty))`,
    ['mismatch: "x"'],
  ],
  "of two fields declared together, the first wins inside the module and the last outside": [
    `module M = struct type a = { x : int } and b = { x : bool } let get r = r.x + 1 end
let flag r = not r.M.x`,
    [],
  ],
  "a local functor application whose signature starts with a type": [
    "let f () = let module N = Map.Make (String) in N.add 1 2 N.empty",
    ["mismatch: 1"],
  ],
  "the expression in a first-class module is checked": ["module M = (val Unseen.pick (1 + true))", ["mismatch: true"]],
  "a variant without constructors is empty": [
    `module M : sig type t = | end = struct type t = | end
let f : M.t option -> int = function None -> 3`,
    [],
  ],
  "an unknown include may replace values and included types, but not declared ones": [
    `module M : sig val x : string  val y : string  type own = int end = struct
type own = bool  include struct type t = int end  let x = 1
include Unseen
let y : t = "a" + x
end`,
    ["signature-mismatch: own"],
  ],
  "an unknown module may replace an outer type": [
    `type 'a t = 'a list  type u = int
module A = struct include Unseen  let f (x : t) (y : u) = y ^ "" end
module B = struct open Unseen  let f (x : t) = x end`,
    [],
  ],
  "an unknown module may bring back an operator": [
    "let ( - ) = ( -. )  module A = struct open Unseen  let n = 2 - 1 end",
    [],
  ],
  "a structure is not a functor": [`${NUMBERS}module M = N (N)`, ["signature-mismatch: N"]],
  "an unknown argument": [`${ORDERED}${BOX}module M = Box (Unseen)  let n = M.get (M.put "s") + 1`, []],
  "an unknown type that is repeated": [
    "type a = Unseen.t = A | B  type b = Unseen.t = A | B  let f : a -> int = function A -> 1 | B -> 2",
    [],
  ],
};

describe("modules", () => {
  for (const [name, [text, errors]] of Object.entries(PROGRAMS))
    it(name, () => assert.deepEqual(errorsOf(check(text)), errors));

  for (const [signature, structure, message] of [
    ["val x : int", "", "The signature declares the value x, but the module does not define it."],
    ["type t val x : t", "let x = 1", "The signature declares the type t, but the module does not define it."],
    ["type t = int", "type t = bool", "The type t is not the type that its signature says it is."],
    ["type 'a t", "type t", "The type t has no parameters, but its signature gives it 1."],
    ["type t = A | B", "type t = A", "The type t has the constructors A, but its signature has A, B."],
    ["type t = A of int", "type t = A of bool", "The type t gives A other arguments than its signature does."],
    ["type t = A", "type t = int", "The type t is not a variant, as its signature says it is."],
    [
      "type t = { a : int }",
      "type t = { mutable a : int }",
      "The type t declares the field a otherwise than its signature does.",
    ],
    ["type t = private int", "type t = bool", "The type t is not the private type that its signature says it is."],
    ["exception E of int", "exception E", "The constructor E has other arguments than in its signature."],
    [
      "module F () : sig end",
      "module F = struct end",
      "This module is a structure, but its signature is that of a functor.",
    ],
  ])
    it(`explains why "${structure}" does not fit "${signature}"`, () => {
      const problems = problemsOf(check(`module M : sig ${signature} end = struct ${structure} end`));
      assert.deepEqual(
        problems.map((problem) => problem.message),
        [message],
      );
    });

  it("treats a first-class module as dynamic", () => {
    const analysis = check("module M = (val Unseen.pick ())  let x = M.x  let y = 1");
    assert.deepEqual(typesOf(analysis), { x: "dynamic", y: "1" });
    assert.match(hintsOf(analysis)[0], /treated as dynamic/);
  });

  it("names a type by the module that a file binds to it, or by its file", () => {
    const { analyse } = project({
      "other.ml": "type t = T  let v : t = T",
      "main.ml": "module Names = Set.Make (String)  let a = Names.empty  let b = Other.v",
    });
    const paths = analyse("main.ml")
      .units.flatMap(({ values, scope }) => values.map(({ entry }) => ({ type: entry.scheme.body, scope })))
      .map(({ type, scope }) => type.kind === "nominal" && modulesLeadingTo(type.declaration, scope));
    assert.deepEqual(paths, [["Names"], ["Other"]]);
  });

  it("survives functors that double at each step", () => {
    const step = (n) =>
      `module F${n + 1} (X : S) = struct module A = F${n} (X) module B = F${n} (struct include X end) let v = X.v end`;
    const steps = Array.from({ length: 40 }, (_, n) => step(n)).join("\n");
    const text = `module type S = sig val v : int end  module F0 (X : S) = X  ${steps}
      module M = F40 (struct let v = 1 end)  let v = M.B.A.B.v ^ ""`;
    assert.deepEqual(errorsOf(check(text)), ["mismatch: M.B.A.B.v"]);
  });
});
