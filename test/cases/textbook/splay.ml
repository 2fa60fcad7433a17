(* A splay heap *)
let rec partition pivot = function
  | `Empty -> (`Empty, `Empty)
  | `Tree (a, x, b) as t ->
    if x <= pivot then
      match b with
      | `Empty -> (t, `Empty)
      | `Tree (b1, y, b2) ->
        if y <= pivot then let small, big = partition pivot b2 in (`Tree (`Tree (a, x, b1), y, small), big)
        else let small, big = partition pivot b1 in (`Tree (a, x, small), `Tree (big, y, b2))
    else
      match a with
      | `Empty -> (`Empty, t)
      | `Tree (a1, y, a2) ->
        if y <= pivot then let small, big = partition pivot a2 in (`Tree (a1, y, small), `Tree (big, x, b))
        else let small, big = partition pivot a1 in (small, `Tree (big, y, `Tree (a2, x, b)))
let insert x t = let a, b = partition x t in `Tree (a, x, b)
let rec pop = function
  | `Empty -> None
  | `Tree (a, x, b) -> (match pop a with None -> Some (x, b) | Some (least, a) -> Some (least, `Tree (a, x, b)))
let rec drain t = match pop t with None -> [] | Some (x, rest) -> x :: drain rest
let () = List.iter print_int (drain (insert 2 (insert 7 (insert 1 (insert 4 `Empty)))))
