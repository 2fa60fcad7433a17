(* Accepted by OCaml 5.3: a constraint on the type being declared, outlines of optional parameters, own abstract types *)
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

(* A removed module is seen inside the signature with its declared members only *)
module type NAMED = sig val name : string end
module type STORE = sig
  module Key : NAMED
  module Index : sig module Key : NAMED end with module Key = Key
end
module Long_key = struct let name = "long" module Extra = struct end end
module Store : STORE with module Key := Long_key = struct
  module Index = struct module Key = struct let name = "short" end end
end

(* The last of several wildcards has no value *)
type _ tree = Pair : 'a tree * 'b tree -> ('a * 'b) tree | Sum : 'a tree * 'a tree -> 'a tree | Num : int -> int tree | Text : string -> string tree
type _ spine = End : unit spine | Step : 'a tree * 'b tree * 'c tree * 'd tree -> int spine
let same : type a b. a spine -> b spine -> (a, b) equal -> bool = fun one other proof ->
  match one, other, proof with End, End, _ -> true | Step _, Step _, _ -> false | _ -> .

(* An alias of a removed module has all the members of the one that replaces it *)
module type PAIR = sig module Key : NAMED module Same = Key end
module Pair : PAIR with module Key := Long_key = struct module Same = Long_key end
module Extra = Pair.Same.Extra
