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

let unpacked (Only v : [ `A | `B ] list many) = code v (* ! type-mismatch/non-exhaustive-match *)

type identity = { same : 'a. 'a -> 'a }
let field { same } = code (same `B) (* ! type-mismatch/non-exhaustive-match *)

(* OCaml's reading proves nothing of an item that uses a value which it refuses, so the sets check each case. *)
type _ key = Tag : [ `A ] key | Number : int key
let mixed b = if b then `A else 0 (* ! ocaml-refuses *)
let wrong : type a. a key -> a = function Tag -> mixed false | Number -> 0 (* ! type-mismatch *)
let right : type a. a key -> a = function Tag -> `A | Number -> (match [ mixed true ] with [] -> 0 | _ -> 1)

type 'a folded = { fold : 'r. ('a -> 'r) -> 'r }
let forgetful = { fold = (fun next -> next) } (* ! type-mismatch *)

let number : type a. a key -> a -> int = fun key n -> match (key, n) with Tag, _ -> 0 | Number, 0 -> 1 (* ! non-exhaustive-match: (Number, 1) *)
