(* A Patricia map on integers *)
let low_bit x = x land -x
let prefix k bit = k land (bit - 1)
let link p a q b =
  let bit = low_bit (p lxor q) in
  if p land bit = 0 then `Branch (prefix p bit, bit, a, b) else `Branch (prefix p bit, bit, b, a)
let rec add k v = function
  | `Empty -> `Leaf (k, v)
  | `Leaf (j, _) as t -> if j = k then `Leaf (k, v) else link k (`Leaf (k, v)) j t
  | `Branch (p, bit, l, r) as t ->
    if prefix k bit <> p then link k (`Leaf (k, v)) p t
    else if k land bit = 0 then `Branch (p, bit, add k v l, r)
    else `Branch (p, bit, l, add k v r)
let branch p bit l r = match (l, r) with `Empty, t | t, `Empty -> t | _ -> `Branch (p, bit, l, r)
let rec remove k = function
  | `Empty -> `Empty
  | `Leaf (j, _) as t -> if j = k then `Empty else t
  | `Branch (p, bit, l, r) -> if k land bit = 0 then branch p bit (remove k l) r else branch p bit l (remove k r)
let rec find k = function
  | `Empty -> None
  | `Leaf (j, v) -> if j = k then Some v else None
  | `Branch (_, bit, l, r) -> find k (if k land bit = 0 then l else r)
let () = match find 4 (remove 1 (add 4 "four" (add 1 "one" `Empty))) with Some s -> print_string s | None -> ()
