(* Conversion to continuation-passing style, with an interpreter for the result *)
let name n = "v" ^ string_of_int n
let rec convert e n k =
  match e with
  | (`Var _ | `Int _) as atom -> k atom n
  | `Fun (x, body) -> k (`Lambda (x, name n, convert body (n + 1) (fun v _ -> `Return (name n, v)))) (n + 1)
  | `Add (a, b) ->
    convert a n (fun a n -> convert b n (fun b n -> `Sum (name n, a, b, k (`Var (name n)) (n + 1))))
  | `App (f, a) ->
    convert f n (fun f n -> convert a n (fun a n -> `Call (f, a, name n, k (`Var (name n)) (n + 1))))
let value env = function
  | `Int n -> `Number n
  | `Var x -> List.assoc x env
  | `Lambda (x, k, body) -> `Closure (x, k, body, env)
let rec run env = function
  | `Halt v -> value env v
  | `Sum (x, a, b, rest) -> (
    match (value env a, value env b) with
    | `Number a, `Number b -> run ((x, `Number (a + b)) :: env) rest
    | _ -> failwith "not numbers")
  | `Return (k, v) -> (
    match List.assoc k env with `Resume (x, rest, outer) -> run ((x, value env v) :: outer) rest | _ -> failwith "no continuation")
  | `Call (f, a, x, rest) -> (
    match value env f with
    | `Closure (y, k, body, outer) -> run ((y, value env a) :: (k, `Resume (x, rest, env)) :: outer) body
    | _ -> failwith "not a function")
let program = `App (`Fun ("x", `Add (`Var "x", `Int 1)), `Int 41)
let () = match run [] (convert program 0 (fun v _ -> `Halt v)) with `Number n -> print_int n | _ -> ()
