import assert from "node:assert/strict";
import { bindingsOf } from "../../server/src/ide/bindings";
import { DEFAULT_HINT_KINDS, hintsIn } from "../../server/src/ide/hints";
import { hoverAt } from "../../server/src/ide/hover";
import { renderPlainText } from "../../server/src/ide/hover-text";
import { Document } from "./support";

function hover(marked: string, kind = "ml") {
  const { workspace, analysis, cursor } = new Document(marked, kind);
  return renderPlainText(hoverAt(workspace, analysis, cursor));
}

const tags = (count: number) => Array.from({ length: count }, (_, index) => `\`Tag${index}`);

describe("the exact type in a hover", () => {
  it("is left out when it only names constants, or is the summary in other words", () => {
    assert.equal(hover("let ‸sign b = if b then 1 else 0"), "sign : bool -> int");
    assert.equal(hover('let ‸pair = (true, Some "s")'), "pair : bool * string option");
    assert.equal(hover('let ‸pair = (true, `A "s")'), "pair : bool * (`A of string)");
    assert.equal(hover("let ‸first a b = a"), "first : 'a -> 'b -> 'a");
  });

  it("is left out when a catch-all takes the rest of a shape", () => {
    assert.equal(hover("let ‸f = function _ :: _ -> 1 | x -> ignore x; 2", "venn"), "f : any list -> int");
  });

  it("is shown when it allows more", () => {
    assert.equal(hover("let ‸wrap x = Some x"), "wrap : 'a -> 'a option\nExact type: 'a -> Some of 'a");
    assert.match(hover("let ‸twice f x = f (f x)", "venn"), /\nExact type: \('a -> 'b\) & \('b -> 'c\)/);
  });

  it("is left out when it is too long to read", () => {
    const sent = (count: number) => hover(`let ‸all x = ${Array(count).fill("Some x").join(", ")}`, "venn");
    assert.match(sent(2), /Exact type/);
    assert.doesNotMatch(sent(40), /Exact type/);
  });
});

describe("a recursive type", () => {
  it("appears once, without the variables that only stand for one of its tags", () => {
    const text = [
      "let rec ‸merge a b = match (a, b) with (`Leaf, t) | (t, `Leaf) -> t",
      "  | (`Node (l, v, r), `Node (k, w, s)) -> if v < w then `Node (merge r b, v, l) else `Node (merge s a, w, k)",
    ].join("\n");
    assert.match(hover(text, "venn"), /^merge : \(\(`Node of 'a \* 'b \* 'a \| `Leaf\) as 'a\) -> 'a -> 'a$/m);
  });
});

describe("a summary in an OCaml file", () => {
  const typeOfLast = (text: string) => {
    const { workspace, analysis } = new Document(text, "ml");
    return bindingsOf(workspace, analysis).at(-1).type;
  };

  it("allows every use that OCaml does", () => {
    const text = "type 'state oven = { degrees : int }\nlet switch_off (oven : _ oven) = (oven :> [ `Cold ] oven)";
    assert.match(typeOfLast(text), /^('a oven -> \[ `Cold \] oven|'a oven -> `Cold oven)$/);
  });

  it("writes equal recursive variants once", () => {
    const text =
      "let f (a : ([ `Nil | `Cons of < m : 'a > ] as 'a)) (b : ([ `Nil | `Cons of < m : 'b > ] as 'b)) o = o#m (a, b) + 1";
    assert.equal(typeOfLast(text).match(/`Nil/g).length, 1);
  });
});

describe("a very long type", () => {
  const text = `let ‸code = function ${tags(2000)
    .map((tag, index) => `${tag} -> ${index}`)
    .join(" | ")}`;

  it("is cut short in a hover, and keeps its result", () => {
    const shown = hover(text);
    assert.ok(shown.length < 3000, `${shown.length} characters`);
    assert.match(shown, /`Tag0[^]*…\s+-> int$/);
  });

  it("is whole in the report, and is not offered as an annotation", () => {
    const document = new Document(text, "ml");
    assert.match(bindingsOf(document.workspace, document.analysis)[0].type, /`Tag1999/);
    assert.deepEqual(
      document.actions().filter(({ title }) => /annotation/.test(title)),
      [],
    );
  });
});

describe("an object", () => {
  const POINT = "class point = object method x = 1 end\n";

  it("has OCaml's type inside a binding", () => {
    assert.equal(hover(`${POINT}let f () = let ‸p = new point in p#x`), "p : point");
    assert.equal(
      hover(`${POINT}let f n = let all = List.init n (fun _ -> new point) in List.length ‸all`),
      "all : point list",
    );
    assert.equal(hover("let f o = ‸o#size + 1"), "o : < size : int; .. >");
  });

  it("has a hint of its own beside another", () => {
    const { workspace, analysis, text } = new Document(
      "let a = object method x = 1 end\nlet b = object method y = 1 end",
      "ml",
    );
    const hints = hintsIn(workspace, analysis, { start: 0, end: text.length }, DEFAULT_HINT_KINDS);
    assert.deepEqual(
      hints.map(({ label }) => label),
      [": < x : int >", ": < y : int >"],
    );
  });
});

describe("a functor's result in another file", () => {
  it("goes by the name that it has there", () => {
    const others = {
      "maker.ml": "module Make (X : sig end) : sig type t val empty : t end = struct type t = int let empty = 0 end",
      "index.ml": "module K = struct end\nmodule Keys = Maker.Make (K)\nlet none = Keys.empty",
    };
    const { workspace, analysis } = new Document("let keys = Index.none", "ml", others);
    assert.equal(bindingsOf(workspace, analysis)[0].type, "Index.Keys.t");
  });
});
