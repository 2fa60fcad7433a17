(* Fields, constructors and exceptions that a module which cannot be seen may have *)
let report r = r.Logger.report Error (* ? unsupported *)

module Signals : sig exception Break end = struct exception Break = Missing.Break end (* ? unsupported *)

let rows () = match Database.get () with Ok n -> n | Error _ -> 1 | Unavailable -> 2 (* ? unsupported *)

type values = Missing.t (* ? unsupported *)
type (_, _) codec = Text : (string, values) codec | List : ('a, values) codec -> ('a list, values) codec
let encode : type a k. (a, k) codec -> a -> k = fun codec a -> match codec with Text -> Atom a | List _ -> List [] (* ? unsupported *)

open Missing (* ? unsupported *)
type t = { loc : int; name : string }
let of_located { loc; txt } = { loc; name = txt }
let to_located { loc; name } = { loc; txt = name }
