// Programs of the module language, each with what Venn reports. OCaml accepts just those for which that is nothing.

const TREES = `module rec A : sig type t val leaf : t val node : B.t -> t val size : t -> int end = struct
  type t = Leaf | Node of B.t
  let leaf = Leaf  let node b = Node b
  let size = function Leaf -> 0 | Node (B.Pair (Leaf, _)) -> 1 | Node b -> B.size b + B.size (B.Pair (Leaf, Leaf))
end
and B : sig type t = Pair of A.t * A.t val size : t -> int end = struct
  type t = Pair of A.t * A.t
  let size (Pair (l, r)) = A.size l + A.size r
end\n`;

const ORDERED = "module type ORD = sig type t val compare : t -> t -> int end\n";

const setOfItself = (argument) => `${ORDERED}
module Make (X : ORD) : sig type t val empty : t val add : X.t -> t -> t val size : t -> int end = struct
  type t = X.t list  let empty = []  let add x l = x :: l  let size = List.length end
module rec A : sig type t = Leaf | Node of S.t val compare : t -> t -> int end = struct
  type t = Leaf | Node of S.t
  let compare a b = match (a, b) with Node x, Node y -> S.size x - S.size y | _ -> 0
end
and S : sig type t val empty : t val add : A.t -> t -> t val size : t -> int end = Make (${argument})
let s = S.add (A.Node S.empty) S.empty\n`;

const COUNTER = "module C = struct type t = Count of int let zero = Count 0 let read (Count n) = n + 0 end\n";
const HIDDEN = `module H : sig type t val v : t val f : t -> int end = struct type t = int let v = 1 let f n = n end\n`;
const LOCAL = `let f (k : int) =
  let module F (X : sig type t val v : t end) = struct type w = W of X.t  let w = W X.v  let get (W v) = v end in
  let module A = F (struct type t = int let v = k end) in\n`;
const IDENTITY = "module Id (X : sig module type T module M : T end) = X.M\n";

export const PROGRAMS = {
  "recursive modules": {
    "see each other's constructors and their own": [TREES, []],
    "check a call of another of the group": [TREES.replace("A.size l", "A.size 1"), ["mismatch: 1"]],
    "check the payloads of each other's types": [`${TREES}let p = B.Pair (A.leaf, 2)`, ["mismatch: 2"]],
    "keep a type abstract outside": [`${TREES}let l = A.Leaf`, ["unbound: A.Leaf"]],
    "match on their own abstract type": [
      `module rec A : sig type t val next : t -> t val f : t -> int end = struct
         type t = X | Y of int  let next x = x
         let f x = match A.next x with X -> 0 | Y n -> n end`,
      [],
    ],
    "work for records with parameters": [
      `module rec A : sig type 'a t val first : 'a t -> 'a val make : 'a -> 'a t end = struct
         type 'a t = { item : 'a; rest : 'a A.t option }
         let make item = { item; rest = None }
         let first r = match r.rest with Some s -> s.item | None -> (A.make r.item).item end`,
      [],
    ],
    "apply a functor to one of the group": [setOfItself("A"), []],
    "apply a functor to a structure": [setOfItself("struct type t = A.t let compare = A.compare end"), []],
    "check what goes into such a set": [`${setOfItself("A")}let t = S.add 1 s`, ["mismatch: 1"]],
    "have an application in a path": [
      `module F (X : sig type t end) = struct type box = Box of X.t end
       module rec A : sig type t = Nil | Next of F(A).box end = A
       module B = F (A)  let v = A.Next (B.Box A.Nil)`,
      [],
    ],
    "define an abbreviation through a constraint": [
      `module type S = sig type t val v : t end
       module rec A : (S with type t = [ \`Stop | \`More of B.t ]) = struct
         type t = [ \`Stop | \`More of B.t ] let v = \`Stop end
       and B : sig type t = Wrap of A.t end = B
       let a : A.t = \`More (B.Wrap \`Stop)  let b : A.t = \`More (B.Wrap \`Other)`,
      ["mismatch: `Other"],
    ],
    "know their abbreviations when they are matched": [
      `module rec A : sig type t val make : int -> t val again : int -> t end = struct
         type t = int  let make n = n  let again n = A.make n end`,
      [],
    ],
    "know no more than their abbreviations": [
      `module rec A : sig type t val make : int -> t val again : int -> bool end = struct
         type t = int  let make n = n  let again n = A.make n end`,
      ["mismatch: again"],
    ],
    "compare a body's constructors with the signature's": [
      "module rec A : sig type t = X | Y end = struct type t = X end",
      ["signature-mismatch: t"],
    ],
    "anchor the types of submodules, also of recursive ones": [
      `module rec A : sig module M : sig type u end module R : sig type v end end = struct
         module M = struct type u = U  let u : A.M.u = U end
         module rec R : sig type v = A.R.v end = struct type v = V  let v : R.v = V end end`,
      [],
    ],
    "stand in a signature": [
      `module type S = sig module rec A : sig type t = A of B.t end and B : sig type t = B of A.t | End end end
       module M : S = struct
         module rec A : sig type t = A of B.t end = A and B : sig type t = B of A.t | End end = B end
       let a = M.A.A (M.B.B (M.A.A M.B.End))  let b = M.A.A 0`,
      ["mismatch: 0"],
    ],
    "refuse a module type that is itself": [
      "module rec A : sig module type S = A.S end = A  module X : A.S = struct end",
      ["ocaml-refuses: A.S"],
    ],
    "refuse a module type that holds itself": [
      "module rec A : sig module type S = sig module M : A.S end end = struct module type S = sig module M : A.S end end",
      ["ocaml-refuses: A.S"],
    ],
    "refuse a module that holds itself": [
      "module rec A : sig module M : sig end end with module M = A = struct module M = A end",
      ["ocaml-refuses: A"],
    ],
    "refuse a type that is only itself": [
      "module rec A : sig type t = B.t end = A and B : sig type t = A.t end = B",
      ["invalid-type: A"],
    ],
    "refuse a type that never stops unfolding": [
      "module rec A : sig type 'a t = [ `More of 'a list A.t ] end = A",
      ["invalid-type: A"],
    ],
  },

  "module type of": {
    "takes a variant from the module that is matched": [
      `${COUNTER}module D : module type of C = struct type t = Count of int let zero = Count 0 let read _ = 1 end
       let n = D.read D.zero + 1`,
      [],
    ],
    "declares OCaml's types, and not the constants": [
      `module M = struct let x = 1 module I = struct let y = true end end
       module N : module type of M = struct let x = 2 module I = struct let y = false end end
       let a = match N.x with 1 -> 0 | _ -> 1  let b = match N.I.y with true -> 0 | false -> 1`,
      [],
    ],
    "does so for the result of a functor": [
      `module F () = struct let x = 1 end  module G : module type of F = functor () -> struct let x = 2 end
       module R = G ()  let a = match R.x with 1 -> 0 | _ -> 1`,
      [],
    ],
    "makes new types": [
      `${HIDDEN}module G : module type of H = struct type t = bool let v = true let f _ = 0 end  let n = H.f G.v`,
      ["mismatch: G.v"],
    ],
    "keeps the types of an included module": [
      `${HIDDEN}module G : module type of struct include H end = H  let n = H.f G.v`,
      [],
    ],
    "keeps the types of an alias": [`${HIDDEN}module A = H  module G : module type of A = H  let n = H.f G.v`, []],
    "checks the values over a replaced type": [
      `${COUNTER}module D : module type of C = struct type t = Count of int let zero = 0 let read _ = 1 end`,
      ["mismatch: zero"],
    ],
    "serves as a functor's parameter": [
      `${COUNTER}module F (X : module type of C) = struct let z = X.zero end
       module D = struct type t = Count of int let zero = Count 0 let read (Count n) = n + 0 end
       module R = F (D)  let a = D.read R.z  let b = C.read R.z`,
      ["mismatch: R.z"],
    ],
    "takes a constraint inside a submodule": [
      `module M = struct module I = struct type t end  let same (x : I.t) : I.t = x end
       module N : module type of M with type I.t = int = struct module I = struct type t = int end let same x = x end
       let a = N.same 1 + 1  let b = N.same "s"`,
      ['mismatch: "s"'],
    ],
    "loses a type by :=": [
      `${HIDDEN}module G : module type of H with type t := int = struct let v = 1 let f n = n end  let n = G.v + 1`,
      [],
    ],
  },

  "a functor inside an expression": {
    "has a result": [`${LOCAL}A.get A.w + 1`, []],
    "has a result that is checked": [`${LOCAL}A.get A.w ^ ""`, ["mismatch: A.get A.w"]],
    "reports a mistake in its body once": [
      "let f () = let module F () = struct let x = 1 + true end in let module A = F () in let module B = F () in 0",
      ["mismatch: true"],
    ],
    "makes new types if it is generative": [
      `let f () = let module F () = struct type t = T let take T = 0 end in
       let module A = F () in let module B = F () in let t = B.T in A.take t`,
      ["mismatch: t"],
    ],
  },

  "module types": {
    "an abstract one passes a module through": [
      `${IDENTITY}module R = Id (struct module type T = sig val x : int end module M = struct let x = 1 end end)
       let y = R.x + 1  let z = not R.x`,
      ["mismatch: R.x"],
    ],
    "an abstract one has no members": [
      "module F (X : sig module type T module M : T end) = struct let y = X.M.x end",
      ["unbound: X.M.x"],
    ],
    "an abstract one matches itself alone": [
      `module F (X : sig module type T module type U module M : T end) = struct
         module Same : X.T = X.M  module Other : X.U = X.M end`,
      ["signature-mismatch: X.M"],
    ],
    "with module type": [
      `module type S = sig module type T module M : T end
       module F (X : S with module type T = sig val x : int end) = struct let y = not X.M.x end`,
      ["mismatch: X.M.x"],
    ],
    "with module type :=": [
      `module type S = sig module type T module M : T end
       module N : S with module type T := sig val x : int end = struct module M = struct let x = 1 end end
       module type U = N.T`,
      ["unbound: N.T"],
    ],
    "with module declares OCaml's types": [
      `module M = struct let x = 1 end  module type S = sig module N : sig end end with module N = M
       module O : S = struct module N = struct let x = 2 end end  let a = match O.N.x with 1 -> 0 | _ -> 1`,
      [],
    ],
    "with module :=": [
      `${HIDDEN}module type S = sig module M : sig type t end val v : M.t end
       module N : S with module M := H = struct let v = H.v end  let n = H.f N.v`,
      [],
    ],
    "an alias in a signature": [
      `${HIDDEN}module N : sig module A = H end = struct module A = H end  let n = H.f N.A.v`,
      [],
    ],
    "a declaration that is the same": [
      `module M : sig type t module type S = sig type u val f : t -> u end end =
         struct type t = int module type S = sig type u val f : int -> u end end`,
      [],
    ],
    "a declaration that promises less": [
      "module M : sig module type S = sig val x : int end end = struct module type S = sig end end",
      ["signature-mismatch: S"],
    ],
    "a declaration that promises more": [
      `module M : sig module type S = sig val f : int -> int end end =
         struct module type S = sig val f : 'a -> 'a end end`,
      ["signature-mismatch: S"],
    ],
  },

  "what only OCaml refuses": {
    "two types of one name": ["type t = int  type t = bool", ["ocaml-refuses: t"]],
    "two modules in a signature": [
      "module type S = sig module A : sig end module A : sig end end",
      ["ocaml-refuses: A"],
    ],
    "two module types": ["module type S = sig end  module type S = sig end", ["ocaml-refuses: S"]],
    "two exceptions": ["exception E  exception E of int", ["ocaml-refuses: E"]],
    "an include over a type": ["type t = int  include struct type t end", ["ocaml-refuses: include struct type t end"]],
    "but not a type over an include, or two constructors": [
      "include struct type t = int end  type t = A  type u = A  exception A  open struct type u end",
      [],
    ],
    "a constraint against a manifest": [
      "module type S = sig type t = int end  module type T = S with type t = bool",
      ["ocaml-refuses: t"],
    ],
    "a constraint against an earlier one": [
      `${ORDERED}module type S = ORD with type t = int  module type T = S with type t = bool`,
      ["ocaml-refuses: t"],
    ],
    "a constraint with other parameters": [
      `${ORDERED}module type S = ORD with type 'a t = 'a list`,
      ["ocaml-refuses: t"],
    ],
    "a constraint against constructors": ["module type S = sig type t = A end with type t = int", ["ocaml-refuses: t"]],
    "a constraint with a module that does not fit": [
      `${HIDDEN}module type S = sig module M : sig val v : int end end with module M = H`,
      ["ocaml-refuses: M"],
    ],
    "a constraint on nothing, inside a submodule": [
      "module type S = sig module M : sig end end with type M.t := int",
      ["ocaml-refuses: M.t"],
    ],
    "but not constraints that fit": [
      `type tree = Leaf | Node of tree
       module type S = sig type a type b = a list type t = Leaf | Node of t end
       module type T = S with type a = int and type b = int list and type t = tree`,
      [],
    ],
    "a module for a generative functor": [`${HIDDEN}module F () = struct end  module A = F (H)`, ["ocaml-refuses: H"]],
    "an open of a functor": ["module F () = struct end  open F", ["ocaml-refuses: F"]],
    "a generative functor for an applicative one": [
      "module F () = struct end  module G : functor (X : sig end) -> sig end = F",
      ["ocaml-refuses: F"],
    ],
  },
};
