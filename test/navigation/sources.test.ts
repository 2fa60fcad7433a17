import assert from "node:assert/strict";
import { foundSources, open, placeTests } from "./support";

describe("where a case's values come from", () => {
  placeTests((...[workspace, analysis, offset]) => foundSources(workspace, analysis, offset)?.sources, {
    "a variable, and not the same tag elsewhere": "let other = `A let x = «`A» let n = match x with $0`A -> 1",
    "the results of a call": "let g b = if b then «`A 1» else `B let f b = match g b with $0`A n -> n | `B -> 0",
    "callers' arguments":
      "let f = function $0`A -> 1 | `B -> 2 let g x = f x let n = g «`A» + f `B + f «`A» let h = `A",
    "a catch-all gets what is left": "let f = function `A -> 1 | $0_ -> 2 let n = f `A + f «`B» + f («`C 1»)",
    "payloads count": "let f = function `N 0 -> 1 | $0`N _ -> 2 let n = f (`N 0) + f («`N 1»)",
    "an or-pattern": "let f = function $0`A | `B -> 1 | `C -> 2 let n = f «`A» + f «`B» + f `C",
    "a tag that is handled on the way":
      "let g = function `A -> «`B» | x -> x let f = function $0_ -> 1 let n = f (g `A) + f (g «`C»)",
    "one call of a polymorphic function": "let id x = x let a = id `A let n = match id «`B» with $0_ -> 1",
    "the example of the manual": {
      "main.venn":
        'let retry = function `Timeout -> «`Gave_up» | other -> other\nlet report = function `Ok -> "fine" | $0_ -> "failed"\nlet lines = List.map report [ retry `Timeout; retry «`Refused»; `Ok ]',
    },
    "a position in a tuple": "let f = function ($0`A, 1) -> 1 | _ -> 2 let g (a, b) = f (b, 1) let n = g (`A, «`A»)",
    "a payload": "let f = function Some $0`A -> 1 | _ -> 2 let n = f (Some «`A») + f (Some `B) + f None",
    "records and assignments":
      "type r = { mutable s : [ `A | `B ]; t : [ `A ] } let r = { s = «`A»; t = `A } let () = r.s <- «`A» let n = match r.s with $0`A -> 1 | `B -> 2",
    "a reference": "let r = ref `B let other = ref `A let () = r := «`A» let n = match !r with $0`A -> 1 | `B -> 2",
    "a function that is passed on":
      "let twice f x = f (f x) let step = function $0`A -> `B | `B -> «`A» let x = twice step «`A»",
    "library functions":
      "let l = List.rev [«`A»; `B] let other = List.rev [`A] let m = l |> List.map (function $0`A -> 1 | `B -> 2)",
    "labels in any order":
      "let f ~a ?(b = «`A») () = ignore a; match b with $0`A -> 1 let n = f ~b:«`A» ~a:`A () let g = f ~b:«`A»",
    "binding operators":
      "let ( let* ) = Result.bind let a () = Error «`Lost» let b () = let* x = a () in Ok (x, `Lost) let n = match b () with Error $0`Lost -> 0 | Ok _ -> 1",
    "an exception": "exception E of [ `A ] let f () = raise (E «`A») let n = try f () with E $0`A -> 1",
    recursion:
      "let rec size = function $0`Leaf -> 1 | `Node (l, r) -> size l + size r let n = size (`Node («`Leaf», `Node («`Leaf», «`Leaf»)))",
    "a functor":
      "module F (X : sig val x : [ `A ] end) = struct let n = match X.x with $0`A -> 1 end module M = F (struct let x = «`A» end)",
    "other files, through interfaces": {
      "make.ml": "let make () = «`A» let unused = `A",
      "make.mli": "val make : unit -> [ `A | `B ]",
      "use.ml": "let f = function $0`A -> 1 | `B -> 2 let n = f (Make.make ())",
      "use.mli": "val f : [ `A | `B ] -> int",
      "main.ml": "let n = Use.f «`A»",
    },
    "a cell that another file fills": {
      "a.ml": "let cell = ref «`A» let f () = match !cell with $0`A -> 1",
      "b.ml": "let () = A.cell := «`A»",
    },
    "a function that another file is given": {
      "a.ml": "let call f = f «`A»",
      "b.ml": "let n = A.call (function $0`A -> 1)",
    },
    "a library's result": {
      "/library/lib.mli": "val read : unit -> [ `A | `B ]",
      "a.ml": "let n = match «Lib.read» () with $0`A -> 1 | `B -> 2",
    },
  });

  it("says when some come from code that cannot be seen", () => {
    const complete = (text) => foundSources(...open(text).cursor)?.complete;
    assert.equal(complete("let n = match Nowhere.get () with $0`A -> 1 | _ -> 2"), false);
    assert.equal(complete("let n = Nowhere.each (function $0`A -> 1 | _ -> 2)"), false);
    assert.equal(complete("let n = Nowhere.each [ (1, fun () -> function $0`A -> 1 | _ -> 2) ]"), false);
    assert.equal(complete("let n = let r = ref `A in Nowhere.fill r; match !r with $0`A -> 1 | _ -> 2"), false);
    assert.equal(complete("let n = match `A with $0`A -> Nowhere.x"), true);
  });

  it("checks no other file when the values are made nearby", () => {
    const { workspace, cursor } = open({ "a.ml": "let n = match `A with $0`A -> 1", "b.ml": "let m = A.n" });
    const analysed = new Set();
    const analyse = workspace.analyse.bind(workspace);
    workspace.analyse = (file, withFacts) => (analysed.add(file), analyse(file, withFacts));
    assert.equal(foundSources(...cursor)?.sources.length, 1);
    assert.deepEqual([...analysed], ["/project/a.ml"]);
  });

  it("is not offered outside a pattern", () =>
    assert.equal(foundSources(...open("let f = function `A -> $01").cursor), undefined));
});
