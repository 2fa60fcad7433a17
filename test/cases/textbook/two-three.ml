(* A 2-3 tree, where an insertion either fits or splits *)
let rec put x = function
  | `Leaf -> `Split (`Leaf, x, `Leaf)
  | `Two (l, a, r) ->
    if x < a then
      (match put x l with `Fits l -> `Fits (`Two (l, a, r)) | `Split (p, b, q) -> `Fits (`Three (p, b, q, a, r)))
    else (match put x r with `Fits r -> `Fits (`Two (l, a, r)) | `Split (p, b, q) -> `Fits (`Three (l, a, p, b, q)))
  | `Three (l, a, m, b, r) ->
    if x < a then
      match put x l with
      | `Fits l -> `Fits (`Three (l, a, m, b, r))
      | `Split (p, c, q) -> `Split (`Two (p, c, q), a, `Two (m, b, r))
    else if x < b then
      match put x m with
      | `Fits m -> `Fits (`Three (l, a, m, b, r))
      | `Split (p, c, q) -> `Split (`Two (l, a, p), c, `Two (q, b, r))
    else
      match put x r with
      | `Fits r -> `Fits (`Three (l, a, m, b, r))
      | `Split (p, c, q) -> `Split (`Two (l, a, m), b, `Two (p, c, q))
let add x t = match put x t with `Fits t -> t | `Split (l, a, r) -> `Two (l, a, r)
let rec elements = function
  | `Leaf -> []
  | `Two (l, a, r) -> elements l @ (a :: elements r)
  | `Three (l, a, m, b, r) -> elements l @ (a :: elements m) @ (b :: elements r)
let () = List.iter print_int (elements (List.fold_right add [ 3; 1; 4; 5; 9; 2; 6 ] `Leaf))
