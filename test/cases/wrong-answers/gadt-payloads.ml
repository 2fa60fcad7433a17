(* What a GADT's constructor carries is followed by OCaml's reading, so its types and its refusals stand. *)
type _ many = Only : 'a -> 'a list many

let code = function `A -> 0
let inside (m : _ list many) = match m with Only v -> code v
let fine = inside (Only `A)
let passed = inside (Only `B) (* ! type-mismatch/non-exhaustive-match *)
let direct (m : [ `A | `B ] list many) = match m with Only v -> code v (* ! type-mismatch/non-exhaustive-match *)

type packed = Pack : 'a -> int (* ! invalid-type: must be that type *)
exception Odd : int -> string (* ! invalid-type *)
exception Even : int -> exn
