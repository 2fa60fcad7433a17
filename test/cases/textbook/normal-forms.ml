(* Negation normal form and clauses of propositional formulas *)
let rec positive = function
  | `Atom p -> `Is p
  | `Not f -> negative f
  | `And (a, b) -> `And (positive a, positive b)
  | `Or (a, b) -> `Or (positive a, positive b)
  | `Implies (a, b) -> `Or (negative a, positive b)
and negative = function
  | `Atom p -> `Isnt p
  | `Not f -> positive f
  | `And (a, b) -> `Or (negative a, negative b)
  | `Or (a, b) -> `And (negative a, negative b)
  | `Implies (a, b) -> `And (positive a, negative b)
let rec distribute a b =
  match (a, b) with
  | `And (p, q), r | r, `And (p, q) -> `And (distribute p r, distribute q r)
  | _ -> `Or (a, b)
let rec conjunctive = function
  | `And (a, b) -> `And (conjunctive a, conjunctive b)
  | `Or (a, b) -> distribute (conjunctive a) (conjunctive b)
  | (`Is _ | `Isnt _) as literal -> literal
let rec literals = function `Or (a, b) | `And (a, b) -> literals a @ literals b | (`Is _ | `Isnt _) as l -> [ l ]
let rec clauses = function `And (a, b) -> clauses a @ clauses b | f -> [ literals f ]
let holds clause = List.exists (function `Is p -> List.mem (`Isnt p) clause | `Isnt _ -> false) clause
let is_tautology f = List.for_all holds (clauses (conjunctive (positive f)))
let () = print_string (string_of_bool (is_tautology (`Implies (`And (`Atom "p", `Atom "q"), `Atom "p"))))
