(* A private abbreviation of int cannot be string, but it may be int. *)
module Id : sig type t = private int end = struct type t = int end
type _ key = Name : string key | Count : int key | Owner : Id.t key

let name (key : string key) = match key with Name -> 0
let count (key : int key) = match key with Count -> 0 (* ! non-exhaustive-match: Owner *)
