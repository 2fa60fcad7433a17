(* A checker for the simply typed lambda calculus, whose errors are tags *)
let ( let* ) r f = match r with Ok v -> f v | Error e -> Error e
let expect wanted found = if wanted = found then Ok () else Error (`Mismatch (wanted, found))
let rec infer env = function
  | `Int _ -> Ok `Tint
  | `Bool _ -> Ok `Tbool
  | `Var x -> (match List.assoc_opt x env with Some t -> Ok t | None -> Error (`Unbound x))
  | `Fun (x, t, body) -> let* result = infer ((x, t) :: env) body in Ok (`Arrow (t, result))
  | `Pair (a, b) -> let* a = infer env a in let* b = infer env b in Ok (`Product (a, b))
  | `First e -> let* t = infer env e in (match t with `Product (a, _) -> Ok a | t -> Error (`Not_a_pair t))
  | `If (c, a, b) ->
    let* c = infer env c in
    let* () = expect `Tbool c in
    let* a = infer env a in
    let* b = infer env b in
    let* () = expect a b in
    Ok a
  | `App (f, a) -> (
    let* f = infer env f in
    let* a = infer env a in
    match f with `Arrow (p, r) -> let* () = expect p a in Ok r | t -> Error (`Not_a_function t))
let rec show = function
  | `Tint -> "int"
  | `Tbool -> "bool"
  | `Arrow (a, b) -> "(" ^ show a ^ " -> " ^ show b ^ ")"
  | `Product (a, b) -> show a ^ " * " ^ show b
let explain = function
  | `Unbound x -> x
  | `Mismatch (a, b) -> show a ^ " is not " ^ show b
  | `Not_a_pair t | `Not_a_function t -> show t
let () = print_string (match infer [] (`Fun ("x", `Tint, `Pair (`Var "x", `Bool true))) with Ok t -> show t | Error e -> explain e)
