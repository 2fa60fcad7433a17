(* Matching by derivatives of regular expressions *)
let seq a b =
  match (a, b) with
  | `Never, _ | _, `Never -> `Never
  | `Blank, r | r, `Blank -> r
  | _ -> `Seq (a, b)
let alt a b = match (a, b) with `Never, r | r, `Never -> r | _ -> if a = b then a else `Alt (a, b)
let rec nullable = function
  | `Never | `Char _ -> false
  | `Blank | `Star _ -> true
  | `Seq (a, b) -> nullable a && nullable b
  | `Alt (a, b) -> nullable a || nullable b
let rec after c = function
  | `Never | `Blank -> `Never
  | `Char d -> if c = d then `Blank else `Never
  | `Alt (a, b) -> alt (after c a) (after c b)
  | `Seq (a, b) -> let first = seq (after c a) b in if nullable a then alt first (after c b) else first
  | `Star a as r -> seq (after c a) r
let matches r text = nullable (List.fold_left (fun r c -> after c r) r text)
let () = print_string (string_of_bool (matches (`Star (`Seq (`Char 'a', `Char 'b'))) [ 'a'; 'b'; 'a'; 'b' ]))
