(* A binding that fails, or a value that cannot be seen, brings no diagnostic to its users. *)
let first (_ : string) : 'a option = 1 (* ! type-mismatch *)
let uses_first () = match first "" with Some _ -> 1 | None -> 0
let parse (_ : string) : (_, _) result = 1 (* ! type-mismatch *)
let uses_parse () = match parse "" with Ok () -> 1 | Error `Empty -> 0 | Error _ -> 2
let same : 'a -> 'a = 1 (* ! type-mismatch *)
let still_known = same 1 ^ "s" (* ! type-mismatch *)

module Step = struct type t = Up | Down of int end
let in_a_list rest = Elsewhere.walk (Down 1 :: rest) [ Up ]
let in_others () = Elsewhere.walk (Up, 1) (Some Up) (`Then Up) (lazy Up)

type ('a, 'b) pair = Pair of 'a * 'b | Nothing
let take (_ : (string, int option) pair) = 0
let narrowed () = match (fun x -> x) Elsewhere.pair with Pair (_, None) -> 1 | other -> take other
let take_tuple (_ : string * int option) = 0
let narrowed_tuple () =
  let a, b = !(ref (Elsewhere.a, Elsewhere.b)) in
  match (a, b) with _, None -> 1 | other -> take_tuple other
let narrowed_and_wrong c =
  let a, b = !(ref ((if c then 1 else Elsewhere.a), Some 1)) in
  match (a, b) with _, None -> 1 | other -> take_tuple other (* ! type-mismatch *)
