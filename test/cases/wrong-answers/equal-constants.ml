(* Constants that are written differently and match the same values. *)
let zero = function 0. -> 0 | -0. -> 1 | _ -> 2 (* ! redundant-case *)
let least = function -2147483648l -> 0 | 2147483648l -> 1 | _ -> 2 (* ! redundant-case *)
let bytes = function "é" -> 0 | "\195\169" -> 1 | _ -> 2 (* ! redundant-case *)
let escape = function "\u{e9}" -> 0 | {|é|} -> 1 | _ -> 2 (* ! redundant-case *)
let latin = function "\u{e9}" -> 0 | "\233" -> 1 | _ -> 2
let stated = "\195\169" [@@venn.type {|"é"|}]
