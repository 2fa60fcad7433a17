(* Huffman codes *)
let weight = function `Symbol (_, w) | `Pair (_, _, w) -> w
let rec enqueue t = function
  | first :: rest when weight first < weight t -> first :: enqueue t rest
  | queue -> t :: queue
let rec build = function
  | [] -> failwith "no symbols"
  | [ t ] -> t
  | a :: b :: rest -> build (enqueue (`Pair (a, b, weight a + weight b)) rest)
let tree counts = build (List.fold_left (fun queue (s, w) -> enqueue (`Symbol (s, w)) queue) [] counts)
let rec codes path = function
  | `Symbol (s, _) -> [ (s, List.rev path) ]
  | `Pair (a, b, _) -> codes (`Zero :: path) a @ codes (`One :: path) b
let encode t text = List.concat (List.map (fun s -> List.assoc s (codes [] t)) text)
let decode t bits =
  let rec go at bits =
    match (at, bits) with
    | `Symbol (s, _), _ -> s :: (if bits = [] then [] else go t bits)
    | `Pair _, [] -> []
    | `Pair (a, _, _), `Zero :: rest -> go a rest
    | `Pair (_, b, _), `One :: rest -> go b rest
  in
  go t bits
let () = let t = tree [ ("a", 5); ("b", 2); ("c", 1) ] in List.iter print_string (decode t (encode t [ "c"; "a" ]))
