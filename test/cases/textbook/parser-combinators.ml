(* Parser combinators that read S-expressions *)
let return v input = `Parsed (v, input)
let bind p f input = match p input with `Parsed (v, rest) -> f v rest | `Failed why -> `Failed why
let either p q input = match p input with `Failed _ -> q input | `Parsed _ as success -> success
let map f p = bind p (fun v -> return (f v))
let satisfy test = function
  | c :: rest -> if test c then `Parsed (c, rest) else `Failed (`Refused c)
  | [] -> `Failed `Ended
let exactly c = satisfy (fun d -> c = d)
let rec many p input = either (bind p (fun v -> map (fun rest -> v :: rest) (many p))) (return []) input
let between a b p = bind a (fun _ -> bind p (fun v -> map (fun _ -> v) b))
let letter input = satisfy (fun c -> c >= 'a' && c <= 'z') input
let rec sexp input =
  either
    (map (fun c -> `Atom c) letter)
    (either
       (bind (exactly '\'') (fun _ -> map (fun e -> `Quote e) sexp))
       (map (fun items -> `List items) (between (exactly '(') (exactly ')') (many sexp))))
    input
let rec atoms = function `Atom _ -> 1 | `Quote e -> atoms e | `List items -> List.fold_left (fun n e -> n + atoms e) 0 items
let () = match sexp [ '('; 'a'; '('; '\''; 'b'; ')'; ')' ] with `Parsed (e, _) -> print_int (atoms e) | `Failed _ -> ()
