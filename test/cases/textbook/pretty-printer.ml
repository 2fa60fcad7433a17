(* Documents, laid out to a width *)
let rec fits room = function
  | _ when room < 0 -> false
  | [] -> true
  | (indent, mode, doc) :: rest -> (
    match doc with
    | `Text s -> fits (room - String.length s) rest
    | `Break -> (match mode with `Flat -> fits (room - 1) rest | `Broken -> true)
    | `Cat (a, b) -> fits room ((indent, mode, a) :: (indent, mode, b) :: rest)
    | `Nest (_, d) | `Group d -> fits room ((indent, mode, d) :: rest))
let rec layout width column = function
  | [] -> `End
  | (indent, mode, doc) :: rest -> (
    match (doc, mode) with
    | `Text s, _ -> `Word (s, layout width (column + String.length s) rest)
    | `Break, `Flat -> `Word (" ", layout width (column + 1) rest)
    | `Break, `Broken -> `Line (indent, layout width indent rest)
    | `Cat (a, b), _ -> layout width column ((indent, mode, a) :: (indent, mode, b) :: rest)
    | `Nest (n, d), _ -> layout width column ((indent + n, mode, d) :: rest)
    | `Group d, _ ->
      let mode = if fits (width - column) ((indent, `Flat, d) :: rest) then `Flat else `Broken in
      layout width column ((indent, mode, d) :: rest))
let rec render = function `End -> "" | `Word (s, r) -> s ^ render r | `Line (n, r) -> "\n" ^ String.make n ' ' ^ render r
let call f argument = `Group (`Cat (`Text f, `Nest (2, `Cat (`Break, argument))))
let () = print_string (render (layout 20 0 [ (0, `Broken, call "f" (call "g" (`Text "x"))) ]))
