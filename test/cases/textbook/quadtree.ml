(* Pictures as quadtrees *)
let quad a b c d =
  match (a, b, c, d) with
  | `White, `White, `White, `White -> `White
  | `Black, `Black, `Black, `Black -> `Black
  | _ -> `Quad (a, b, c, d)
let rec invert = function
  | `White -> `Black
  | `Black -> `White
  | `Quad (a, b, c, d) -> `Quad (invert a, invert b, invert c, invert d)
let rec rotate = function
  | `Quad (a, b, c, d) -> `Quad (rotate d, rotate a, rotate b, rotate c)
  | (`White | `Black) as plain -> plain
let rec overlay p q =
  match (p, q) with
  | `Black, _ | _, `Black -> `Black
  | `White, r | r, `White -> r
  | `Quad (a, b, c, d), `Quad (e, f, g, h) -> quad (overlay a e) (overlay b f) (overlay c g) (overlay d h)
let rec ink = function `White -> 0 | `Black -> 256 | `Quad (a, b, c, d) -> (ink a + ink b + ink c + ink d) / 4
let corner = `Quad (`Black, `White, `White, `White)
let () = print_int (ink (invert (overlay corner (rotate corner))))
