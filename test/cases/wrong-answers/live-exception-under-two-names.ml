(* One exception may have two names, and one name in a functor stands for a new exception at each application. *)
module Handle (X : sig exception Stop end) = struct
  let kind = function Exit as e -> (match e with X.Stop -> "both" | _ -> "exit") | _ -> "other"
end

module Unit = struct end
module Events (_ : sig end) = struct
  type event = ..
  exception Failed of int
  module Inner = struct exception Empty end
end
module P = Events (Unit)
module Q = Events (Unit)

let code = function P.Failed n -> n | Q.Failed n -> -n | P.Inner.Empty | Q.Inner.Empty -> 0 | _ -> 1
let twice = function Exit -> 0 | Exit -> 1 | _ -> 2 (* ! redundant-case *)
