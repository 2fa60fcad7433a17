(* JSON values: printing, paths, and patches *)
let rec print = function
  | `Null -> "null"
  | `Bool b -> string_of_bool b
  | `Int n -> string_of_int n
  | `String s -> "\"" ^ s ^ "\""
  | `List items -> "[" ^ String.concat "," (List.map print items) ^ "]"
  | `Assoc fields -> "{" ^ String.concat "," (List.map (fun (k, v) -> k ^ ":" ^ print v) fields) ^ "}"
let rec find path json =
  match (path, json) with
  | [], _ -> Ok json
  | `Key k :: rest, `Assoc fields -> (match List.assoc_opt k fields with Some v -> find rest v | None -> Error (`Missing k))
  | `Index i :: rest, `List items -> if i < List.length items then find rest (List.nth items i) else Error `Short
  | (`Key _ | `Index _) :: _, other -> Error (`Wrong other)
let rec patch target change =
  match (target, change) with
  | `Assoc old, `Assoc changes ->
    let apply fields (k, v) =
      let others = List.filter (fun (other, _) -> other <> k) fields in
      match (v, List.assoc_opt k fields) with
      | `Null, _ -> others
      | _, Some before -> (k, patch before v) :: others
      | _, None -> (k, v) :: others
    in
    `Assoc (List.fold_left apply old changes)
  | _ -> change
let settings = patch (`Assoc [ ("a", `Int 1); ("b", `Bool true) ]) (`Assoc [ ("a", `List [ `String "x" ]); ("b", `Null) ])
let () = match find [ `Key "a"; `Index 0 ] settings with Ok v -> print_string (print v) | Error _ -> ()
