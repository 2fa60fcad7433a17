(* A weak variable is settled once its bounds agree on an ML type, and stays open to tags. *)
let level = ref None
let next () = match !level with Some n -> n + 1 | None -> 0
let set n = level := Some n (* = int -> unit *)
let wrong () = level := Some "high" (* ! type-mismatch *)

let names = ref []
let add () = names := "a" :: !names
let total () = List.fold_left ( + ) 0 !names (* ! type-mismatch *)

let seen = ref []
let opened () = seen := `Opened :: !seen
let closed () = seen := `Closed 1 :: !seen
let count () = List.map (function `Opened -> 0 | `Closed n -> n) !seen

type id = private int
let last = ref None
let note (id : id) = last := Some id
let number () = match !last with Some id -> (id :> int) | None -> 0
let back () : id option = !last

(* Beside a whole ML type, dynamic says nothing more. *)
let log quiet = if quiet then () else Elsewhere.print "x" (* == bool -> unit *)
let size known n = if known then n + 1 else Elsewhere.size (* == bool -> int -> int *)
let some_size known = if known then 0 else Elsewhere.size (* == bool -> 0 | dynamic *)
