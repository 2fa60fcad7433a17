(* Equal field and constructor names are told apart by type, as in OCaml. *)
type user = { id : int; name : string }
type group = { id : string; members : user list }
type light = Off | On
type door = Off | Open of int

let annotated (u : user) = u.id + 1
let latest g = g.id ^ ""
let by_company u = ignore u.name; u.id + 1
let by_list g = List.map (fun (u : user) -> u.id + 1) g.members
let by_pipe g = g.members |> List.map (fun u -> u.id + 1) (* ! type-mismatch: string *)
let by_fields = { id = 1; name = "a" }
let flip : light -> light = function Off -> On | On -> Off
let by_equality (l : light) = l = Off
let by_branch b = if b then On else Off
let used = flip (by_branch true)
let lacking = { name = "a" } (* ! type-mismatch: id *)
let frozen (u : user) = u.name <- "b" (* ! type-mismatch: mutable *)
let arity = Open (* ! type-mismatch *)
type shape = Box of { width : int; mutable height : int } | Dot
let area = function Box b -> b.width * b.height | Dot -> 0
let retag : (int, string) result -> (bool, string) result = function Ok n -> Ok (n > 0) | Error _ as e -> e
let pass f = function Ok x -> Ok (f x) | Error _ as e -> e
let passed = match pass succ (Ok 1) with Ok n -> n + 1 | Error _ -> 0
let partial_tags = function (`A, true) -> 1 | (`B, _) -> 2 (* ! non-exhaustive-match: false *)
let closed = function (`A, true) -> 1 | (_, false) -> 2
let under = function Some `A -> 1 | None -> 0
let outside = under (Some `B) (* ! non-exhaustive-match/type-mismatch *)
let arrays = function [||] -> 0 | [| _ |] -> 1 (* ! non-exhaustive-match *)
let forced = function (lazy true) -> 1 | (lazy false) -> 0
let characters = function '\000' .. 'm' -> 0 | 'n' .. '\255' -> 1
let unpacked (Some x) = x (* ! non-exhaustive-match: None *)
let handled f = match f () with Some x -> x | None | (exception Not_found) -> 0
type _ term = Int : int -> int term | If : bool term * 'a term * 'a term -> 'a term | Bool : bool -> bool term
let rec eval : type a. a term -> a = function Int n -> n | Bool b -> b | If (c, a, b) -> if eval c then eval a else eval b
let misused = eval (Int 1) ^ "" (* ! type-mismatch *)
let rec depth : 'a. 'a list -> int = fun l -> match l with [] -> 0 | _ :: t -> depth (List.map (fun x -> [ x ]) t)
let stated = function `A -> `B | x -> x [@@venn.type "'a. (`A -> `B) & ('a & [> ] \\ `A -> 'a)"]
let exactly = match stated `A with `B -> ()
let lying x = x + 1 [@@venn.type "int -> bool"] (* ! type-mismatch *)
let closed_inside x = match x with `B -> (match x with `B -> 0) | `F 2 -> 1 (* ! unreachable-case *)
