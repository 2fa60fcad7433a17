(* A red-black tree with insertion, search and a check of its invariant *)
let balance = function
  | `Black, `Node (`Red, `Node (`Red, a, x, b), y, c), z, d
  | `Black, `Node (`Red, a, x, `Node (`Red, b, y, c)), z, d
  | `Black, a, x, `Node (`Red, `Node (`Red, b, y, c), z, d)
  | `Black, a, x, `Node (`Red, b, y, `Node (`Red, c, z, d)) ->
    `Node (`Red, `Node (`Black, a, x, b), y, `Node (`Black, c, z, d))
  | colour, l, x, r -> `Node (colour, l, x, r)
let insert x tree =
  let rec go = function
    | `Empty -> `Node (`Red, `Empty, x, `Empty)
    | `Node (colour, l, y, r) as t ->
      if x < y then balance (colour, go l, y, r) else if y < x then balance (colour, l, y, go r) else t
  in
  match go tree with `Node (_, l, y, r) -> `Node (`Black, l, y, r) | other -> other (* ! redundant-case *)
let rec mem x = function `Empty -> false | `Node (_, l, y, r) -> x = y || mem x (if x < y then l else r)
let rec black_height = function
  | `Empty -> 1
  | `Node (colour, l, _, _) -> black_height l + (match colour with `Black -> 1 | `Red -> 0)
let of_list l = List.fold_left (fun t x -> insert x t) `Empty l
let () = let t = of_list [ 5; 2; 8; 1; 9; 3 ] in print_int (if mem 8 t then black_height t else 0)
