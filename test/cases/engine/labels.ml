let sub ~from ?(by = 1) ~until () = (until - from) / by
let all = sub ~until:3 ~from:1 ~by:2 ()
let defaulted = sub ~from:1 ~until:3 () + 1
let partial = sub ~until:3
let finished = partial ~from:0 () + 1
let forwarded ?by () = sub ?by ~from:0 ~until:1 ()
let minus ~a ~b = a - b
let positional = minus 3 1 + 1
let greet ?(name = "you") greeting = greeting ^ name
let erased = List.map greet [ "hi" ]
let piped = "hi" |> greet
let unknown = minus ~a:1 ~b:2 ~c:3 (* ! type-mismatch *)
let wrong = sub ~from:"a" (* ! type-mismatch *)
let rec count ~step n = if n <= 0 then 0 else 1 + count (n - step) ~step
let apply f = f ~x:1 ~y:2
let applied = apply (fun ~x ~y -> x + y)
let optional ?limit () = match limit with None -> 0 | Some n -> n + 1
let bad_option = optional ?limit:3 () (* ! type-mismatch *)
let printed = Printf.sprintf "%5.2f %*d %s %c %ld %b%!" 1.0 3 4 "s" 'c' 1l true
let custom = Printf.printf "%a" (fun out n -> output_string out (string_of_int n)) 3
let bad_custom = Printf.printf "%a" (fun out n -> output_string out (string_of_int n)) "3" (* ! type-mismatch *)
let fail fmt = Printf.ksprintf failwith fmt
let failed () = if true then 1 else fail "%d" 1
let chosen b = Printf.printf (if b then "%d" else "%x") 1
let pair ?(swap = false) ~strict x = if swap || strict then (x, x) else (x, x)
let strictly = pair ~strict:true
let still_polymorphic = (fst (strictly 1) + 1, not (fst (strictly true)))
let remembering ~size = let last = ref [] in fun x -> last := x :: !last; ignore size; !last
let remember = remembering ~size:1
let first = remember 1
let second = List.map not (remember true) (* ! type-mismatch *)
