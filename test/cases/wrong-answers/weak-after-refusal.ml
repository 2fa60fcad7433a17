(* Once an item that OCaml refuses has written to a weak value, OCaml's type of that value proves nothing. *)
let cell = ref `A
let () = cell := 0 (* ! ocaml-refuses *)
let read = match !cell with `A -> 0 (* ! type-mismatch *)

let items = ref []
let same = !items = [ "one" ]
let () = items := [ 1 ] (* ! ocaml-refuses *)
let lengths = List.map String.length !items (* ! type-mismatch *)

let mode = ref `On
let only : [ `On ] = `On
let is_on = !mode = only
let get () = !mode
let code () = match get () with `On -> 1
let () = mode := `Off (* ! type-mismatch/non-exhaustive-match *)

module Sealed : sig
  val state : [ `On ] ref
end = struct
  let state = ref `On (* ! type-mismatch *)
  let () = state := 0 (* ! ocaml-refuses *)
end
