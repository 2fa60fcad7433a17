(* Four small compiler passes, each of which takes a form out of the language *)
let rec drop_sugar = function
  | (`Int _ | `Var _) as e -> e
  | `Neg a -> `Sub (`Int 0, drop_sugar a)
  | `Twice a -> `Let ("t", drop_sugar a, `Add (`Var "t", `Var "t"))
  | `Add (a, b) -> `Add (drop_sugar a, drop_sugar b)
  | `Sub (a, b) -> `Sub (drop_sugar a, drop_sugar b)
  | `Let (x, a, b) -> `Let (x, drop_sugar a, drop_sugar b)
let rec inline env = function
  | `Int n -> `Int n
  | `Var x -> List.assoc x env
  | `Add (a, b) -> `Add (inline env a, inline env b)
  | `Sub (a, b) -> `Sub (inline env a, inline env b)
  | `Let (x, a, b) -> inline ((x, inline env a) :: env) b
let rec compile = function
  | `Int n -> [ `Push n ]
  | `Add (a, b) -> compile a @ compile b @ [ `Plus ]
  | `Sub (a, b) -> compile a @ compile b @ [ `Minus ]
let execute stack instruction =
  match (instruction, stack) with
  | `Push n, _ -> n :: stack
  | `Plus, b :: a :: rest -> (a + b) :: rest
  | `Minus, b :: a :: rest -> (a - b) :: rest
  | (`Plus | `Minus), _ -> failwith "underflow"
let () = List.iter print_int (List.fold_left execute [] (compile (inline [] (drop_sugar (`Twice (`Neg (`Int 2)))))))
