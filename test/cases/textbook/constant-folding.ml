(* An optimiser for an imperative language *)
let rec fold = function
  | `Add (a, b) -> (
    match (fold a, fold b) with
    | `Num a, `Num b -> `Num (a + b)
    | `Num 0, e | e, `Num 0 -> e
    | a, b -> `Add (a, b))
  | `Mul (a, b) -> (
    match (fold a, fold b) with
    | `Num a, `Num b -> `Num (a * b)
    | `Num 0, _ | _, `Num 0 -> `Num 0
    | `Num 1, e | e, `Num 1 -> e
    | a, b -> `Mul (a, b))
  | (`Num _ | `Var _) as e -> e
let rec optimise = function
  | `Skip -> `Skip
  | `Set (x, e) -> `Set (x, fold e)
  | `Seq (a, b) -> (match (optimise a, optimise b) with `Skip, s | s, `Skip -> s | a, b -> `Seq (a, b))
  | `If (c, a, b) -> (match fold c with `Num 0 -> optimise b | `Num _ -> optimise a | c -> `If (c, optimise a, optimise b))
  | `While (c, body) -> (match fold c with `Num 0 -> `Skip | c -> `While (c, optimise body))
let rec size = function
  | `Skip -> 0
  | `Set _ -> 1
  | `Seq (a, b) | `If (_, a, b) -> size a + size b
  | `While (_, s) -> 1 + size s
let () = print_int (size (optimise (optimise (`Seq (`While (`Mul (`Var "x", `Num 0), `Skip), `Set ("y", `Num 1))))))
