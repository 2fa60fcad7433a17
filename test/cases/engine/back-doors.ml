(* Ways to smuggle a value past the checker, beside uses that are safe. *)
module F (X : sig type t val v : t end) = struct let r = ref [] let add () = r := [X.v] end
module A = F (struct type t = int let v = 1 end)
module S : sig val id : 'a -> 'a end = struct let id = let r = ref None in fun x -> match !r with Some y -> y | None -> r := Some x; x end (* ! type-mismatch *)
let esc () = let r = ref [] in let f : 'a. 'a -> unit = fun x -> r := [x] in f 1; f "a"; List.hd !r + 1 (* ! type-mismatch *)
let esc2 () = let r = ref [] in let g (type a) (x : a) = r := [x] in g 1; g "a"; List.hd !r + 1 (* ! type-mismatch *)
let poly : 'a. 'a list ref = ref []
let () = poly := [1]
let b = List.map not !poly (* ! type-mismatch *)
let loc () = let p : 'a. 'a list ref = ref [] in p := [1]; List.map not !p (* ! type-mismatch *)
let lz () = let l = lazy (ref []) in Lazy.force l := [1]; List.map not !(Lazy.force l) (* ! type-mismatch *)
let cond () = let f = if (print_string ""; true) then (fun x -> x) else (fun x -> x) in (f 1 + 1, not (f true))
let seq () = let r = (print_string ""; ref []) in r := [1]; List.map not !r (* ! type-mismatch *)
let m () = match ref [] with r -> r := [1]; List.map not !r (* ! type-mismatch *)
let dflt ?(r = ref []) () = r
let u () = let r = dflt () in r := [1]; List.map not !r (* ! type-mismatch *)
exception E of [ `A | `B ]
let h f = try f () with E `A -> 0
let h2 f = try f () with E x -> (match x with `A -> 0) (* ! non-exhaustive-match *)
let lm () = let module M = struct let r = ref [] end in M.r := [1]; List.map not !M.r (* ! type-mismatch *)
let le (type a) (x : a) = let exception L of a in try raise (L x) with L y -> y
let le1 = le 1 + 1
let le2 = le "a" + 1 (* ! type-mismatch *)
let lt (type a) (x : a) = let module M = struct type t = { v : a } end in let r = { M.v = x } in r.M.v
let lt1 = lt 1 + 1
let lt2 = lt "a" + 1 (* ! type-mismatch *)
let uniq (type a) (cmp : a -> a -> int) l = let module S = Set.Make (struct type t = a let compare = cmp end) in S.elements (S.of_list l)
let us = List.hd (uniq compare [1]) + 1
let us2 = String.length (List.hd (uniq compare ["a"]))
let us3 = List.hd (uniq compare ["a"]) + 1 (* ! type-mismatch *)
type p = private [ `X | `Y ]
let pp (x : p) = match (x :> [ `X | `Y ]) with `X -> 1 | `Y -> 2
module P : sig type t = private { n : int } val mk : int -> t end = struct type t = { n : int } let mk n = { n } end
let pn = (P.mk 1).n + 1
type 'a co = { get : unit -> 'a }
let co : [ `A | `B ] co = ({ get = fun () -> `A } : [ `A ] co)
type 'a contra = { put : 'a -> unit }
let ct : [ `A | `B ] contra = ({ put = function `A -> () } : [ `A ] contra) (* ! type-mismatch/non-exhaustive-match *)
let arr () = let a = Array.make 1 `A in a.(0) <- `B; match a.(0) with `A -> 0 (* ! non-exhaustive-match *)
let wl () = let s = ref `Go in while !s = `Go do s := `Stop done; match !s with `Go -> 0 | `Stop -> 1
let tb () = let t = Hashtbl.create 1 in Hashtbl.add t 1 `A; let f () = match Hashtbl.find t 1 with `A -> 0 | `B -> 1 in Hashtbl.add t 2 `B; f ()
let cb () = let l = ref [] in let reg f = l := f :: !l in reg (function `A -> () | `B -> ()); List.iter (fun f -> f `C) !l (* ! non-exhaustive-match/type-mismatch *)
let mar s = match Marshal.from_string s 0 with `A -> 0 | `B -> 1
let rec_default ?(depth = 0) x = depth + x
let ho = List.map (rec_default ?depth:None) [1]
let ign = if Random.bool () then print_string "a" else exit 1
let fl x = match x with 0. -> 1 | _ -> 2
let opt_poly ?(k = fun x -> x) () = k 1
let assigned = let x = ref 0 in x := 1; match !x with 0 -> "z" | _ -> "n"
let str = function "a" -> 1 | "b" -> 2 (* ! non-exhaustive-match *)
type ('a, 'b) e = L of 'a | R of 'b
let swap = function L a -> R a | R b -> L b (* = ('a, 'b) e -> ('b, 'a) e *)
let f1 (x : [< `A | `B > `A ]) = match x with `A -> 1 | `B -> 2
let f2 (x : [> `A ]) = match x with `A -> 1 | _ -> 2
let f3 : 'a. ([> `A ] as 'a) -> int = function `A -> 1 | _ -> 2
let f4 : 'a. ([> `A ] as 'a) -> int = function `A -> 1 (* ! non-exhaustive-match *)
let f5 (x : [< `A | `B ]) = match x with `A -> 1
let ok = f1 `B + f2 `Z + f3 `Q + f5 `A
