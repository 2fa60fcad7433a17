(* A query planner that pushes filters down *)
let rec columns = function
  | `Scan (_, names) | `Project (names, _) -> names
  | `Filter (_, q) -> columns q
  | `Join (a, b) -> columns a @ columns b
let rec needs = function `Equal (c, _) | `Below (c, _) -> [ c ] | `Both (a, b) -> needs a @ needs b
let covers q test = List.for_all (fun c -> List.mem c (columns q)) (needs test)
let rec push test q =
  match (test, q) with
  | `Both (a, b), _ -> push a (push b q)
  | _, `Join (a, b) when covers a test -> `Join (push test a, b)
  | _, `Join (a, b) when covers b test -> `Join (a, push test b)
  | _, `Project (names, inner) -> `Project (names, push test inner)
  | _ -> `Filter (test, q)
let rec plan = function
  | `Scan _ as q -> q
  | `Filter (test, q) -> push test (plan q)
  | `Project (names, `Project (_, q)) | `Project (names, q) -> `Project (names, plan q)
  | `Join (a, b) -> `Join (plan a, plan b)
let rec cost = function `Scan _ -> 100 | `Filter (_, q) -> cost q / 10 | `Project (_, q) -> cost q | `Join (a, b) -> cost a * cost b
let query = `Filter (`Both (`Equal ("id", 1), `Below ("age", 9)), `Join (`Scan ("u", [ "id" ]), `Scan ("p", [ "age" ])))
let () = print_int (cost (plan query))
