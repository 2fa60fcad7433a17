import assert from "node:assert/strict";
import { parse } from "../../server/src/syntax/parse";
import { reparse } from "../../server/src/syntax/reparse";
import { sized } from "../sweep";
import { SAMPLE } from "./sample";
import { ML, MLI, VENN, assertWellFormed, parseValid, randomEdit, seeded } from "./support";

const ROUNDS = Number(process.env.VENN_FUZZ_ROUNDS ?? sized(20, 120));

function edited(tree, text) {
  const next = reparse(tree, text);
  assert.deepEqual(next, parse(text, tree));
  assertWellFormed(next);
  return next;
}

/** For each node that `select` finds after the edit, its index among those before it, or -1 if it is new. */
function origins(before, after, select = (tree) => tree.items) {
  const tree = parse(before, ML);
  const old = [...select(tree)];
  return select(edited(tree, after)).map((node) => old.indexOf(node));
}

describe("reparse", function () {
  this.timeout(0);

  it("equals a fresh parse after random edits, and after undoing them", () => {
    parseValid(SAMPLE);
    for (let seed = 0; seed < ROUNDS; seed++) {
      const random = seeded(seed * 7919);
      let tree = parse(SAMPLE, [ML, ML, VENN, VENN, MLI][seed % 5]);
      for (let step = 0; step < 8; step++) {
        const { text } = tree;
        tree = edited(tree, randomEdit(random(5) === 0 ? randomEdit(text, random) : text, random));
        if (random(2) === 0) tree = edited(tree, text);
      }
    }
  });

  it("equals a fresh parse in a long file", () => {
    const random = seeded(6);
    const original = Array(10).fill(SAMPLE).join("\n;;\n");
    assert.ok(original.length > 12_000);
    let tree = parse(original, ML);
    for (let step = 0; step < ROUNDS / 4; step++) {
      const { text } = tree;
      tree = edited(tree, randomEdit(text, random));
      if (tree.problems.length) tree = edited(tree, text);
    }
  });

  for (const [before, typed] of [
    ["let greet", 'let f x = (* why *) match x with `A -> "a" | _ -> {|b|}\n'],
    ["  let push", "  (** New. *)\n  module N = struct let rec a = 'a' and b = M.(a) end\n"],
    ["and odd", 'and mid = let y = 1e+5 in y\n# 3 "file"\n'],
  ]) {
    it(`equals a fresh parse at each keystroke before "${before.trim()}"`, () => {
      const at = SAMPLE.indexOf(before);
      let tree = parse(SAMPLE, ML);
      const first = tree.items[1];
      for (let n = 1; n <= typed.length; n++) {
        tree = edited(tree, SAMPLE.slice(0, at) + typed.slice(0, n) + SAMPLE.slice(at));
        assert.equal(tree.items[1], first);
      }
      assert.deepEqual(tree.problems, []);
    });
  }

  it("equals a fresh parse when a comment or string opens and closes at each line", () => {
    let tree = parse(SAMPLE, ML);
    for (const { index } of SAMPLE.matchAll(/\n/g)) {
      for (const opener of ["(*", '"', "{|"]) {
        tree = edited(edited(tree, SAMPLE.slice(0, index) + opener + SAMPLE.slice(index)), SAMPLE);
      }
    }
  });

  const three = "let a = 1\nlet b = 2\nlet c = 3\n";
  for (const [change, after, expected] of [
    ["an edited item", "let a = 1\nlet b = 2 + 2\nlet c = 3\n", [0, -1, 2]],
    ["a broken item", "let a = 1\nlet b = (2 +\nlet c = 3\n", [0, -1, 2]],
    ["an inserted item", "let a = 1\nlet n = 0\nlet b = 2\nlet c = 3\n", [0, -1, 1, 2]],
    ["a deleted item", "let a = 1\nlet c = 3\n", [0, 2]],
    ["two distant edits", "let aa = 1\nlet b = 2\nlet c = 33\n", [-1, 1, -1]],
    ["a copied item", `${three}let a = 1\n`, [0, 1, 2, -1]],
    ["a new comment", "(* *) let a = 1\n\n(* *)\nlet b = 2\nlet c = 3\n", [0, 1, 2]],
    ["a new doc comment", "let a = 1\n\n(** b *)\nlet b = 2\nlet c = 3\n", [0, -1, 2]],
  ] as const) {
    it(`keeps the items around ${change}`, () => assert.deepEqual(origins(three, after), expected));
  }

  it("keeps a broken item that did not change", () => {
    assert.deepEqual(origins("let a = 1\nlet b = (\nlet c = 3", "let a = 11\nlet b = (\nlet c = 3"), [-1, 1, 2]);
  });

  it("keeps the other items of an edited structure or signature", () => {
    const text = (t, b) =>
      `module M : sig\n val a : ${t}\n val c : int\nend = struct\n let a = 1\n let b = ${b}\n let c = 3\nend`;
    const inner = ({ items }) => [
      ...items[0].bindings[0].module.type.items,
      ...items[0].bindings[0].module.module.items,
    ];
    assert.deepEqual(origins(text("int", "2"), text("int", "(2 +"), inner), [0, 1, 2, -1, 4]);
    assert.deepEqual(origins(text("int", "2"), text("bool", "2"), inner), [-1, 1, 2, 3, 4]);
  });

  for (const wrapper of ["module%test _ = struct @ end", "[%%template [%%inner module M = struct @ end]]"])
    it(`keeps the other items inside ${wrapper}`, () => {
      const text = (middle) => wrapper.replace("@", `let a = 1 ${middle} type c = int`);
      const inner = (node) => (node.items?.length > 1 ? node.items : inner(node.items?.[0] ?? node.bindings[0].module));
      assert.deepEqual(origins(text("let b = 2"), text("let b = 2 + 2"), inner), [0, -1, 2]);
      assert.deepEqual(origins(text("let b = 2"), text("let n = 0 let b = 2"), inner), [0, -1, 1, 2]);
      let tree = parse(text("let b = 2"), ML);
      for (let seed = 0; seed < ROUNDS; seed++) {
        tree = edited(tree, randomEdit(tree.text, seeded(seed * 7919)));
        if (tree.problems.length) tree = edited(tree, text("let b = 2"));
      }
    });

  it("keeps the other bindings of an edited group", () => {
    const text = (b) => `let rec a = 1\nand b = ${b}\nand c = 3\nand d = 4`;
    for (const body of ["22", "(2 +", "let x = 2"]) {
      assert.deepEqual(
        origins(text("2"), text(body), ({ items }) => items[0].bindings),
        [0, -1, 2, 3],
      );
    }
  });

  const longCase = (tag) => `  | \`${tag} (x, { y; _ }) when x > 0 ->
    (** Local. *)
    let rec inner z = match z with [] -> "none" | first :: _ -> (try string_of_int (first + x + y) with _ -> "failed") ^ "${tag}"
    and other = fun w -> if w then inner [ 1; 2 ] else inner [] in
    other true
`;
  const longCases = `let f = function\n${["A", "B", "C"].map(longCase).join("")}let g = 0\n`;

  it("equals a fresh parse around long cases in objects, and those that the tree leaves out", () => {
    const cases = `function\n${longCase("A")}${longCase("B")}`;
    const wrappers = [
      "[%ext @]",
      "object method m = @ end",
      "(module struct let f = @ end)",
      "(module%ext struct let f = @ end)",
      "object%ext method m = @ end",
      "begin%ext @ end",
      "0 [@attr @]",
      "(@)",
    ];
    const texts = wrappers.map((wrapper) => `let first = 0\nlet f = 1, ${wrapper.replace(/@(?!attr)/, cases)}\n`);
    for (const text of texts) {
      let tree = parse(text, ML);
      for (const next of [text.replace("= 1", "= 111"), `\n${text}`, ...texts]) tree = edited(tree, next);
    }
  });

  it("equals a fresh parse after a comment has made a case long", () => {
    const text = (name, comment) =>
      `let ${name} = function\n  | \`A -> (* ${comment} *) 1\n  | \`B -> 2\n  | \`C -> 3\n`;
    const long = "word ".repeat(30);
    const tree = edited(edited(parse(`\n${text("f", "")}`, ML), `\n${text("f", long)}`), `\n\n${text("f", long)}`);
    edited(tree, `\n\n${text("renamed", long)}`);
  });

  it("equals a fresh parse when a long case ended at a string that was taken to be unclosed", () => {
    const text = (first) =>
      `let f = function\n  | \`Z -> ${first}\n  | \`A -> h ${"argument ".repeat(15)} " stray\n\nlet g = h "one" 2 "two"\n`;
    edited(parse(text('"zero"'), ML), text('( "zero\n "'));
  });

  it("equals a fresh parse after random edits in long cases", () => {
    parseValid(longCases);
    for (let seed = 0; seed < ROUNDS; seed++) {
      const random = seeded(seed * 104_729);
      let tree = parse(longCases, ML);
      for (let step = 0; step < 6; step++) tree = edited(tree, random(3) ? randomEdit(tree.text, random) : longCases);
    }
  });

  it("moves the names that others hold on to", () => {
    const tree = parse(three, ML);
    const { name } = tree.items[2].bindings[0].pattern;
    const { text } = edited(tree, `let zero = 0\n${three}`);
    assert.equal(text.slice(name.start, name.end), "c");
  });
});
