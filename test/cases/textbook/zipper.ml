(* A zipper over binary trees, moved by commands *)
let left = function `Fork (l, r), path -> Some (l, `Left (path, r)) | `Item _, _ -> None
let right = function `Fork (l, r), path -> Some (r, `Right (l, path)) | `Item _, _ -> None
let up (t, path) =
  match path with
  | `Top -> None
  | `Left (above, r) -> Some (`Fork (t, r), above)
  | `Right (l, above) -> Some (`Fork (l, t), above)
let rec root z = match up z with Some z -> root z | None -> fst z
let obey z = function
  | `Go_left -> left z
  | `Go_right -> right z
  | `Go_up -> up z
  | `Put n -> Some (`Item n, snd z)
let rec run z = function
  | [] -> Ok (root z)
  | command :: rest -> (match obey z command with Some z -> run z rest | None -> Error (`Stuck command))
let rec sum = function `Item n -> n | `Fork (l, r) -> sum l + sum r
let edited = run (`Fork (`Item 1, `Item 2), `Top) [ `Go_left; `Put 5; `Go_up; `Go_right ]
let () = match edited with Ok t -> print_int (sum t) | Error (`Stuck _) -> ()
