(* What a function reads may hold anything. A constant, or a container made from nothing, holds only what is put in. *)
module type STORE = sig
  val all : unit -> 'a list
  val find : key:string -> ('a * int) option
  val cell : string -> 'a option ref
  val none : 'a list
  val create : unit -> 'a option ref
end

module Use (Store : STORE) = struct
  let a () = match Store.all () with `B :: _ -> 0 | _ -> 1
  let b () = match Store.find ~key:"k" with Some (`B, _) -> 0 | _ -> 1
  let c () = match !(Store.cell "k") with Some `B -> 0 | _ -> 1
  let d () = match `A :: Store.none with `B :: _ -> 0 | _ -> 1 (* ! unreachable-case *)
  let e () = let r = Store.create () in r := Some `A; match !r with Some `B -> 0 | _ -> 1 (* ! unreachable-case *)
end
