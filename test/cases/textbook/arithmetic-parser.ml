(* A lexer and a recursive-descent parser *)
let rec lex = function
  | [] -> []
  | ' ' :: rest -> lex rest
  | '+' :: rest -> `Plus :: lex rest
  | '*' :: rest -> `Times :: lex rest
  | '(' :: rest -> `Open :: lex rest
  | ')' :: rest -> `Close :: lex rest
  | c :: rest -> `Digit (Char.code c - 48) :: lex rest
let ( let* ) r f = match r with Ok v -> f v | Error e -> Error e
let rec sum tokens =
  let* left, rest = product tokens in
  match rest with
  | `Plus :: rest -> let* right, rest = sum rest in Ok (`Add (left, right), rest)
  | _ -> Ok (left, rest)
and product tokens =
  let* left, rest = atom tokens in
  match rest with
  | `Times :: rest -> let* right, rest = product rest in Ok (`Mul (left, right), rest)
  | _ -> Ok (left, rest)
and atom = function
  | `Digit n :: rest -> Ok (`Num n, rest)
  | `Open :: rest -> (let* e, rest = sum rest in match rest with `Close :: rest -> Ok (e, rest) | _ -> Error `Unclosed)
  | token :: _ -> Error (`Unexpected token)
  | [] -> Error `End
let rec eval = function `Num n -> n | `Add (a, b) -> eval a + eval b | `Mul (a, b) -> eval a * eval b
let () =
  match sum (lex [ '2'; '*'; '('; '3'; '+'; '4'; ')' ]) with
  | Ok (e, _) -> print_int (eval e)
  | Error (`Unclosed | `Unexpected _ | `End) -> print_string "no"
