(* Fields, constructors and exceptions that a module which cannot be seen may have *)
let report r = r.Logger.report Error (* ? unsupported *)

module Signals : sig exception Break end = struct exception Break = Missing.Break end (* ? unsupported *)

open Missing (* ? unsupported *)
type t = { loc : int; name : string }
let of_located { loc; txt } = { loc; name = txt }
let to_located { loc; name } = { loc; txt = name }
