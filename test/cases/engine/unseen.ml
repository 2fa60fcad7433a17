(* What cannot be seen may bring its own names. *)
let address host = Address.(make ~host:(host (of_string "x")) ()) ^ host
let text () = let host = "h" in Address.(host (of_string "x")) ^ host
let not_opened () = let host = "h" in host 1 (* ! type-mismatch *)
type kind = Leaf
let pushed stack = Stack_machine.push (Leaf (1, stack))
let own : kind = Leaf 1 (* ! type-mismatch *)
let field () = match Parser.next () with Some { payload; _ } -> payload | None -> 0

module Period : sig
  type +'a t constraint 'a = [< `Day | `Week ]
  val empty : 'a t
end = struct
  type +'a t = int constraint 'a = [< `Day | `Week ]
  let empty = 0
end

module Span : sig
  type +'a t constraint 'a = [< `Day | `Week ]
  val of_period : 'a Period.t -> 'a t
end = struct
  type +'a t = { period : 'a Period.t } constraint 'a = [< `Day | `Week ]
  let of_period period = { period }
end

(* A variant that repeats an unseen one still has its own parameters *)
type never = |
type ('a, 'b) either = ('a, 'b) Unseen.either = First of 'a | Second of 'b
let only_first : ('a, never) either -> 'a = function First a -> a | Second _ -> .

(* A local function that is called just after the opening is taken for the opened module's *)
let checks n = let check v = print_int v in check n; Unseen.(check int) "count" 3 n (* ? unsupported *)
let run () = let rec check n = if n > 0 then (Unseen.(check bool) "name" true; check (n - 1)) in check 3 (* ? unsupported *)

(* An index that cannot be seen may rule a constructor out *)
type _ shape = Last : Unseen.t shape | More : (int -> int) shape (* ? unsupported *)
let both : type a. a shape * a shape -> int = function Last, Last -> 0 | More, More -> 1 | _ -> .
