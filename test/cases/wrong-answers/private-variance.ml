(* A private abbreviation can be read as its definition, so it has no more variance than that. *)
module Cell : sig
  type +'a t = private 'a ref (* ! ocaml-refuses: variance *)
  val make : 'a -> 'a t
end = struct
  type 'a t = 'a ref
  let make = ref
end

let narrow : [ `A ] Cell.t = Cell.make `A
let wide : [ `A | `B ] Cell.t = narrow (* ! type-mismatch *)

type +'a few = private 'a list

let shared = Cell.make `A
let () = (shared :> _ ref) := `B
let read = match !(shared :> _ ref) with `A -> 0 | `B -> 1
