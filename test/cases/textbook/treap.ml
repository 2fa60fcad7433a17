(* A treap, by splitting and joining *)
let rec split key = function
  | `Tip -> (`Tip, `Tip)
  | `Bin (l, k, p, r) ->
    if k < key then let a, b = split key r in (`Bin (l, k, p, a), b)
    else let a, b = split key l in (a, `Bin (b, k, p, r))
let rec join a b =
  match a with
  | `Tip -> b
  | `Bin (l, k, p, r) -> (
    match b with
    | `Tip -> a
    | `Bin (l', k', p', r') -> if p > p' then `Bin (l, k, p, join r b) else `Bin (join a l', k', p', r'))
let priority key = key * 7919 mod 101
let add key t = let a, b = split key t in join (join a (`Bin (`Tip, key, priority key, `Tip))) b
let remove key t =
  let a, rest = split key t in
  let _, b = split (key + 1) rest in
  join a b
let rec size = function `Tip -> 0 | `Bin (l, _, _, r) -> size l + 1 + size r
let () = print_int (size (remove 2 (add 3 (add 2 (add 1 `Tip)))))
