type 'a grammar = { text : string }
let coerce (type a b) ({ text = _ } as g : a grammar) : b grammar = g
let ints : int grammar = { text = "" }
let strings : string grammar = coerce ints
let direct : string grammar = ints (* ! type-mismatch *)
type ('a, 'b) cell = Cell of 'a * 'b
let rec first : type s. ((s, int) cell as 'stack) -> 'stack = fun stack -> stack
and second : type s. ((s, bool) cell as 'stack) -> 'stack = fun stack -> stack
type item = { kind : [ `Note of string | `Gap ]; label : string option }
let skip items = match items with { label = Some "skip"; _ } :: rest -> rest | _ -> items
let skipped : item list -> item list = skip
let short l = match l with [] | [ _ ] | [ _; _ ] | [ _; _; _ ] | [ _; _; _; _ ] | [ _; _; _; _; _ ] -> 0 | _ -> List.fold_left ( + ) 0 l
