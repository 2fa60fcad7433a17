(* Processes that send and receive, and the protocols that they follow *)
let rec dual = function
  | `End -> `End
  | `Out (sort, rest) -> `In (sort, dual rest)
  | `In (sort, rest) -> `Out (sort, dual rest)
  | `Choose (a, b) -> `Offer (dual a, dual b)
  | `Offer (a, b) -> `Choose (dual a, dual b)
let rec connect p q =
  match (p, q) with
  | `Return a, `Return b -> Ok (a, b)
  | `Send (v, p), `Receive k -> connect p (k v)
  | `Receive k, `Send (v, q) -> connect (k v) q
  | `Receive _, `Receive _ -> Error `Deadlock
  | _ -> Error `Mismatch
let rec server total =
  `Receive (function
    | `Add n -> server (total + n)
    | `Total _ -> `Return total
    | `Ask -> `Send (`Total total, server total)
    | `Quit -> `Return total)
let client = `Send (`Add 2, `Send (`Add 3, `Send (`Ask, `Receive (fun reply -> `Send (`Quit, `Return reply)))))
let rec steps = function `End -> 0 | `Out (_, r) | `In (_, r) -> 1 + steps r | `Choose (a, b) | `Offer (a, b) -> max (steps a) (steps b)
let () =
  match connect client (server 0) with
  | Ok (_, total) -> print_int (total + steps (dual (dual (`Out (`Int, `End)))))
  | Error (`Deadlock | `Mismatch) -> ()
