(* A leftist heap, and heap sort *)
let rank = function `Nil -> 0 | `Heap (r, _, _, _) -> r
let make x a b = if rank a >= rank b then `Heap (rank b + 1, x, a, b) else `Heap (rank a + 1, x, b, a)
let rec merge h k =
  match (h, k) with
  | `Nil, other | other, `Nil -> other
  | `Heap (_, x, a, b), `Heap (_, y, c, d) -> if x <= y then make x a (merge b k) else make y c (merge h d)
let singleton x = `Heap (1, x, `Nil, `Nil)
let insert x h = merge (singleton x) h
let take = function `Nil -> `Drained | `Heap (_, x, a, b) -> `Least (x, merge a b)
let rec pairs = function
  | a :: b :: rest -> merge a b :: pairs rest
  | short -> short
let rec all = function
  | [] -> `Nil
  | [ h ] -> h
  | heaps -> all (pairs heaps)
let rec to_list h = match take h with `Drained -> [] | `Least (x, rest) -> x :: to_list rest
let sort l = to_list (all (List.map singleton l))
let () = List.iter print_int (sort [ 3; 1; 2 ] @ to_list (insert 5 (insert 4 `Nil)))
