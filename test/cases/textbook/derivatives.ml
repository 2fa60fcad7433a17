(* Symbolic differentiation, with simplifying constructors *)
let add a b =
  match (a, b) with
  | `Const 0, e | e, `Const 0 -> e
  | `Const m, `Const n -> `Const (m + n)
  | _ -> `Add (a, b)
let mul a b =
  match (a, b) with
  | `Const 0, _ | _, `Const 0 -> `Const 0
  | `Const 1, e | e, `Const 1 -> e
  | _ -> `Mul (a, b)
let rec derive = function
  | `Const _ -> `Const 0
  | `X -> `Const 1
  | `Add (a, b) -> add (derive a) (derive b)
  | `Mul (a, b) -> add (mul (derive a) b) (mul a (derive b))
  | `Power (a, n) -> mul (mul (`Const n) (`Power (a, n - 1))) (derive a)
let rec at x = function
  | `Const n -> n
  | `X -> x
  | `Add (a, b) -> at x a + at x b
  | `Mul (a, b) -> at x a * at x b
  | `Power (a, n) -> if n <= 0 then 1 else at x a * at x (`Power (a, n - 1))
let () = print_int (at 2 (derive (derive (derive (`Mul (`X, `Power (`X, 3)))))))
