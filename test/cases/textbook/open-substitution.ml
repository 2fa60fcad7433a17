(* Substitution and evaluation of a calculus whose parts are written apart *)
let subst_var env (`Var x as v) = match List.assoc_opt x env with Some e -> e | None -> v
let subst_lambda subst env = function
  | `Var _ as v -> subst_var env v
  | `Abs (x, body) -> `Abs (x, subst (List.filter (fun (y, _) -> y <> x) env) body)
  | `App (a, b) -> `App (subst env a, subst env b)
let subst_sums subst env = function
  | `Num _ as n -> n
  | `Add (a, b) -> `Add (subst env a, subst env b)
let rec subst env = function
  | (`Var _ | `Abs _ | `App _) as e -> subst_lambda subst env e
  | (`Num _ | `Add _) as e -> subst_sums subst env e
let eval_lambda eval = function
  | `App (f, a) -> (match eval f with `Abs (x, body) -> eval (subst [ (x, eval a) ] body) | f -> `App (f, eval a))
  | (`Var _ | `Abs _) as v -> v
let eval_sums eval = function
  | `Add (a, b) -> (match (eval a, eval b) with `Num a, `Num b -> `Num (a + b) | a, b -> `Add (a, b))
  | `Num _ as n -> n
let rec eval = function
  | (`Var _ | `Abs _ | `App _) as e -> eval_lambda eval e
  | (`Num _ | `Add _) as e -> eval_sums eval e
let () = match eval (`App (`Abs ("x", `Add (`Var "x", `Var "x")), `Num 4)) with `Num n -> print_int n | _ -> ()
