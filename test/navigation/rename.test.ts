import assert from "node:assert/strict";
import { prepareRename, rename } from "../../server/src/ide/navigation/rename";
import { byPath, edited, open } from "./support";

function renames(title, fixture, newName, expected) {
  it(title, () => {
    const { cursor, texts } = open(fixture);
    const result = rename(...cursor, newName);
    assert.deepEqual("error" in result ? result : edited(texts, result.edits), byPath(expected));
  });
}

function refuses(title, fixture, newName, reason) {
  it(`refuses ${title}`, () => assert.match(rename(...open(fixture).cursor, newName)["error"] ?? "renamed", reason));
}

describe("rename", () => {
  renames("a parameter", "let f $0x = x let g x = x", "y", "let f y = y let g x = x");
  renames("to a name that is shadowed harmlessly", "let y = 1 let f $0x = x", "y", "let y = 1 let f y = y");
  renames("an or-pattern's variable", "let f (`A x | `B x) = $0x", "y", "let f (`A y | `B y) = y");
  renames(
    "a value in its interface and its users",
    { "a.ml": "let x = 1", "a.mli": "val x : int", "b.ml": "let n = A.$0x" },
    "size",
    { "a.ml": "let size = 1", "a.mli": "val size : int", "b.ml": "let n = A.size" },
  );
  renames(
    "a constructor in its interface and its re-export",
    { "a.ml": "type t = $0A let x = A", "a.mli": "type t = A", "b.ml": "type t = A.t = A let y = A.A" },
    "B",
    { "a.ml": "type t = B let x = B", "a.mli": "type t = B", "b.ml": "type t = A.t = B let y = A.B" },
  );
  renames(
    "a type",
    'type $0t = int let f (x : t) = x [@@venn.type "t -> t"]',
    "size",
    'type size = int let f (x : size) = x [@@venn.type "size -> size"]',
  );
  renames(
    "a module",
    "module $0M = struct let x = 1 end let y = M.x",
    "N",
    "module N = struct let x = 1 end let y = N.x",
  );
  renames(
    "the field of one of two records, and of an exception",
    {
      "a.ml": "type p = { $0n : int } type q = { n : int } exception E of { n : int }",
      "a.mli": "type p = { n : int } type q = { n : int } exception E of { n : int }",
    },
    "m",
    {
      "a.ml": "type p = { m : int } type q = { n : int } exception E of { n : int }",
      "a.mli": "type p = { m : int } type q = { n : int } exception E of { n : int }",
    },
  );
  renames(
    "the field of an exception",
    { "a.ml": "exception E of { n : int }", "a.mli": "exception E of { $0n : int }" },
    "m",
    { "a.ml": "exception E of { m : int }", "a.mli": "exception E of { m : int }" },
  );
  renames(
    "a member that a constraint names",
    "module type S = sig module $0K : sig type t end end module type T = S with type K.t = int",
    "Key",
    "module type S = sig module Key : sig type t end end module type T = S with type Key.t = int",
  );
  renames(
    "a type that a constraint takes out",
    "module type S = sig type $0t end module M : sig type t include S with type t := t end = struct type t = int end",
    "u",
    "module type S = sig type u end module M : sig type t include S with type u := t end = struct type t = int end",
  );
  renames("a type variable", "type $0'a t = 'a list", "'item", "type 'item t = 'item list");

  describe("puns", () => {
    const type = "type t = { a : int } ";
    renames("the variable", `${type}let f { a } = { $0a }`, "b", `${type}let f { a = b } = { a = b }`);
    renames(
      "the field",
      "type t = { $0a : int } let f { a } = { a }",
      "b",
      "type t = { b : int } let f { b = a } = { b = a }",
    );
    renames("an annotated variable", `${type}let f { a : int } = $0a`, "b", `${type}let f { a : int = b } = b`);
    renames(
      "an annotated field",
      "type t = { $0a : int } let f { a : int } = a",
      "b",
      "type t = { b : int } let f { b : int = a } = a",
    );
    renames("a label", "let g ~x = x let f ~x = g ~$0x", "y", "let g ~x = x let f ~x:y = g ~x:y");
    renames("an annotated label", "let f ~(x : int) = $0x", "y", "let f ~x:(y : int) = y");
    renames("an optional label", "let f ?(x = 1) () = $0x", "y", "let f ?x:(y = 1) () = y");
    renames(
      "a binding operator's variable",
      "let ( let* ) x f = f x let f $0x = let* x in x",
      "y",
      "let ( let* ) x f = f x let f y = let* x = y in x",
    );
  });

  describe("operators", () => {
    renames("to an operator", "let ( $0+! ) a b = a + b let n = 1 +! 2", "+?", "let ( +? ) a b = a + b let n = 1 +? 2");
    renames(
      "to one that would open a comment",
      "let ($0/!) a b = a + b let n = 1 /! 2",
      "( *! )",
      "let ( *! ) a b = a + b let n = 1 *! 2",
    );
    renames(
      "to a word",
      "let ( $0+! ) a b = a + b let n = ( +! ) 1 2",
      "plus",
      "let plus a b = a + b let n = plus 1 2",
    );
    renames(
      "from a word",
      "let $0plus a b = a + b let n = plus 1 2",
      "+!",
      "let ( +! ) a b = a + b let n = ( +! ) 1 2",
    );
    refuses(
      "a word between operands",
      "let ( $0+! ) a b = a + b let n = 1 +! 2",
      "plus",
      /used as an operator at line 1/,
    );
    refuses("another precedence", "let ( $0+! ) a b = a + b let n = 1 + 2 +! 3", "*!", /parsed differently/);
    refuses("another grouping", "let ( $0+! ) a b = a + b let n = 1 +! 2 +! 3", "@!", /parsed differently/);
  });

  describe("tags", () => {
    renames(
      "in types, patterns and expressions",
      { "a.ml": "type t = [ `A of int ] let f ($0`A n) = n", "b.ml": "let n = A.f (`A 1)" },
      "`Count",
      { "a.ml": "type t = [ `Count of int ] let f (`Count n) = n", "b.ml": "let n = A.f (`Count 1)" },
    );
    refuses("to merge two", "let l = [$0`A;\n`B]", "B", /`B is already used at line 2 of main.ml/);
    refuses(
      "a library's tag",
      { "/library/lib.mli": "val f : [ `A ] -> int", "a.ml": "let n = Lib.f $0`A" },
      "B",
      /in the type of f/,
    );
    refuses("two words", "let x = $0`A", "A B", /one word/);
  });

  for (const name of ["", "Upper", "let", "_", "a b", "1x", "x = 1 let y", "x (* *)", "->", "::"])
    refuses(`the name "${name}" for a value`, "let $0x = 1", name, /The name of a value/);
  refuses("a constructor in lower case", "type t = $0A", "a", /starts with a capital/);
  refuses("a built-in name", "let n = List.$0length []", "size", /defined in a library/);
  refuses(
    "a library's name",
    { "/library/lib.mli": "val x : int", "a.ml": "let n = Lib.$0x" },
    "y",
    /defined in a library/,
  );
  refuses(
    "a name that a library's functor demands",
    {
      "/library/lib.mli": "module F (X : sig val x : int end) : sig end",
      "a.ml": "module M = Lib.F (struct let $0x = 1 end)",
    },
    "y",
    /A signature in a library/,
  );
  refuses("a file's module", { "a.ml": "let x = 1", "b.ml": "let y = $0A.x" }, "C", /Rename the file/);
  refuses("to capture a use of the new name", "let y = 1\nlet f $0x =\n x + y", "y", /the y at line 3 of main.ml/);
  refuses("to be captured", "let $0x = 1\nlet f y = x + y", "y", /the x at line 2 of main.ml/);
  refuses("to capture a built-in name", "let $0x = 1 let n = succ x", "succ", /is taken/);
  refuses(
    "to capture through an open",
    { "a.ml": "let $0x = 1", "b.ml": "let y = 2 open A let z = y" },
    "y",
    /of b.ml/,
  );
  refuses("to hide an export", { "a.ml": "let y = 1 let $0x = 2", "b.ml": "let z = A.y" }, "y", /of b.ml/);
  refuses(
    "to replace what an interface exports",
    { "a.ml": "let y = 1 let $0x = 2", "a.mli": "val y : int" },
    "y",
    /is taken/,
  );
  const LIBRARY = { "/library/lib.mli": "val y : int" };
  for (const [where, text] of Object.entries({
    "a later open": "let $0x = 1 open Lib let z = x",
    "a local open": "let $0x = 1 let z = Lib.(x)",
    "a later include": "module M = struct let $0x = 1 include Lib end let z = M.x",
    "a local include": "let z = let module M = struct let $0x = 1 include Lib end in M.x",
  }))
    refuses(`a name that no file writes, and ${where} brings`, { "a.ml": text, ...LIBRARY }, "y", /is taken/);
  refuses("to bind a name twice", "let f ($0x, y) = 0", "y", /bound twice/);
  refuses("two constructors of one name", "type t = $0A | B", "B", /bound twice/);
  renames(
    "a name that an object uses",
    "let $0x = 1 let o = object method m = x end",
    "y",
    "let y = 1 let o = object method m = y end",
  );

  describe("where a use is easy to miss", () => {
    const CLOCK = (name) =>
      `module type CLOCK = sig val ${name} : int end module Real = struct let ${name.replace("$0", "")} = 1 end`;
    const dune = (stanza, files) => ({ "dune-project": "(lang dune 2.9)", dune: stanza, ...files });
    const DERIVING = "(library (name paint) (preprocess (pps ppx_deriving.show)))";
    renames(
      "in packed and unpacked modules",
      `${CLOCK("$0now")} let c = (module Real : CLOCK) let f (module C : CLOCK) = C.now module D = (val c : CLOCK) let n = D.now`,
      "time",
      `${CLOCK("time")} let c = (module Real : CLOCK) let f (module C : CLOCK) = C.time module D = (val c : CLOCK) let n = D.time`,
    );
    renames("beside the Array.set that an index calls", "let $0set a = a.(0) <- 1", "put", "let put a = a.(0) <- 1");
    renames(
      "inside module rec",
      "module rec A : sig val f : int -> int end = struct let $0f n = B.g n end and B : sig val g : int -> int end = struct let g n = A.f n end",
      "h",
      "module rec A : sig val h : int -> int end = struct let h n = B.g n end and B : sig val g : int -> int end = struct let g n = A.h n end",
    );
    renames(
      "beside a label and a missing module's member",
      "let $0x = Lwt.x let f : x:int -> int = fun ~x:y -> x",
      "z",
      "let z = Lwt.x let f : x:int -> int = fun ~x:y -> z",
    );
    renames(
      "a local variable, whatever other items hide",
      "let f $0x = x let g = [%e x]",
      "y",
      "let f y = y let g = [%e x]",
    );
    for (const [title, fixture, reason] of [
      ["under a missing module", "let $0x = 1\nlet y = Lwt.(return x)", /what x means at line 2/],
      [
        "after a missing module's open",
        { "a.ml": "let $0x = 1", "b.ml": "open A\nopen Lwt\nlet y = x" },
        /line 3 of b.ml/,
      ],
      ["in an attribute", "let $0zero = 0\ntype t = { n : int [@default zero] }", /what zero means at line 2/],
      ["in an interpolated string", "let $0x = 1\nlet s = {%string|%{x}|}", /line 2/],
      [
        "by a missing functor",
        "module M = struct let $0x = 1 end\nmodule N = Lwt.Make (M)",
        /may need the name x, at line 2/,
      ],
      ["by a missing signature", "module M : Lwt.S = struct let $0x = 1 end", /may need the name x/],
      [
        "by a package without an annotation",
        `${CLOCK("$0now")} let f (module C : CLOCK) = 1\nlet n = f (module Real)`,
        /at line 2/,
      ],
      [
        "in a lexer",
        dune("(library (name l)) (ocamllex lexer)", {
          "a.ml": "let $0x = 1",
          "lexer.mll": "rule r = parse\n _ { A.x }",
        }),
        /line 2 of lexer.mll/,
      ],
      [
        "in a grammar",
        dune("(library (name l)) (ocamlyacc p)", {
          "a.ml": "let $0x = 1",
          "p.mly": "%token T\n%start s\n%type <int> s\n%%\ns: T { A.x }",
        }),
        /line 5 of p.mly/,
      ],
      [
        "through a derived name",
        dune(DERIVING, { "a.ml": "type $0color = Red [@@deriving show]", "b.ml": "let s = A.show_color Red" }),
        /show_color at line 1 of b.ml may be derived/,
      ],
      [
        "as a derived name",
        dune(DERIVING, { "a.ml": "type color = Red [@@deriving show] let s = $0show_color Red" }),
        /A preprocessor makes/,
      ],
      [
        "by a deriver",
        dune(DERIVING, { "a.ml": "type c = int let $0pp_c _ _ = ()\ntype t = c list [@@deriving show]" }),
        /The deriver at line 2/,
      ],
      [
        "for a deriver's sake",
        dune(DERIVING, { "a.ml": "type $0c = int let pp_c _ _ = ()\ntype t = c list [@@deriving show]" }),
        /The deriver at line 2/,
      ],
    ] as const)
      refuses(`a name that may be used ${title}`, fixture, "other", reason);
  });

  it("refuses a library's name while its file is open", () => {
    const library = { "/library/lib.mli": "val x : int" };
    const { cursor, workspace } = open({ ...library, "a.ml": "let n = Lib.$0x" });
    workspace.setText("/library/lib.mli", "val x : int");
    assert.match(rename(...cursor, "y")["error"], /defined in a library/);
    assert.match(rename(...open({ "/library/lib.mli": "val $0x : int" }).cursor, "y")["error"], /defined in a library/);
  });

  renames(
    "a value and its interface outside every root",
    { "/other/a.ml": "let $0x = 1", "/other/a.mli": "val x : int" },
    "y",
    { "/other/a.ml": "let y = 1", "/other/a.mli": "val y : int" },
  );

  it("leaves the workspace as it was", () => {
    const { cursor, workspace, analysis } = open("let $0x = 1 let y = x");
    rename(...cursor, "z");
    assert.equal(workspace.analyse(analysis.file, true), analysis);
  });
});

describe("prepare rename", () => {
  it("gives the name", () =>
    assert.deepEqual(prepareRename(...open("let x = `Ta$0g").cursor), {
      at: { start: 8, end: 12 },
      placeholder: "`Tag",
    }));

  it("refuses a keyword, a literal and a library name", () => {
    for (const text of ["l$0et x = 1", "let x = tr$0ue", "let x = su$0cc"])
      assert.ok("error" in prepareRename(...open(text).cursor), text);
  });
});
