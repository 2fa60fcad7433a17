import assert from "node:assert/strict";
import { foldingRanges } from "../../server/src/ide/navigation/folding";
import { selectionRanges } from "../../server/src/ide/navigation/selection";
import { semanticTokens } from "../../server/src/ide/navigation/semantic-tokens";
import { documentSymbols, workspaceSymbols } from "../../server/src/ide/navigation/symbols";
import { open } from "./support";

describe("symbols", () => {
  it("outline a file, unfinished bindings too", () => {
    const { tree } = open(
      "type t = A | B of { n : int } and u = [ `C ] exception E module type S = sig val v : int -> int end\n" +
        "module M : S = struct let v x = x end let a, ( + ) = 1, 2 let () = () let f x =",
    );
    const show = (symbols) =>
      symbols
        .map(({ kind, name, children }) => `${kind} ${name}${children.length ? ` {${show(children)}}` : ""}`)
        .join(", ");
    assert.equal(
      show(documentSymbols(tree)),
      "type t {constructor A, constructor B {field n}}, type u {tag `C}, exception E, moduleType S {function v}, " +
        "module M {function v}, value a, value ( + ), function f",
    );
  });

  it("are searched in every file, the best match first", () => {
    const { workspace } = open({
      "a.ml": "let m_a_p = 1 let remap = 2 let other = 3",
      "b.venn": "module M = struct let map = 1 let mapi = 2 end",
    });
    assert.deepEqual(
      workspaceSymbols(workspace, "MAP").map(({ container, name, file }) => `${file} ${container}.${name}`),
      ["/project/b.venn M.map", "/project/b.venn M.mapi", "/project/a.ml .remap", "/project/a.ml .m_a_p"],
    );
  });
});

describe("folding", () => {
  it("covers what spans lines, once for each first line", () => {
    const text =
      "(* a\n b *)\nlet one = 1\nmodule M = struct\n  let f = function\n    | `A ->\n      1\n    | `B -> 2\nend\nlet g =\n\n";
    const line = (offset) => text.slice(0, offset).split("\n").length;
    assert.deepEqual(
      foldingRanges(open(text).tree).map(({ at, kind }) => `${kind} ${line(at.start)}-${line(at.end)}`),
      ["comment 1-2", "region 4-9", "region 5-8", "region 6-7"],
    );
  });
});

describe("selection", () => {
  it("grows by the syntax", () => {
    const { tree, cursor, quote } = open("let f x = 1 + (List.len$0gth x * 2)");
    assert.deepEqual(selectionRanges(tree, cursor[2]).map(quote), [
      "length",
      "List.length",
      "List.length x",
      "List.length x * 2",
      "(List.length x * 2)",
      "1 + (List.length x * 2)",
      "let f x = 1 + (List.length x * 2)",
    ]);
  });

  it("is empty between items", () => assert.deepEqual(selectionRanges(open("let a = 1   let b = 2").tree, 10), []));
});

describe("semantic tokens", () => {
  it("tell what each name is", () => {
    const { analysis, quote } = open(
      "type 'a t = { a : 'a } let n = 1 let f x { a } = let g y = y in List.rev [Some (`T (g x + n + a))]",
    );
    assert.deepEqual(
      semanticTokens(analysis).map(({ at, type, modifiers }) => [quote(at), type, ...modifiers].join(" ")),
      // prettier-ignore
      [
        "'a typeParameter declaration", "t type declaration", "a property declaration", "'a typeParameter",
        "n variable declaration", "f function declaration", "x parameter declaration", "a parameter declaration",
        "g function declaration", "y parameter declaration", "y parameter", "List namespace defaultLibrary",
        "rev function defaultLibrary", "Some enumMember defaultLibrary", "`T enumMember", "g function", "x parameter",
        "n variable", "a parameter",
      ],
    );
  });
});
