module Shapes = struct
  module Polygon = struct
    type t = { sides : int }
    let triangle = { sides = 3 }
  end
end
module P = Shapes.Polygon
module Lookalike = struct type t = P.t end

let shape () = Shapes.Polygon.triangle (* = unit -> P.t *)

type 'a node = Nil | Cons of 'a * 'a stream
and 'a stream = unit -> 'a node

let single x () = Cons (x, fun () -> Nil) (* = 'a -> 'a stream *)

type colour = [ `Red | `Green ]

let some b = if b then Some `A else if not b then Some (`B 1) else None (* = bool -> (`A | `B of int) option *)
let many b = if b then [ `A ] else if not b then [ `B; `C ] else [] (* = bool -> (`A | `B | `C) list *)
let is_empty = function _ :: _ -> false | _ -> true (* = 'a list -> bool *)
let paint (c : colour) : colour = c (* = colour -> colour *)
