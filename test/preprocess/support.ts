// A dune project in memory whose main.ml passes through preprocessors. Their libraries are cut down to a few lines.

const LWT = `
type +'a t
val return : 'a -> 'a t
val return_unit : unit t
val bind : 'a t -> ('a -> 'b t) -> 'b t
val both : 'a t -> 'b t -> ('a * 'b) t
val catch : (unit -> 'a t) -> (exn -> 'a t) -> 'a t
val finalize : (unit -> 'a t) -> (unit -> unit t) -> 'a t`;

const JS = `
module Js : sig
  type +'a t
  type +'a meth
  type +'a gen_prop
  type +'a constr
  type 'a readonly_prop = < get : 'a > gen_prop
  type 'a prop = < get : 'a; set : 'a -> unit > gen_prop
end`;

const STDLIB = `
type ('a, 'e) result = Ok of 'a | Error of 'e
module Format : sig type formatter end
module Lexing : sig type position end
val ( + ) : int -> int -> int
val ( - ) : int -> int -> int
val ( * ) : int -> int -> int
val ( ^ ) : string -> string -> string
val ( = ) : 'a -> 'a -> bool
val ignore : 'a -> unit
val print_string : string -> unit
val string_of_int : int -> string`;

/** Without a standard library, no name is surely unbound. */
export const OPTIONS = { standardLibrary: () => "/ocaml" };

const INTERFACES = {
  lwt: LWT,
  js_of_ocaml: JS,
  sexplib0: "module Sexp : sig type t = Atom of string | List of t list end",
  yojson: "module Safe : sig type t = [ `Null | `Int of int ] end",
  ppx_yojson_conv_lib: "module Yojson = Yojson",
};

export const LIBRARIES = Object.fromEntries(
  Object.entries(INTERFACES).flatMap(([name, text]) => [
    [`${name}/${name}.mli`, text],
    [`${name}/dune`, `(library (name ${name}) (modules_without_implementation ${name}) (libraries yojson))`],
  ]),
);

export function through(preprocess: string, main: string, others: Record<string, string> = {}) {
  const dune = `(executable (name main) (libraries ${Object.keys(INTERFACES).join(" ")}) (preprocess ${preprocess}))`;
  return {
    "main.ml": main,
    "dune-project": "(lang dune 3.20)",
    dune,
    "/ocaml/stdlib.mli": STDLIB,
    ...LIBRARIES,
    ...others,
  };
}

export function withPpx(rewriters: string, main: string, others: Record<string, string> = {}) {
  return through(`(pps ${rewriters})`, main, others);
}

export function withCppo(main: string, flags = "", others: Record<string, string> = {}) {
  return through(`(action (run %{bin:cppo} -V OCAML:4.14.1 ${flags} %{input-file}))`, main, others);
}
