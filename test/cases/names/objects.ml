class visitor = object
  method a = 1
  method b = 2
  method c = 3
  method d = 4
  method e = 5
end

module type S = sig type t val x : t end

let made = new visitor (* = visitor *)
let derived = object inherit visitor method! a = 0 end (* = visitor *)
let small = object method size = 1 end (* = < size : int > *)
let size o = o#size + 1 (* = < size : int; .. > -> int *)
let packed = (module struct type t = int let x = 1 end : S with type t = int) (* = (module S with type t = int) *)
