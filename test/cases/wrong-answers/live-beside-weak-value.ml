(* No warning: OCaml lets a caller pass `Strict, whichever of the two the sets choose to restrict. *)
let mode = ref `Quiet
let level check = match (check, !mode) with `Strict, `Quiet -> 1 | `Lax, _ -> 0
let one = level `Strict
