import assert from "node:assert/strict";
import { parse } from "../../server/src/syntax/parse";
import { ancestorsAt, patternVariables } from "../../server/src/syntax/walk";
import { ML, MLI, VENN, assertWellFormed, shape } from "./support";

/** The names that the items bind, with a `!` after those of broken bindings. */
function outline(items) {
  const names = items.flatMap((item) => {
    if (item.kind === "typeItem") return item.declarations.map(({ name }) => name.text);
    if (item.kind === "valueItem") return item.name.text;
    if (item.kind === "moduleItem") {
      return item.bindings.map(({ name, module }) => `${name.text}(${outline((module.body ?? module).items)})`);
    }
    if (item.kind !== "letItem") return [];
    return item.bindings.map(({ pattern, broken }) => shape(patternVariables(pattern)) + (broken ? "!" : ""));
  });
  return names.join(" ");
}

/** `«` and `»` mark the one error. */
function assertRecovers(marked, message, names, options = VENN) {
  const tree = parse(marked.replace(/[«»]/g, ""), options);
  assertWellFormed(tree);
  const expected = { start: marked.indexOf("«"), end: marked.indexOf("»") - 1, code: "syntax-error", message };
  assert.deepEqual(tree.problems, [expected]);
  assert.equal(outline(tree.items), names);
}

describe("a mistake in a binding", () => {
  for (const [body, message] of [
    ["(x «+»", "Expected an expression after `+`."],
    ["«(»x + 1", "This `(` is not closed: `)` is missing."],
    ["«[»1; 2", "This `[` is not closed: `]` is missing."],
    ["[1; 2«)»", "Expected `]` to close `[`, but found `)`."],
    ["x«)» + 1", "This `)` closes no bracket."],
    ["match x «with»", "Expected a pattern after `with`."],
    ["if «x»", "Expected `then` after `x`."],
    ["«let» y = 1", "This `let` has no `in`."],
    ["let y = 1 «in»", "Expected an expression after `in`."],
    ["print x«;»", "Expected more of this definition after `;`."],
    ["x «in» y", "This `in` has no `let`. A `;` or an `in` may be missing before the last `let`."],
    ['«"abc»', 'This string is not closed: `"` is missing.'],
    ["«`»", "Expected the name of a tag after a backquote."],
    ["«1x2»", "This is not a valid number."],
    ["1 «€» 2", "The character U+20AC can stand only in a string or a comment."],
  ]) {
    const lines = ["let a = 1", `let b x = ${body}`, 'let c = "c"', 'let d = f "d"'];
    it(`stays in ${body}`, () => {
      assertRecovers(lines.join("\n"), message, "a b! c d");
      assertRecovers(lines.join("\r\n"), message, "a b! c d");
      assertRecovers(`module M = struct\n  ${lines.join("\n  ")}\nend\nlet e = 1`, message, "M(a b! c d) e");
    });
    if (body.includes(";»") || body.includes("«in» y")) continue;
    it(`stays in ${body} within a group`, () => {
      assertRecovers(`let rec a = 1\nand b x = ${body}\nand c = "c"\nlet d = f "d"`, message, "a b! c d");
    });
  }
});

describe("other mistakes", () => {
  for (const [text, message, names, options] of [
    ["let a = 1\n«(* open»\nlet b = 2", "This comment is not closed: `*)` is missing.", "a"],
    ["let a = 1\n«end»\nlet b = 2", "This `end` has no `begin`, `struct`, `sig` or `object`.", "a b"],
    ["type t = A «of»\nlet b = 2", "Expected a type after `of`.", "t b"],
    ["type t = a * «)»\nand u = int\nlet b = 2", "Expected a type, but found `)`.", "t u b"],
    ["module M = «struct»\n  let a = 1\nlet b = 2", "This `struct` is not closed: `end` is missing.", "M(a) b"],
    ["module M = struct let a = 1 «+» end\nlet b = 2", "Expected an expression after `+`.", "M(a!) b"],
    ["module F (X : «)» = struct\nlet a = 1\nend\nlet b = 2", "Expected a module type, but found `)`.", "F(a) b"],
    ["let f x =\nlet y = x in\ny + «)»\nlet b = 2", "Expected an expression, but found `)`.", "f! b"],
    ["type t = A\n«print» 1\nlet b = 2", "An expression cannot stand here. Write `let () =` or `;;` before it.", "t b"],
    ["val a : int «->»\nval b : int", "Expected a type after `->`.", "a b", MLI],
    ["«let» a = 1\nval b : int", "A signature declares a value with `val name : type`, not with `let`.", "b", MLI],
  ]) {
    it(JSON.stringify(text), () => assertRecovers(text, message, names, options));
  }

  it("gives two mistakes two errors", () => {
    const tree = parse("let a = (\nlet b = 1\nlet c = [\nlet d = 2", ML);
    assert.deepEqual([tree.problems.length, outline(tree.items)], [2, "a! b c! d"]);
  });
});

describe("the tree at a cursor in unfinished code", () => {
  for (const [marked, expected] of [
    ["f `‸", "tag"],
    ["match x with `‸ -> 1 | `B -> 2", "tagPattern"],
    ["List.‸", "List."],
    ["g (r.‸) 1", "(field r)"],
    ["match x with ‸", "errorPattern"],
    ["let y = 1 in\n  ‸", "error"],
  ]) {
    it(marked, () => {
      const text = `let f x = ${marked}\nlet g = 1`;
      const ancestors = ancestorsAt(parse(text.replace("‸", ""), VENN), text.indexOf("‸"));
      assert.equal(shape(ancestors.at(-1)), expected);
      assert.equal(ancestors[1].broken, true);
    });
  }

  it("keeps what follows the mistake", () => {
    const { body } = parse("let f = function `A -> (1 +) | `B -> r. | `C -> 3", VENN).items[0].bindings[0];
    assert.equal(shape(body.cases.map(({ pattern }) => pattern.name)), "A B C");
  });
});
