import assert from "node:assert/strict";
import { bindingsOf } from "../../server/src/ide/bindings";
import { DEFAULT_HINT_KINDS, hintsIn } from "../../server/src/ide/hints";
import { hoverAt } from "../../server/src/ide/hover";
import { renderPlainText } from "../../server/src/ide/hover-text";
import { applyEdits } from "../../server/src/ide/actions/source";
import { Document } from "./support";

function hover(marked, kind = "venn") {
  const { workspace, analysis, cursor } = new Document(marked, kind);
  const found = hoverAt(workspace, analysis, cursor);
  return found && renderPlainText(found);
}

const firstLine = (marked, kind = "venn") => hover(marked, kind)?.split("\n")[0];

describe("hover", () => {
  it("shows the summary, without an exact type that only names a constant", () => {
    assert.equal(hover("let ‸one = 1"), "one : int");
    assert.equal(hover("let ‸add x y = x + y"), "add : int -> int -> int");
    assert.equal(hover("let n = 1 ‸+ 2"), "( + ) : int -> int -> int");
  });

  it("works on expressions and patterns", () => {
    assert.equal(hover("let f x = (x + 1‸, not true)"), "int");
    assert.equal(hover("let f x = ‸if x then `A else `B"), "`A | `B");
    assert.equal(hover("let f (a, ‸_) (b : int) = a + b"), "any");
    assert.equal(hover("let f ‸x = x + 1"), "x : int");
  });

  it("shows nothing on a comment or between items", () => {
    assert.equal(hover("let f = (* a ‸note *) 1"), undefined);
    assert.equal(hover("let a = 1\n‸\nlet b = 2"), undefined);
  });

  it("narrows a variable", () => {
    assert.equal(hover("let f (x : `A | `B | `C) = match x with `A -> `Z | _ -> ‸x"), "x : `B | `C");
    assert.equal(hover("let f (x : `A | `B) = if x = `A then ‸x else `Z"), "x : `A");
  });

  it("keeps the names of variables throughout a binding", () => {
    const text = "let compose f g x = f (g x)";
    assert.equal(hover(text.replace("compose", "‸compose")), "compose : ('a -> 'b) -> ('c -> 'a) -> 'c -> 'b");
    assert.equal(hover(text.replace("(g", "(‸g")), "g : 'c -> 'a");
    assert.equal(hover(text.replace("x)", "‸x)")), "x : 'c");
    assert.equal(hover("let f x = let swap (a, b) = (‸b, a) in swap (x, x)"), "b : 'c");
  });

  it("shows a polymorphic value's type at its use", () => {
    assert.equal(hover("let id x = x\nlet f (n : int) = ‸id n"), "id : 'a -> 'a\nHere: int -> int");
  });

  it("tells what a case receives and what a catch-all catches", () => {
    const text = "let f (x : `A of int | `B | `C) = match x with `A 0 -> 1 | `A n -> n | rest -> 3";
    assert.equal(hover(text.replace("`A n", "‸`A n")), "This case receives: `A of (int \\ 0)");
    assert.equal(hover(text.replace("rest", "‸rest")), "rest : `B | `C\nThis catch-all catches: `B | `C");
    assert.equal(hover(text.replace("-> 3", "‸-> 3")), "This catch-all catches: `B | `C");
    assert.equal(
      hover("let f (b : bool) = match b with true | false -> 1 | ‸_ -> 2"),
      "This catch-all catches nothing.",
    );
  });

  it("breaks a long type over lines", () => {
    const tags = Array.from({ length: 20 }, (_, index) => `\`Tag${index}`);
    const lines = hover(`let ‸f (x : ${tags.join(" | ")}) = x`)!.split("\n");
    assert.ok(lines.length > 2 && lines.every(({ length }) => length <= 80), lines.join("\n"));
  });

  it("shows documentation comments", () => {
    assert.equal(
      hover("(** Twice [n]. *)\nlet double n = n * 2\n\nlet f = ‸double"),
      "double : int -> int\n\nTwice [n].",
    );
  });

  it("describes types, constructors, fields and modules", () => {
    const declarations =
      "type 'a tree = Leaf | Node of 'a tree * 'a\ntype point = { x : int; mutable y : int }\n" +
      "type light = [ `On | `Off ]\nmodule M = struct let one = 1 end\n";
    const uses = [
      "let f (t : int ‸tree) = t",
      "let f (p : ‸point) = p",
      "let f (l : ‸light) = l",
      "let f = ‸Node (Leaf, 1)",
      "let f p = p.‸y",
      "let n = ‸M.one",
    ];
    assert.deepEqual(
      uses.map((use) => hover(declarations + use, "ml")),
      [
        "type 'a tree = Leaf | Node of 'a tree * 'a",
        "type point = { x : int; mutable y : int }",
        "type light = `On | `Off",
        "Node : 'a tree * 'a -> 'a tree",
        "mutable y : point -> int",
        "module M : sig\n  val one : int\nend",
      ],
    );
  });

  it("writes a type as it would be written at that place", () => {
    const text = "module M = struct type t = A let make () : t = A end\n";
    assert.equal(firstLine(text.replace("make", "‸make"), "ml"), "make : unit -> t");
    assert.equal(firstLine(`${text}let f = M.‸make`, "ml"), "make : unit -> M.t");
    assert.equal(firstLine(`${text}open M\nlet f = ‸make`, "ml"), "make : unit -> t");
  });

  it("adds OCaml's view where that is less precise or a refusal", () => {
    assert.match(hover("let ‸rename = function `A -> `B | x -> x")!, /\nOCaml: \(\[> `A \| `B \] as 'a\) -> 'a$/);
    assert.match(hover("let ‸either b = if b then 1 else true")!, /\nOCaml: rejected\./);
    assert.doesNotMatch(hover("let ‸wait = function `Red -> 30 | `Amber -> 3")!, /OCaml/);
  });
});

describe("inlay hints", () => {
  const NONE = { topLevelBindings: false, localBindings: false, parameters: false, catchAllCases: false };

  function hints(text, kinds, span = { start: 0, end: text.length }) {
    const { workspace, analysis } = new Document(text);
    return hintsIn(workspace, analysis, span, { ...NONE, ...kinds });
  }

  function hinted(text, kinds) {
    const edits = hints(text, kinds).map(({ offset, label }) => ({
      file: "",
      at: { start: offset, end: offset },
      text: `⟨${label}⟩`,
    }));
    return applyEdits(text, edits);
  }

  it("come by kind", () => {
    const text = "let f (s : `A | `B | `C) n = let m = n + 1 in match s with `A -> m | _ -> 0";
    assert.equal(
      hinted(text, DEFAULT_HINT_KINDS),
      "let f⟨: `A | `B | `C -> int -> int⟩ (s : `A | `B | `C) n = let m = n + 1 in match s with `A -> m | _⟨: `B | `C⟩ -> 0",
    );
    assert.equal(hinted(text, { localBindings: true }), text.replace("m =", "m⟨: int⟩ ="));
    assert.equal(hinted(text, { parameters: true }), text.replace("n =", "n⟨: int⟩ ="));
  });

  it("stay away from annotations and catch-alls of numbers", () => {
    const text = "let a : int = 1\nlet f (x : int) : int = match x with 0 -> 1 | _ -> 2";
    assert.equal(hinted(text, { topLevelBindings: true, parameters: true, catchAllCases: true }), text);
  });

  it("show the type that is left of a binding with a mistake", () =>
    assert.equal(hinted("let bad = 1 + true", { topLevelBindings: true }), "let bad⟨: int⟩ = 1 + true"));

  it("are cut short, with the whole in the tooltip", () => {
    const tags = Array.from({ length: 20 }, (_, index) => `\`Tag${index}`);
    const [{ label, tooltip }] = hints(`let all = [ ${tags.join("; ")} ]`, DEFAULT_HINT_KINDS);
    assert.ok(label.length <= 50 && label.includes("…"), label);
    assert.deepEqual(tooltip?.match(/`\w+/g), tags);
  });

  it("keep to the span", () => {
    const found = hints("let a = 1\nlet b = 'b'\nlet c = 3", DEFAULT_HINT_KINDS, { start: 10, end: 21 });
    assert.deepEqual(found, [{ offset: 15, label: ": char", tooltip: undefined, kind: "topLevelBindings" }]);
  });
});

describe("the report of bindings", () => {
  it("gives both views, the status, and the modules around a name", () => {
    const { workspace, analysis } = new Document("let one = 1\nmodule M = struct let bad = 1 + true end", "ml");
    assert.deepEqual(bindingsOf(workspace, analysis), [
      { name: "one", at: { start: 4, end: 7 }, type: "int", exact: "1", status: "checked" },
      { name: "M.bad", at: { start: 34, end: 37 }, type: "int", exact: "int", status: "failed" },
    ]);
  });
});
