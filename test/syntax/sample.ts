/** Valid OCaml with most kinds of node, as a start for random edits. */
export const SAMPLE = `(** Shapes. *)

open Printf
type 'a tree = Leaf (** empty *) | Node of 'a tree * 'a * 'a tree
and point = { x : int; mutable y : [ \`A | \`B of int ] [@default 0] }
exception Failed of string

(** Counts the nodes. *)
let rec size = function Leaf -> 0 | Node (l, _, r) -> size l + 1 + size r
and even n = if n = 0 then true else if n < 0 then false else odd (n - 1)
and odd n = n <> 0 && even (n - 1) [@@venn.type "int -> bool"]

let greet ~name ?(times = 1) { x; y = _ } : unit =
  for i = 1 to times do printf "hello %s (* %d\\n" name i done;
  let text = {|raw "text"|} and c = '"' in
  (* a (* nested *) comment *)
  ignore (text.[0], c, [| x; -1 |].(0), List.(map succ [ 1; 2 ]))

module Stack : sig
  type t
  val empty : t (** Has nothing. *)

  val push : ?front:bool -> int -> t -> t
end = struct
  type t = int list
  let empty = []
  module Inner = struct
    let one = \`One 1 and two = "two"
    let pick (x : [< \`A | \`B > \`A ]) = match x with \`A as a -> a | \`B when true -> \`A | _ -> .
  end
  let push ?front:_ x xs = x :: xs
end
module Make (O : Set.OrderedType with type t = int) = struct include Set.Make (O) let x = 1 end
class counter = object val mutable n = 0 method next = n <- n + 1; size Leaf end
class virtual ['a] cell (init : 'a) : object ('s) method virtual get : 'a end = let open List in let n = 1 in
  object (self : 's) inherit counter as super val v :> 'a = init method private set x : 's = {< v = x; n >}
    method virtual get : 'a constraint 'a = < m : 'b. 'b; .. > initializer ignore (super#next, new counter) end
class type ['a] named = object inherit ['a] cell val mutable name : #counter end
let packed (module M : S with type t = int) = (module (val M.x : S :> T) : T)
let local r = let module M = struct let a = r.x end in let* b = M.a in try b with Failed _ -> 0
;; let shown = 1 in print_int shown
external id : 'a -> 'a = "%identity"
let%test unit = assert (even 2)
let last = fun (type a) (x : a) -> { x; y = lazy (x :> a) }
`;
