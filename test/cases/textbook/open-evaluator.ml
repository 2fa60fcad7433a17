(* A language built from parts by open recursion *)
let eval_numbers eval = function
  | `Num n -> n
  | `Add (a, b) -> eval a + eval b
let eval_products eval = function
  | `Mul (a, b) -> eval a * eval b
  | (`Num _ | `Add _) as e -> eval_numbers eval e
let eval_tests eval = function
  | `If_zero (c, a, b) -> if eval c = 0 then eval a else eval b
  | (`Num _ | `Add _ | `Mul _) as e -> eval_products eval e
let rec simple e = eval_numbers simple e
let rec full e = eval_tests full e
let map_numbers f = function `Num n -> `Num n | `Add (a, b) -> `Add (f a, f b)
let map_products f = function `Mul (a, b) -> `Mul (f a, f b) | (`Num _ | `Add _) as e -> map_numbers f e
let rec resolve = function
  | `If_zero (c, a, b) -> resolve (if full c = 0 then a else b)
  | (`Num _ | `Add _ | `Mul _) as e -> map_products resolve e
let rec repeat n e = if n = 0 then `Num 0 else `Add (e, repeat (n - 1) e)
let rec expand = function
  | `Mul (a, b) -> repeat (simple (expand a)) (expand b)
  | (`Num _ | `Add _) as e -> map_numbers expand e
let () = print_int (simple (expand (resolve (`Mul (`Num 3, `If_zero (`Num 0, `Num 4, `Num 5))))))
