import assert from "node:assert/strict";
import { completionsAt } from "../../server/src/ide/navigation/completion";
import { signatureAt } from "../../server/src/ide/navigation/signature-help";
import { open } from "./support";

const complete = (fixture) => completionsAt(...open(fixture).cursor);
const labels = (fixture) => complete(fixture).map(({ label }) => label);
const detail = (fixture, label) =>
  complete(fixture)
    .find((one) => one.label === label)
    ?.detail();

describe("completion", () => {
  for (const [title, fixture, first, absent] of [
    ["the nearest names first", "let a = 1 let f b = let c = 2 in $0", ["c", "b", "a"], "f"],
    ["in the middle of a word", "let alpha = 1 let f beta = al$0 let later = 2", ["beta", "alpha"], "later"],
    ["a recursive function", "let rec loop n = 1 + $0", ["n", "loop"]],
    ["the next argument", "let g x = x let f y = g $0\nlet z = 1", ["y", "g"], "z"],
    ["the variables of this case only", "let f = function `A a -> a | `B b -> $0", ["b"], "a"],
    ["after an unclosed parenthesis", "let f x = succ (pred $0", ["x"]],
    ["between items", "let a = 1\n;;\n$0\nlet b = 2", ["a"], "b"],
    ["inside a module", "module M = struct let a = 1 let b = $0 end", ["a"], "M"],
    ["under a local open", "module M = struct let a = 1 end let b = M.(succ $0)", ["a"]],
    ["constructors in a pattern", "type t = A | B let v = 1 let f = function $0", ["B", "A"], "v"],
    ["types in an annotation", "type t = A let v = 1 let f (x : $0", ["t"], "v"],
    ["modules after open", "module M = struct end let v = 1 open $0", ["M"], "v"],
  ] as const)
    it(`offers ${title}`, () => {
      const found = labels(fixture);
      assert.deepEqual(found.slice(0, first.length), first);
      assert.ok(found.every((label) => label !== absent));
    });

  for (const [title, fixture, expected] of [
    [
      "a module's members",
      "module M = struct let a = 1 type t = C module N = struct end end let x = M.$0",
      ["a", "C", "N"],
    ],
    ["a module's types", "module M = struct let a = 1 type t = C end let x : M.$0", ["t"]],
    [
      "what an interface shows",
      { "a.ml": "let x = 1 let y = 2", "a.mli": "val y : int", "b.ml": "let z = A.$0\nlet w = 1" },
      ["y"],
    ],
    ["the fields of the record", "type p = { x : int; y : int } type q = { z : int } let f (r : p) = r.$0", ["x", "y"]],
    [
      "the fields of another module's record",
      "module M = struct type p = { x : int } let r = { x = 1 } end let n = M.r.$0",
      ["x"],
    ],
    ["the fields of a literal", "type p = { x : int; y : int } type q = { z : int } let r = { x = 1; $0 }", ["y"]],
    ["nothing in a comment", "let x = 1 (* x$0 *)", []],
    ["nothing in a string", 'let x = "List.$0"', []],
    ["nothing in a number", "let x = 1.$0", []],
    ["nothing from an unknown module", "let x = Nowhere.$0", []],
  ] as const)
    it(`gives ${title}`, () => assert.deepEqual(labels(fixture), expected));

  it("gives types", () => {
    assert.equal(detail("let x = List.ma$0", "map"), "('a -> 'b) -> 'a list -> 'b list");
    assert.equal(detail("let f (n : int) = let s = string_of_int n in $0", "s"), "string");
    assert.equal(detail("let f s = ignore (String.length s); $0", "s"), "string");
    assert.equal(detail("type t = P of int * bool let x = $0", "P"), "int * bool -> t");
    assert.equal(detail("type t = { a : float } let f r = r.$0", "a"), "float");
  });

  it("replaces what has been typed of the word, and carries documentation", () => {
    const [first] = complete("module M = struct\n(** Two. *)\nlet two = 2 end let x = M.tw$0");
    assert.deepEqual([first.label, first.at.end - first.at.start, first.documentation], ["two", 2, "Two."]);
  });

  describe("after a backquote", () => {
    const type = "type t = [ `A | `B of int | `C ] let other = `Z\n";
    for (const [title, text, expected] of [
      ["the unhandled tags first", "let f (x : t) = match x with `A -> 1 | `$0", "`B `C `A"],
      ["with cases after the cursor", "let f (x : t) = match x with `$0 | `B _ -> 1 | _ -> 2", "`A `C `B"],
      ["with part of the name", "let f (x : t) = match x with `A -> 1 | `C$0", "`B `C `A"],
      [
        "a tag that is handled in part",
        "let f (x : t) = match x with `A -> 1 | `B 0 -> 2 | `C when true -> 3 | `$0",
        "`B `C `A",
      ],
      ["in an or-pattern", "let f (x : t) = match x with `A | `$0", "`B `C `A"],
      ["under a constructor", "let f (x : t option) = match x with Some `A -> 1 | Some `$0", "`B `C `A"],
      ["in a tuple", "let f (x : t) (y : [ `P | `Q ]) = match x, y with `A, `P -> 1 | `A, `$0", "`Q `P"],
      ["of an inferred type", "let g b = if b then `On else `Off let f b = match g b with `On -> 1 | `$0", "`Off `On"],
      ["of an annotated function", "let f : t -> int = function `A -> 1 | `$0", "`B `C `A"],
      ["any tag for a new function", "let f = function `A -> 1 | `$0", "`B `C `Z `A"],
      ["what a function takes", "let f = function `P -> 1 | `Q -> 2 let n = f `$0", "`P `Q"],
      ["what an annotation allows", "let x : t list = [ `A; `$0 ]", "`A `B `C"],
      ["what is compared", "let f (x : t) = x = `$0", "`A `B `C"],
      ["the file's tags when nothing is expected", "let x = `$0", "`A `B `C `Z"],
    ])
      it(title, () => assert.equal(labels(type + text).join(" "), expected));

    it("with payloads", () => assert.equal(detail(`${type}let f (x : t) = match x with \`$0`, "`B"), "`B of int"));
  });
});

describe("signature help", () => {
  it("shows an overloaded function whole", () => {
    const text = "let f : (int -> int) & (bool -> bool) = fun x -> x let y = f $0";
    const { label, active } = signatureAt(...open({ "main.venn": text }).cursor)!;
    assert.deepEqual([label, active], ["f : (int -> int) & (bool -> bool)", undefined]);
  });
  const labelled = "let f ~(a : int) ?(b = 0.) (c : char) (d : string) = ignore (a, b +. 1., c, d) let x = ";
  for (const [text, expected] of [
    ["let x = List.map $0", "List.map : «('a -> 'b)» -> 'a list -> 'b list"],
    ["let x = List.map succ $0\nlet y = 1", "List.map : ('a -> 'b) -> «'a list» -> 'b list"],
    ["let x = List.map suc$0c []", "List.map : «('a -> 'b)» -> 'a list -> 'b list"],
    ["let x = List.map (succ $0) []", "succ : «int» -> int"],
    ["let x = String.make (succ 1) $0", "String.make : int -> «char» -> string"],
    ["let x = succ 1 $0", "succ : int -> int"],
    ["let g (h : int -> bool -> unit) = h 1 $0", "h : int -> «bool» -> unit"],
    [`${labelled}f $0`, "f : a:int -> ?b:float -> «char» -> string -> unit"],
    [`${labelled}f 'c' ~b:1$0.`, "f : a:int -> «?b:float» -> char -> string -> unit"],
    [`${labelled}f 'c' "d" $0`, "f : «a:int» -> ?b:float -> char -> string -> unit"],
    ["let n = 1 let x = n $0", ""],
    ["let x = suc$0c 1", ""],
  ] as const)
    it(text.replace(labelled, ""), () => {
      const { label = "", parameters = [], active = -1 } = signatureAt(...open(text).cursor) ?? {};
      const at = parameters[active];
      assert.equal(
        at ? `${label.slice(0, at.start)}«${label.slice(at.start, at.end)}»${label.slice(at.end)}` : label,
        expected,
      );
    });
});
