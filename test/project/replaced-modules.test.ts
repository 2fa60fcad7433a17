import { projectTests } from "./support";

const STANDARD = {
  "/ocaml/stdlib.mli": "module Option : sig val none : 'a option end module Result : sig val one : int end",
};

function using(libraries: string, main: string) {
  return { ...STANDARD, dune: `(executable (name main) (libraries ${libraries}))`, "main.ml": main };
}

describe("a standard module that a missing library may hide", () =>
  projectTests(
    {
      "is unknown if it is extlib's Option": using("extlib", "let a = Option.may (* ! unsupported: extlib *)"),
      "is otherwise the standard Option": using("other", "let a = Option.may (* ! unbound-name *)"),
      "may have the type Result.result, and nothing else": using(
        "other",
        `type t = (int, int) Result.result (* ! unsupported: library result *)
         let a = Result.one (* = int *)
         let b = Result.two (* ! unbound-name *)`,
      ),
      "is unknown if it is Unix, under an open": {
        ...using("unix async", "open Async (* ! unsupported *)\nlet a = Unix.Stats.size (* ! unsupported *)"),
        "/ocaml/unix.mli": "val time : unit -> float",
      },
      "lacks that type when nothing is missing": using("", "type t = (int, int) Result.result (* ! unbound-name *)"),
    },
    { standardLibrary: () => "/ocaml" },
  ));
