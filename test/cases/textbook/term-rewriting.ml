(* Rewriting of first-order terms by rules *)
let rec matching bindings pattern term =
  match (pattern, term) with
  | `Hole x, _ -> (
    match List.assoc_opt x bindings with
    | None -> Some ((x, term) :: bindings)
    | Some known -> if known = term then Some bindings else None)
  | `Node (f, ps), `Node (g, ts) when f = g && List.length ps = List.length ts ->
    List.fold_left (fun found (p, t) -> Option.bind found (fun b -> matching b p t)) (Some bindings) (List.combine ps ts)
  | `Node _, _ -> None
let rec fill bindings = function
  | `Hole x -> List.assoc x bindings
  | `Node (f, parts) -> `Node (f, List.map (fill bindings) parts)
let rec rewrite rules (`Node (f, parts)) =
  let term = `Node (f, List.map (rewrite rules) parts) in
  let attempt (left, right) = Option.map (fun b -> fill b right) (matching [] left term) in
  match List.filter_map attempt rules with next :: _ -> rewrite rules next | [] -> term
let zero = `Node ("0", [])
let next n = `Node ("s", [ n ])
let plus a b = `Node ("+", [ a; b ])
let rules = [ (plus zero (`Hole "n"), `Hole "n"); (plus (next (`Hole "m")) (`Hole "n"), next (plus (`Hole "m") (`Hole "n"))) ]
let rec depth (`Node (_, parts)) = List.fold_left (fun n t -> 1 + max n (depth t)) 0 parts
let () = print_int (depth (rewrite rules (plus (next zero) (next zero))))
