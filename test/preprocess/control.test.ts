import { projectTests } from "../project/support";
import { OPTIONS, withPpx } from "./support";

const OPTION_SYNTAX = `module Let_syntax = struct
  let return x = Some x
  let bind o ~f = match o with None -> None | Some x -> f x
  let map o ~f = bind o ~f:(fun x -> Some (f x))
  let both a b = bind a ~f:(fun x -> map b ~f:(fun y -> (x, y)))
  let map2 a b ~f = map (both a b) ~f:(fun (x, y) -> f x y)
  module Open_on_rhs = struct let one = Some 1 end
end`;

describe("lwt_ppx", () =>
  projectTests(
    {
      "tags flow through its binds": withPpx(
        "lwt_ppx",
        `let poll b = if b then Lwt.return \`Ready else Lwt.return \`Busy
       let a b = let%lwt x = poll b and n = Lwt.return (1 + 1) in Lwt.return (x, n) (* = bool -> ((\`Ready | \`Busy) * int) Lwt.t *)
       let b c = match%lwt poll c with \`Ready -> Lwt.return_unit (* ! non-exhaustive-match: \`Busy *)
       let c d = match%lwt poll d with
         | \`Ready | \`Busy -> Lwt.return 1
         | \`Gone -> Lwt.return 2 (* ! unreachable-case *)
         | exception Not_found -> Lwt.return 3`,
      ),
      "a mistake is reported where it is written": withPpx(
        "lwt_ppx",
        `let a () =
         let%lwt x =
           1 (* ! type-mismatch: Lwt.t *)
         in
         Lwt.return x
       let b p =
         let%lwt () = p in
         "done" (* ! type-mismatch: Lwt.t *)
       let c () =
         Lwt.return 1;%lwt (* ! type-mismatch *)
         Lwt.return_unit
       let d () = try%lwt Lwt.return 1 with
         | Missing -> Lwt.return 2 (* ! unbound-name: Missing *)`,
      ),
      "loops and conditions leave every case alive": withPpx(
        "lwt_ppx",
        `let a () = for%lwt i = 0 to 3 do match i with 1 -> Lwt.return_unit | _ -> Lwt.return_unit done (* = unit -> unit Lwt.t *)
       let b () = if%lwt Lwt.return true then Lwt.return_unit (* = unit -> unit Lwt.t *)
       let c p = (Lwt.return 'c') [%lwt.finally p] (* = unit Lwt.t -> char Lwt.t *)`,
      ),
      "its syntax is unknown where the dune file does not name it": withPpx(
        "ppx_let",
        "let a = let%lwt x = 1 in x (* ! unsupported *)",
      ),
    },
    OPTIONS,
  ));

describe("ppx_let", () =>
  projectTests(
    {
      "calls the Let_syntax in scope": withPpx(
        "ppx_let",
        `${OPTION_SYNTAX}
       let a o = let%bind x = o and y = Some 2 and z = o in Some (x + y + z) (* = int option -> int option *)
       let b o = let%mapn x = o and y = o in x ^ y (* = string option -> string option *)
       let c () = let%map_open x = one in x + 1 (* = unit -> int option *)
       let d o = if%map o then 1 else 2 (* = bool option -> int option *)
       let e = function%map \`A -> 1 | \`B -> 2 (* = (\`A | \`B) option -> int option *)
       let f () = match%bind Some \`C with \`A -> None (* ! non-exhaustive-match: \`C *)
       let g () = let%bind x = Some 1 in x (* ! ocaml-refuses *)
       let h o = while%bind o do Some () done (* = bool option -> unit option *)`,
      ),
      "or that of the module after the dot": withPpx(
        "ppx_let",
        `module Maybe = struct module Let_syntax = struct ${OPTION_SYNTAX} end end
       let a o = let%map.Maybe x = o in x + 1 (* = int option -> int option *)`,
      ),
    },
    OPTIONS,
  ));

describe("inline tests", () =>
  projectTests(
    {
      "are checked, and define nothing": withPpx(
        "ppx_expect",
        `let%test "sum" = 1 + 1 = 2
       let%test _ = 1 + 1 (* ! type-mismatch: bool *)
       let%test_unit _ = ignore 1
       let%expect_test "prints" =
         print_string 1; (* ! type-mismatch *)
         print_string [%expect.output];
         [%expect {| 1 |}];
         {%expect| 2 |}
       let%test_module "group" = (module struct
         let inner = 1 (* = int *)
         let%test _ = inner = "1" + 1 (* ! type-mismatch *)
       end)
       module%test Other = struct let hidden = 1 end
       let a = inner (* ! unbound-name *)`,
      ),
      "may bind their expectations, as they did up to v0.15": withPpx(
        "ppx_jane",
        `${OPTION_SYNTAX}
         let%expect_test _ = let%bind () = [%expect {||}] in let%bind () = Some () in [%expect {||}]; [%expect {||}]
         let a = 1 (* = int *)`,
      ),
      "take the values of ppx_assert and ppx_sexp_message": withPpx(
        "ppx_jane",
        `let sexp_of_int n = Sexplib0.Sexp.Atom (string_of_int n)
       let a n = [%message "text" (n : int) ~twice:(2 * n : int)] (* = int -> Sexplib0.Sexp.t *)
       let b = [%sexp { size = ("big" : int) }] (* ! type-mismatch *)
       let%test_unit _ = [%test_result: int] 1 ~expect:"1" (* ! type-mismatch *)`,
      ),
    },
    OPTIONS,
  ));

describe("js_of_ocaml-ppx", () =>
  projectTests(
    {
      "reads, writes and calls members": withPpx(
        "js_of_ocaml-ppx",
        `open Js_of_ocaml
       class type light = object
         method colour : [ \`Red | \`Green ] Js.readonly_prop
         method level : int Js.prop
         method blink : int -> unit Js.meth
       end
       let a (l : light Js.t) = l##.level := l##.level + 1; l##blink 2 (* = light Js.t -> unit *)
       let b (l : light Js.t) = match l##.colour with \`Red -> 1 (* ! non-exhaustive-match: \`Green *)
       let c (l : light Js.t) = l##.colour := \`Red (* ! type-mismatch *)
       let d (l : light Js.t) = l##flash (* ! type-mismatch: flash *)
       let e (make : (int -> light Js.t) Js.constr) = (new%js make 1)##.level (* = (int -> light Js.t) Js.constr -> int *)
       let f () = (object%js (self) val n = 1 method next by = self##.n + by end)##next 2 (* = unit -> int *)`,
      ),
    },
    OPTIONS,
  ));
