import assert from "node:assert/strict";
import { DEFAULT_HINT_KINDS, hintsIn } from "../../server/src/ide/hints";
import { hoverAt } from "../../server/src/ide/hover";
import { completionsAt } from "../../server/src/ide/navigation/completion";
import { definitionsAt } from "../../server/src/ide/navigation/definition";
import { rename } from "../../server/src/ide/navigation/rename";
import { ppxesOf } from "../../server/src/preprocess/catalogue";
import { expansionBy } from "../../server/src/preprocess/expand";
import { forEachSpan } from "../../server/src/preprocess/quote";
import { parse } from "../../server/src/syntax/parse";
import { reparse } from "../../server/src/syntax/reparse";
import { edited, open, placeTests } from "../navigation/support";
import { SAMPLES } from "../ocaml/ppx/samples";
import { sized } from "../sweep";
import { ML, randomEdit, seeded } from "../syntax/support";
import { withCppo, withPpx } from "./support";

const plain = (tree) => JSON.parse(JSON.stringify(tree));

function hoverText(files) {
  return hoverAt(...open(files).cursor)?.sections[0].text;
}

function renamed(files, name: string) {
  const { cursor, texts } = open(files);
  const result = rename(...cursor, name);
  return "error" in result ? result.error : edited(texts, result.edits)["/project/main.ml"];
}

describe("preprocessed code in the editor", () => {
  placeTests(definitionsAt, {
    "a derived name is defined by its type": withPpx(
      "ppx_deriving.show",
      "type «size» = A [@@deriving show] let a = $0show_size",
    ),
    "so is a member of a derived module": withPpx(
      "ppx_fields_conv",
      "type «t» = { x : int } [@@deriving fields] let a = Fields.$0names",
    ),
    "a type in a converter": withPpx("ppx_compare", "type «t» = A let a = [%compare: $0t list]"),
    "a variable of let%lwt": withPpx("lwt_ppx", "let a p = let%lwt x = p and «y» = p in Lwt.return $0y"),
    "a name in an unknown expression": withPpx("other", "let a «x» = [%other 1 + $0x]"),
    "a name that an unknown expression binds": withPpx("other", "let a = match%other 1 with «x» -> $0x"),
    "a name in an unknown item": withPpx("other", "let «one» = 1 let%other two = $0one"),
    "a name after a macro": withCppo("#define N 1000000\nlet a = N let «b» = N let c = $0b"),
  });

  it("has hover", () => {
    assert.equal(hoverText(withPpx("lwt_ppx", "let a () = let%lwt $0x = Lwt.return `A in Lwt.return x")), "x : `A");
    assert.equal(
      hoverText(withPpx("ppx_compare", "type t = A [@@deriving equal] let a = $0equal")),
      "equal : t -> t -> bool",
    );
    assert.equal(hoverText(withPpx("other", "let a = [%other let $0n = 1 + 1 in n]")), "n : int");
    assert.equal(hoverText(withPpx("other", "let%other a = let $0n = 1 + 1 in n")), "n : int");
  });

  it("renames what is written, once", () => {
    const twice = "#define TWICE(e) e + e\nlet a $0x = TWICE(x)";
    assert.equal(renamed(withCppo(twice), "y"), "#define TWICE(e) e + e\nlet a y = TWICE(y)");
    assert.equal(
      renamed(withPpx("ppx_compare", "type $0t = A let a = [%equal: t]"), "u"),
      "type u = A let a = [%equal: u]",
    );
  });

  it("refuses to rename what it cannot follow", () => {
    const derived = (text: string) => renamed(withPpx("ppx_jane", text), "other");
    assert.match(derived("type t = A [@@deriving equal] let a = $0equal"), /A preprocessor makes equal/);
    assert.match(derived("type $0size = A [@@deriving equal] let a = equal_size"), /may be derived from size/);
    assert.match(derived("let $0sexp_of_a = ignore let b = [%sexp_of: a]"), /cannot tell what sexp_of_a means/);
    assert.match(
      renamed(withCppo("let $0a = 1\n#ifdef OLD\nlet b = a\n#endif"), "c"),
      /cannot tell what a means at line 3/,
    );
    assert.match(
      renamed(withCppo("#define NEXT (a + 1)\nlet $0a = 1\nlet b = NEXT"), "c"),
      /cannot tell what a means at line 1/,
    );
  });

  it("shows nothing that an expansion made up", () => {
    const text = "let a p = let%lwt x = p and y = p in match%lwt x with _ -> try%lwt $0y with _ -> y";
    const { workspace, analysis, cursor, tree } = open(withPpx("lwt_ppx", text));
    const kinds = { ...DEFAULT_HINT_KINDS, parameters: true };
    const hints = hintsIn(workspace, analysis, { start: 0, end: tree.text.length }, kinds);
    assert.deepEqual(
      hints.map(({ offset }) => tree.text[offset - 1]),
      ["a", "p", "y"],
    );
    assert.doesNotMatch(JSON.stringify(completionsAt(...cursor)), /%value/);
  });

  it("has after any edits the tree of a fresh parse, in which no span stands twice", () => {
    const expansion = expansionBy(ppxesOf(Object.values(SAMPLES).flatMap(({ rewriters }) => rewriters)));
    const random = seeded(15);
    for (const { types = "", values = "" } of Object.values(SAMPLES)) {
      const original = `module M = struct${types}${values}\nend${values}`;
      let tree = parse(original, { ...ML, expansion });
      for (let round = 0; round < sized(6, 30); round++) {
        const text = randomEdit(round % 3 ? tree.text : original, random);
        tree = reparse(tree, text, expansion);
        assert.deepEqual(plain(tree), plain(parse(text, { ...ML, expansion })));
        const seen = new Set();
        forEachSpan(tree.items, (span) => assert.ok(seen.size < seen.add(span).size, text));
      }
    }
  });
});
