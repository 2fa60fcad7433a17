import assert from "node:assert/strict";
import { applyEdits } from "../../server/src/ide/actions/source";
import { afterAction, Document } from "./support";

const titles = (marked, kind = "venn") => new Document(marked, kind).actions().map(({ title }) => title);
const TODO = '-> failwith "TODO"';

/** Each row is the text with the cursor, and the text after the action. */
function check(title, kind, rows) {
  for (const [before, after] of rows) assert.equal(afterAction(before, title, kind), after);
}

describe("adding the missing cases", () => {
  const F = "let f (x : `A | `B | `C of int) =";

  it("keeps the layout, comments and line ends", () => {
    check("Add the 2 missing", "venn", [
      [`${F} ‸match x with \`A -> 1`, `${F} match x with \`A -> 1 | \`B ${TODO} | \`C _ ${TODO}`],
      [
        `${F}\r\n\t‸match x with\r\n\t| \`A -> 1 (* one *)\r\n`,
        `${F}\r\n\tmatch x with\r\n\t| \`A -> 1 (* one *)\r\n\t| \`B ${TODO}\r\n\t| \`C _ ${TODO}\r\n`,
      ],
      [
        `${F}\n  (‸match x with\n     \`A -> 1) + 1`,
        `${F}\n  (match x with\n     \`A -> 1\n   | \`B ${TODO}\n   | \`C _ ${TODO}) + 1`,
      ],
    ]);
  });

  it("does not hand the cases to an inner match", () => {
    assert.equal(
      afterAction("let f (x : `A | `B) y = ‸match x with `A -> match y with _ -> 1", "Add the missing"),
      `let f (x : \`A | \`B) y = match x with \`A -> (match y with _ -> 1) | \`B ${TODO}`,
    );
  });

  it("works from a call, for a whole tag and inside a payload", () => {
    check("Add the missing", "venn", [
      ["let f = function `A -> 1\nlet n = f (‸`B 3)", `let f = function \`A -> 1 | \`B _ ${TODO}\nlet n = f (\`B 3)`],
      [
        "let f = function `A `X -> 1\nlet n = f (`A ‸`Y)",
        `let f = function \`A \`X -> 1 | \`A \`Y ${TODO}\nlet n = f (\`A \`Y)`,
      ],
    ]);
  });

  it("edits the file that holds the match", () => {
    const other = "let f = function `A -> 1";
    const [action] = new Document("let n = Other.f ‸`B", "ml", { "other.ml": other }).actions();
    assert.equal(action.edits()[0].file, "/project/other.ml");
    assert.equal(applyEdits(other, action.edits()), `${other} | \`B ${TODO}`);
  });
});

describe("removing a dead case", () => {
  const F = "let f (x : `A | `B) = match x with";

  it("takes its lines and leaves the comments around it", () => {
    check("Remove the", "venn", [
      [`${F}\r\n  | _ -> 1\r\n  | ‸\`A ->\r\n    2\r\n`, `${F}\r\n  | _ -> 1\r\n`],
      [`${F}\n  | _ -> 1 (* all *)\n  | ‸\`A -> 2 (* none *)\n`, `${F}\n  | _ -> 1 (* all *)\n  (* none *)\n`],
      [`${F} ‸\`Z -> (0) | _ -> 1`, `${F} _ -> 1`],
      [`${F} _ -> 1 | (‸\`A) -> 2`, `${F} _ -> 1`],
    ]);
  });

  it("takes one alternative", () => {
    check("Remove the", "venn", [
      [`${F} ‸\`Z | \`A | \`B -> 1`, `${F} \`A | \`B -> 1`],
      [`${F} (\`A | (‸\`Z) | \`B) as y -> y`, `${F} (\`A | \`B) as y -> y`],
      [`${F}\n  | ‸\`Z\n  | \`A (* a *)\n  | \`B -> 1`, `${F}\n  | \`A (* a *)\n  | \`B -> 1`],
      [`${F}\n  | \`A\n  | \`B\n  | ‸\`Z -> 1`, `${F}\n  | \`A\n  | \`B\n  -> 1`],
    ]);
  });

  it("is not offered where OCaml needs the case", () => {
    assert.deepEqual(titles("let n = match Some 1 with Some n -> n | ‸None -> 0", "ml"), []);
    assert.deepEqual(
      titles("let f = function `A -> `B | x -> x\nlet n = match f `B with ‸`A -> 1 | `B -> 2", "ml"),
      [],
    );
  });
});

describe("correcting a spelling", () => {
  it("changes the name where it is written", () => {
    check("Change to", "venn", [
      ["let n = List.‸lenght []", "let n = List.length []"],
      [
        "let f = function `Tram -> 1\nlet r = `Tramm\nlet n = f ‸r",
        "let f = function `Tram -> 1\nlet r = `Tram\nlet n = f r",
      ],
    ]);
  });
});

describe("annotating", () => {
  it("a binding, with its summary", () => {
    check("Add type annotation:", "venn", [
      ["let ‸one = 1", "let one : int = 1"],
      ["let ( ‸+! ) a (* left *) b =\r\n  a + b", "let ( +! ) : int -> int -> int = fun a (* left *) b ->\r\n  a + b"],
      ["let ‸id x = x", "let id : 'a -> 'a = fun x -> x"],
      ["let p = let ‸id x = x in (id 1, id true)", "let p = let id : 'a. 'a -> 'a = fun x -> x in (id 1, id true)"],
    ]);
  });

  it("a binding, with its exact type where later code needs that", () => {
    check("Add type annotation:", "venn", [
      ["let ‸one = 1\nlet bit : 0 | 1 = one", "let one : 1 = 1\nlet bit : 0 | 1 = one"],
    ]);
  });

  it("in OCaml's syntax, or else in an attribute", () => {
    check("Add type annotation:", "ml", [
      [
        "let ‸f ?(n = 1) () = if n + 1 > 0 then `A else `B",
        "let f : ?n:int -> unit -> [> `A | `B ] = fun ?(n = 1) () -> if n + 1 > 0 then `A else `B",
      ],
      ["let p = let ‸id x = x in (id 1, id true)", "let p = let id : _ -> _ = fun x -> x in (id 1, id true)"],
    ]);
    check("Add exact", "ml", [['let ‸s = "a"', 'let s = "a" [@@venn.type {|"a"|}]']]);
  });

  it("without a name that would close a set of tags for OCaml, where too many items use it for a trial", () => {
    const types = "type ab = [ `A | `B ]\n";
    const body = 'function `A -> Printf.printf "a" | `B -> for _ = 1 to 2 do () done';
    const users = "\nlet () = f `A".repeat(9);
    check("Add type annotation:", "ml", [
      [`${types}let ‸f = ${body}`, `${types}let f : ab -> unit = ${body}`],
      [`${types}let ‸f = ${body}${users}`, `${types}let f : [< \`A | \`B ] -> unit = ${body}${users}`],
    ]);
  });

  it("a function defined by cases, with one arrow for each", () => {
    const body = "function `A -> `B | x -> x";
    check("Add overloaded", "venn", [
      [`let ‸f = ${body}`, `let f : 'a. (\`A -> \`B) & ('a \\ \`A -> 'a \\ \`A) = ${body}`],
    ]);
  });

  it("a parameter, whatever its form", () => {
    check("Add type annotation to the parameter", "ml", [
      ["let f ‸x = x + 1", "let f (x : int) = x + 1"],
      ["let f ~‸x = x + 1", "let f ~(x : int) = x + 1"],
      ["let f ~by:‸x = x + 1", "let f ~by:(x : int) = x + 1"],
      ["let f ?(‸x = 0) () = x + 1", "let f ?(x : int = 0) () = x + 1"],
      ["let f (‸a, b) = a + b", "let f ((a, b) : int * int) = a + b"],
      ["let f ‸x = match x with `A -> 1 | `B -> 2", "let f (x : [< `A | `B ]) = match x with `A -> 1 | `B -> 2"],
    ]);
  });

  it("all top-level bindings", () => {
    assert.equal(
      afterAction("let ‸a = 1\nlet b = 2\nlet c : 2 = b\nlet () = ()", "Annotate all"),
      "let a : int = 1\nlet b : 2 = 2\nlet c : 2 = b\nlet () = ()",
    );
  });

  it("is not offered twice, or for a binding that failed", () => {
    assert.deepEqual(titles("let ‸one : int = 1"), []);
    assert.deepEqual(titles("let ‸bad = 1 + true"), []);
  });

  it("leaves the document and the workspace as they were", () => {
    const document = new Document("let ‸one = 1");
    const { analysis } = document;
    document.actions()[0].edits();
    assert.equal(document.analysis.units[0].facts, analysis.units[0].facts);
    assert.deepEqual(document.workspace.sourceFiles(), [document.file]);
  });
});

describe("correcting an annotation", () => {
  it("widens one that is too narrow, and narrows one that is too wide", () => {
    check("Change the annotation", "venn", [
      ['let name : int = ‸"ada"', 'let name : string = "ada"'],
      ["let f b : `A = if b then `A else ‸`B", "let f b : `A | `B = if b then `A else `B"],
      ["let f (x : int | string) = ‸x + 1", "let f (x : int) = x + 1"],
      ["let f : `A | `B -> int = ‸function `A -> 1", "let f : `A -> int = function `A -> 1"],
    ]);
  });
});

describe("spelling out a catch-all", () => {
  const F = "let f (x : `A | `B of int | `C) = match x with `A -> `C |";

  it("names the tags or constructors that it takes", () => {
    check("Spell out", "venn", [
      [`${F} ‸y -> y`, `${F} (\`B _ | \`C) as y -> y`],
      [`${F} y -> ‸y`, `${F} (\`B _ | \`C) as y -> y`],
      [`${F} ‸_ -> x`, `${F} \`B _ | \`C -> x`],
      [
        "let f (l : int list) = match l with [] -> 0 | ‸_ -> 1",
        "let f (l : int list) = match l with [] -> 0 | _ :: _ -> 1",
      ],
    ]);
  });

  it("is not offered when they are without end", () => {
    assert.deepEqual(titles("let f = function `A -> `B | ‸y -> y"), []);
    assert.deepEqual(titles("let f (n : int) = match n with 0 -> 1 | ‸_ -> 2"), []);
  });
});

describe("inserting a coercion", () => {
  const TYPES = "type big = [ `A | `B ]\nlet use (_ : big) = ()\n";

  it("is offered only where OCaml needs one", () => {
    check("Coerce", "ml", [[`${TYPES}let f (x : [ \`A ]) = use ‸x`, `${TYPES}let f (x : [ \`A ]) = use (x :> big)`]]);
    assert.deepEqual(titles(`${TYPES}let x = \`A\nlet () = use ‸x`, "ml"), []);
    assert.deepEqual(titles(`${TYPES}let f (x : big) = use ‸x`, "ml"), []);
    assert.deepEqual(titles(`${TYPES}let f (x : [ \`A ]) = use ‸x`, "venn"), []);
  });
});
