(* Bracket abstraction, and reduction of S, K and I *)
let rec mentions x = function `Var y -> x = y | `App (a, b) -> mentions x a || mentions x b | `S | `K | `I -> false
let rec abstract x e =
  if not (mentions x e) then `App (`K, e)
  else match e with `App (a, b) -> `App (`App (`S, abstract x a), abstract x b) | _ -> `I
let rec translate = function
  | `Var x -> `Var x
  | `App (a, b) -> `App (translate a, translate b)
  | `Lam (x, body) -> abstract x (translate body)
let rec reduce = function
  | `App (`I, x) -> Some x
  | `App (`App (`K, x), _) -> Some x
  | `App (`App (`App (`S, f), g), x) -> Some (`App (`App (f, x), `App (g, x)))
  | `App (a, b) -> (
    match reduce a with
    | Some a -> Some (`App (a, b))
    | None -> Option.map (fun b -> `App (a, b)) (reduce b))
  | _ -> None
let rec normalise e = match reduce e with Some e -> normalise e | None -> e
let first = `Lam ("x", `Lam ("y", `Var "x"))
let () = match normalise (translate (`App (`App (first, `Var "a"), `Var "b"))) with `Var x -> print_string x | _ -> ()
