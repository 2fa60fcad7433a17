(* Ropes: strings as trees *)
let length = function `Text s -> String.length s | `Cat (_, _, n) -> n
let cat a b =
  match (a, b) with
  | `Text "", r | r, `Text "" -> r
  | `Text s, `Text t when String.length s + String.length t < 8 -> `Text (s ^ t)
  | _ -> `Cat (a, b, length a + length b)
let rec cut i = function
  | `Text s -> (`Text (String.sub s 0 i), `Text (String.sub s i (String.length s - i)))
  | `Cat (a, b, _) ->
    if i < length a then let l, r = cut i a in (l, cat r b)
    else let l, r = cut (i - length a) b in (cat a l, r)
let insert i text rope = let l, r = cut i rope in cat (cat l (`Text text)) r
let delete i n rope =
  let l, rest = cut i rope in
  let _, r = cut n rest in
  cat l r
let rec flatten = function `Text s -> s | `Cat (a, b, _) -> flatten a ^ flatten b
let start = `Text "set types"
let () = print_string (flatten (delete 0 1 (insert 3 "-theoretic" start)))
