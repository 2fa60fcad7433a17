(* Closure conversion, and lifting of the closed functions *)
let rec free = function
  | `Var x -> [ x ]
  | `Int _ -> []
  | `Fun (x, body) -> List.filter (fun y -> y <> x) (free body)
  | `App (a, b) | `Add (a, b) -> free a @ free b
let rec index x = function [] -> None | y :: rest -> if x = y then Some 0 else Option.map succ (index x rest)
let rec close captured = function
  | `Var x -> (match index x captured with Some i -> `Field i | None -> `Argument)
  | `Int n -> `Int n
  | `Add (a, b) -> `Add (close captured a, close captured b)
  | `App (a, b) -> `Invoke (close captured a, close captured b)
  | `Fun (_, body) as f ->
    let names = free f in
    `Close (close names body, List.map (fun x -> close captured (`Var x)) names)
let rec lift table = function
  | (`Field _ | `Argument | `Int _) as e -> (table, e)
  | `Add (a, b) -> let table, a = lift table a in let table, b = lift table b in (table, `Add (a, b))
  | `Invoke (a, b) -> let table, a = lift table a in let table, b = lift table b in (table, `Invoke (a, b))
  | `Close (body, fields) ->
    let table, body = lift table body in
    (body :: table, `Pack (List.length table, List.map (fun e -> snd (lift [] e)) fields))
let () = print_int (List.length (fst (lift [] (close [] (`Fun ("x", `Fun ("y", `Add (`Var "x", `Var "y"))))))))
