(* Plain OCaml: ocamlc compiles this file without a warning. Venn finds two mistakes in it. *)

let retry_once = function `Timed_out -> `Retrying | status -> status

let describe status =
  match retry_once status with
  | `Retrying -> "trying again"
  | `Timed_out -> "gave up" (* ! unreachable-case *)
  | _ -> "done"

let delivery_days = function `Overnight -> 1 | `Priority -> 3 | _ -> 7

let promised = delivery_days `Overnigth (* ! likely-typo: `Overnight *)
