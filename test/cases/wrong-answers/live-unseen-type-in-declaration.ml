(* No warning: a result can come out of a promise, however deep in a declared type it is. *)
type 'a waiting = { jobs : 'a job list }
and 'a job = Job of 'a Promise.t (* ? unsupported *)
type 'a promises = 'a Promise.t list (* ? unsupported *)

module type WAIT = sig
  val first : 'a waiting -> default:'a -> 'a
  val any : 'a promises -> default:'a -> 'a
  val boxed : (module Promise.S with type t = 'a) -> default:'a -> 'a (* ? unsupported *)
  val unrelated : Promise.clock -> 'a -> 'a (* ? unsupported *)
end

module Use (Wait : WAIT) = struct
  let finished = Promise.return `Done (* ? unsupported *)
  let a = match Wait.first { jobs = [ Job finished ] } ~default:`Pending with `Pending -> 0 | `Done -> 1
  let b = match Wait.any [ finished ] ~default:`Pending with `Pending -> 0 | `Done -> 1
  let c = match Wait.boxed (Promise.box `Done) ~default:`Pending with `Pending -> 0 | `Done -> 1 (* ? unsupported *)
  let d clock = match Wait.unrelated clock `Pending with `Pending -> 0 | `Done -> 1 (* ! unreachable-case *)
end
