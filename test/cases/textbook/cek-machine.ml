(* A CEK machine with callcc *)
let step = function
  | `Eval (`Int n, _, k) -> `Apply (k, `Number n)
  | `Eval (`Var x, env, k) -> `Apply (k, List.assoc x env)
  | `Eval (`Fun (x, body), env, k) -> `Apply (k, `Closure (x, body, env))
  | `Eval (`App (f, a), env, k) -> `Eval (f, env, `Argument (a, env, k))
  | `Eval (`Callcc (x, body), env, k) -> `Eval (body, (x, `Continuation k) :: env, k)
  | `Apply (`Stop, v) -> `Done v
  | `Apply (`Argument (a, env, k), f) -> `Eval (a, env, `Call (f, k))
  | `Apply (`Call (f, k), v) -> (
    match f with
    | `Closure (x, body, env) -> `Eval (body, (x, v) :: env, k)
    | `Continuation k -> `Apply (k, v)
    | `Number _ -> `Stuck)
let rec run state =
  match step state with
  | `Done v -> Some v
  | `Stuck -> None
  | (`Eval _ | `Apply _) as next -> run next
let program = `Callcc ("k", `App (`App (`Var "k", `Int 7), `Int 0))
let () = match run (`Eval (program, [], `Stop)) with Some (`Number n) -> print_int n | _ -> ()
