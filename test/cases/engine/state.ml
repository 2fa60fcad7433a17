(* Mutable state never lets a value in by the back door. *)
let cell = ref []
let () = cell := [ 1 ]
let wrong = List.map not !cell (* ! type-mismatch *)
let mode = ref `Idle
let describe () = match !mode with `Idle -> 0 | `Busy -> 1
let start () = mode := `Busy
let break () = mode := `Broken (* ! non-exhaustive-match/type-mismatch *)
let count = ref 0 (* = int ref *)
let get, set = let r = ref None in ((fun () -> !r), fun x -> r := Some x)
let () = set 1
let read () = match get () with Some s -> s ^ "" | None -> "" (* ! type-mismatch *)
let remember = let last = ref None in fun x -> let old = !last in last := Some x; Option.value old ~default:x
let first = remember 1 + 1
let second = remember "two" (* ! type-mismatch *)
type 'a box = { mutable item : 'a }
let local () = let b = { item = [] } in b.item <- [ 1 ]; List.map not b.item (* ! type-mismatch *)
let rec shared = { item = [] } and put x = shared.item <- [ x ]
let () = put 1
let taken = List.map not shared.item (* ! type-mismatch *)
let changed r = match r with { item = None } -> r.item <- Some 1; (match r with { item = Some n } -> n | _ -> 0) | _ -> 1
let stale r = match r with { item = Some _ } -> r.item <- None; (match r with { item = Some n } -> n) | _ -> 0 (* ! non-exhaustive-match *)
let arrays () = let a = [| `A |] in let widen (b : [ `A | `B ] array) = b.(0) <- `B in widen a; match a.(0) with `A -> 0 (* ! non-exhaustive-match/type-mismatch *)
let relaxed = List.rev []
let both = (1 :: relaxed, "a" :: relaxed)
let swap a b = let t = !a in a := !b; b := t (* = 'a ref -> 'a ref -> unit *)
let captured r = let put x = r := x in put 1; put "a"; !r + 1 (* ! uncallable/type-mismatch *)
let first x _ = x
let rewrite r = r := (); r := first !r 0
let rewritten = let r = ref 1 in rewrite r; !r + 1 (* ! type-mismatch *)
let on_exit = ref ([] : (unit -> unit) list) (* = (unit -> unit) list ref *)
let () = on_exit := (fun _ -> print_newline ()) :: !on_exit
let hook = ref (fun _ -> 0)
let () = hook := String.length
