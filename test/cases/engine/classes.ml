(* Coercions open the classes of methods and contravariant rows, and a class type's methods are polymorphic *)
class signals = object method activate = () end
class check_signals = object inherit signals method toggled = () end
class item = object method connect = new signals end
class check_item = object method connect = new check_signals end
let pack self = ignore (self :> item); self
let toggled = (pack (new check_item))#connect#toggled (* = unit *)

type -'a handle
let model_of handle = (handle :> [ `Model ] handle)
let sorted (handle : [ `Model | `Sorted ] handle) = model_of handle

module Columns : sig
  class columns : object method add : 'a list -> 'a option end
end = struct
  class columns = object method add : 'a. 'a list -> 'a option = fun _ -> None end
end
module Single : sig
  class columns : object method add : 'a list -> 'a option end
end = struct
  class columns = object method add (_ : int list) = Some 1 end (* ! type-mismatch *)
end
module Unfinished : sig
  class virtual reader : object method read : int method twice : int end
end = struct
  class virtual reader = object (self) method twice = self#read * 2 method virtual read : int end (* ! type-mismatch *)
end
