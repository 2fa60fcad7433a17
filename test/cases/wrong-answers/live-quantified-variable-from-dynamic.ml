(* No warning: an annotation does not make these functions give back only what they get. *)
let value : 'a. 'a Promise.t -> 'a -> 'a = fun p default -> Promise.poll p default (* ? unsupported *)
let rec load : 'a. string -> 'a list = fun s -> if s = "" then load "x" else Obj.magic s
let a = match value (Promise.return `Done) `Pending with `Pending -> 0 | `Done -> 1 (* ? unsupported *)
let b = match load "" with `B :: _ -> 0 | _ -> 1

let same : 'a. 'a -> 'a = fun x -> x
let c = match same `Pending with `Pending -> 0 | `Done -> 1 (* ! unreachable-case *)
