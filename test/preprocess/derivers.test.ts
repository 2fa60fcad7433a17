import { projectTests } from "../project/support";
import { OPTIONS, through, withPpx } from "./support";

describe("derivers", () =>
  projectTests(
    {
      "declare their values, and nothing else": withPpx(
        "ppx_deriving.std",
        `type size = [ \`Letter | \`Box ] [@@deriving show, eq]
       let a = show_size \`Box (* = string *)
       let b = equal_size (* = size -> size -> bool *)
       let c = show_size \`Crate (* ! type-mismatch: \`Crate *)
       let d = show_sizes (* ! unbound-name: show_size *)
       let e = compare_size (* ! unbound-name *)`,
      ),
      "mean the predefined types, where the program has others of their names": withPpx(
        "ppx_deriving.std ppx_other",
        `type string = Text and bool = Truth
         type t = { text : string } [@@deriving show, make]
         let a = show (make ~text:Text) ^ [%show: t * string] ({ text = Text }, "plain")
         let b () = let module M = struct type t = int [@@deriving other] end in M.made (* ! unsupported *)`,
      ),
      "apply to every type of a group, and take a function for each parameter": withPpx(
        "ppx_deriving.ord",
        `type 'a t = A of 'a u and 'a u = B of 'a [@@deriving ord]
       let a = compare (* = ('a -> 'a -> int) -> 'a t -> 'a t -> int *)
       let b = compare_u (fun x y -> x - y) (* = int u -> int u -> int *)`,
      ),
      "make follows the attributes of the fields": withPpx(
        "ppx_deriving.make",
        `type t = { a : int; b : string option; c : int [@default 1]; d : char; [@main] } [@@deriving make]
       let all = make (* = a:int -> ?b:string -> ?c:int -> char -> t *)`,
      ),
      "an interface promises what its derivers declare": withPpx(
        "ppx_deriving.std",
        "let a = Good.show (* = Good.t -> string *)",
        {
          "good.mli": "type t [@@deriving show]",
          "good.ml": "type t = int [@@deriving show]",
          "bad.mli": "type t [@@deriving eq]",
          "bad.ml": "type t = int (* ! type-mismatch: equal *)",
        },
      ),
      "work in the parameter and the body of a functor": withPpx(
        "ppx_compare",
        `module F (X : sig type t [@@deriving compare] end) = struct type u = X.t list [@@deriving equal] let c = X.compare end
       module M = F (struct type t = int [@@deriving compare] end)
       let a = M.c 1 2 (* = int *)
       let b = M.equal_u [ 1 ] [] (* = bool *)`,
      ),
      "yojson means what the dune file says": withPpx(
        "ppx_yojson_conv",
        `type t = int [@@deriving yojson]
       let a = t_of_yojson \`Null + 1 (* = int *)
       let b = of_yojson (* ! unbound-name *)`,
      ),
      "a reader of the other yojson gives a result": withPpx(
        "ppx_deriving_yojson",
        `type t = [ \`A | \`B ] [@@deriving yojson]
       let a json = match of_yojson json with Ok \`A -> 1 | Error _ -> 0 (* ! non-exhaustive-match: \`B *)`,
      ),
      "a bundle brings its parts": withPpx(
        "ppx_jane",
        `type t = Red | Green [@@deriving enumerate, sexp_of]
       type 'a u = 'a option [@@deriving enumerate]
       let a = all_of_u all (* = t u list *)
       let b = [%all: t * bool] (* = (t * bool) list *)
       let c = [%sexp_of: t] Red (* = Sexplib0.Sexp.t *)
       let d = [%sexp_of: int] (* ! unbound-name: sexp_of_int *)
       let e = [%compare: missing] (* ! unbound-name: missing *)`,
      ),
      "so does a rewriter of the project": withPpx(
        "bundle",
        "type t = A [@@deriving equal]\nlet a = equal A A (* = bool *)",
        {
          "bundle/dune": "(library (name bundle) (kind ppx_rewriter) (libraries ppx_compare))",
        },
      ),
      "the compiler ignores them without a ppx": through(
        "no_preprocessing",
        "type t = A [@@deriving show]\nlet a = show (* ! unbound-name *)",
      ),
      "an unknown one may define names after it, and none before": withPpx(
        "ppx_deriving.show ppx_other",
        `let a = gen (* ! unbound-name *)
       type t = A [@@deriving show, other]
       let b = show A (* = string *)
       let c = gen (* ! unsupported: preprocessor *)`,
      ),
      "an unknown option may define more": withPpx(
        "ppx_compare",
        `type t = A [@@deriving compare ~localize]
       let a = compare (* = t -> t -> int *)
       let b = compare__local (* ! unsupported *)`,
      ),
    },
    OPTIONS,
  ));
