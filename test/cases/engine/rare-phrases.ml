(* Accepted by OCaml: a constraint on the type being declared, outlines of optional parameters, own abstract types *)
class ['t] node = object constraint 't = [> `Next of 't node ] end
type link = [ `Next of link node ]

module Mode = struct type t = Fast end
let rec first () = second ~one:Fast ~other:Fast ()
and second ?(one : Mode.t option) ?(other : Mode.t = Mode.Fast) () = ignore (one, other)

type _ key
type (_, _) equal = Same : ('a, 'a) equal
let cast (type a b) (Same : (a key, b key) equal) (value : a) : b = value

type flag = [ `Off | `On ]
let widen : 'a. ([< flag ] as 'a) -> flag = fun flag -> match flag with `Off -> `Off | other -> (other :> flag)
