import assert from "node:assert/strict";
import fc from "fast-check";
import { Document } from "../ide/support";
import { sized } from "../sweep";
import { shownAt } from "./editing";
import { errorsOf, problemsOf, project, show, typesOf } from "./support";

/** The number of bindings that are checked again when `from` is replaced by `to`. */
function rechecks(text, from, to) {
  const { edit } = project({});
  edit("main.ml", text);
  assert.ok(text.includes(from));
  return edit("main.ml", text.replace(from, to)).rechecked;
}

const CHAIN = "let a x = x + 1\nlet b x = a x\nlet c x = b x\nlet d = 0\n";
const NESTED = `module type S = sig type t val zero : t end
module F (X : S) = struct
  type pair = Pair of X.t * int
  let first n = Pair (X.zero, n + 1)
  let second = first 2
end
module M = struct
  type colour = Red | Green
  let f n = if n > 1 then Red else Green
  let g = f 2
end
module Sealed : sig type t val v : t end = struct
  type t = int
  let v = 10
end
module Names = Map.Make (String)
module A = F (Int)
let uses = (M.f 3, Sealed.v, Names.empty, A.second)
let local () = let open M in g
`;

describe("an edit rechecks", () => {
  it("nothing for a new line or a comment", () => {
    assert.equal(rechecks(CHAIN, "let a", "\n\nlet a"), 0);
    assert.equal(rechecks(NESTED, "module type", "(* top *)\n\nmodule type"), 0);
  });
  it("nothing for layout or a comment inside a binding", () =>
    assert.equal(rechecks(CHAIN, "x + 1", "x\n  (* one more *) + (1)"), 0));
  it("one binding when its type stays", () => assert.equal(rechecks(CHAIN, "x + 1", "x + 2"), 1));
  it("its users when its type changes", () => assert.equal(rechecks(CHAIN, "x + 1", "x +. 1."), 3));
  it("no further than the types change", () =>
    assert.equal(rechecks("let a = 1\nlet b = a + 1\nlet c = b + 1\n", "a = 1", "a = 2"), 2));
  it("only the mended binding when a mistake is taken back", () => {
    const { edit } = project({});
    const texts = [CHAIN, CHAIN.replace("x + 1", "y + 1"), CHAIN, CHAIN.replace("x + 1", "z + 1")];
    assert.deepEqual(
      texts.map((text) => edit("main.ml", text).rechecked),
      [4, 3, 1, 1],
    );
  });
  it("a distant user, among many bindings that are stepped over", () => {
    const middle = Array.from({ length: 200 }, (_, index) => `let m${index} = ${index === 150 ? "a + 1" : index}\n`);
    const { edit } = project({});
    const errors = ["1", "true", "2", '"s"'].map(
      (value) => errorsOf(edit("main.ml", `let a = ${value}\n${middle.join("")}`)).length,
    );
    assert.deepEqual(errors, [0, 1, 0, 1]);
  });
  it("no later user of a weak variable that is settled", () => {
    const text = `let r = ref None
let get () = match !r with Some n -> n + 1 | None -> 0
let set n = r := Some (n + 1)
let reset n = r := Some n
let both () = set 1; reset 2
`;
    assert.equal(rechecks(text, "Some (n + 1)", "Some (n + 2)"), 1);
  });
  it("only the direct users of a failed binding, where it adds nothing to their types", () => {
    const text = "let a () = ()\nlet b c = if c then a () else ()\nlet c () = b true\n";
    assert.equal(rechecks(text, "a () = ()", "a () = ignore (1 + ())"), 2);
  });
  it("a new binding alone", () => assert.equal(rechecks(CHAIN, "let c", "let e = 1\nlet c"), 1));
  it("the users of a name that is now shadowed", () =>
    assert.equal(rechecks("let a = 1\nlet b = 2\nlet c = succ a\n", "let b = 2", "let succ = ignore"), 2));
  it("one binding inside a module", () => assert.equal(rechecks(NESTED, "n > 1", "n > 5"), 1));
  it("one binding inside a functor", () => assert.equal(rechecks(NESTED, "n + 1", "n + 5"), 1));
  it("one binding behind a signature", () => assert.equal(rechecks(NESTED, "v = 10", "v = 11"), 1));
  it("the users of a changed type", () => assert.equal(rechecks(NESTED, "Red | Green", "Red | Green | Blue"), 4));

  it("the users of a refined type, when only that changes", () => {
    const { edit } = project({});
    const text = (tag) =>
      `let f g x = match (g, x) with (g, \`${tag}) -> g 0 + 1 | _ -> 0\nlet h x = f 0 x\nlet r = h \`B\n`;
    assert.equal(errorsOf(edit("main.venn", text("A"))).length, 0);
    assert.equal(errorsOf(edit("main.venn", text("B"))).length, 1);
    assert.equal(errorsOf(edit("main.venn", text("C"))).length, 0);
  });

  it("in another file, only the users of what changed", () => {
    const { edit, analyse } = project({ "main.ml": "let a = Lib.a\nlet b = Lib.b\nlet c = 1\n" });
    edit("lib.mli", "val a : int\nval b : int\n");
    assert.equal(analyse("main.ml").rechecked, 3);
    edit("lib.mli", "val a : int\nval b : bool\n");
    assert.equal(analyse("main.ml").rechecked, 1);
    assert.equal(typesOf(analyse("main.ml")).b, "bool");
    assert.equal(analyse("main.ml"), analyse("main.ml"));
  });

  it("and leaves a kept entry pointing at its new definition", () => {
    const { edit } = project({});
    edit("main.ml", CHAIN);
    const { units } = edit("main.ml", CHAIN.replace("let a x = x + 1", "let    a x = x + 2"));
    const [{ entry }] = units[0].values;
    assert.ok(entry.definition && units[0].item.kind === "letItem");
    assert.equal(entry.definition.node, units[0].item.bindings[0]);
    assert.equal(units[0].references.get(entry.definition.name), entry);
    assert.ok([...units[1].references.values()].includes(entry));
  });

  it("and takes back what a removed binding did to a weak variable", () => {
    const { edit } = project({});
    const text = (middle) => `let r = ref []\n${middle}\nlet all = List.map not !r\n`;
    assert.equal(errorsOf(edit("main.ml", text("let () = r := [ 1 ]"))).length, 1);
    assert.deepEqual(errorsOf(edit("main.ml", text(""))), []);
  });
});

describe("what is remembered", () => {
  const kindsAfterEach = (texts, others = {}) => {
    const { edit } = project(others);
    return texts.map((text) => errorsOf(edit("main.ml", text)).map((error) => error.split(":")[0]));
  };

  it("of a match without fault serves no match with another guard, constant or value", () => {
    const text = (last, value = "x") => `type t = A of int | B of bool | C of char | D
let f x = match ${value} with A _ -> 1 | C _ -> 2 | D -> 3 | B true -> 4 | ${last}
`;
    const texts = [text("B false -> 5"), text("B false when x = D -> 5"), text("B true -> 5"), text("B false -> 6")];
    assert.deepEqual(kindsAfterEach([...texts, text("B false -> 5", "if x then D else B x")]), [
      [],
      ["missing-cases"],
      ["missing-cases", "dead-case"],
      [],
      ["dead-case", "dead-case"],
    ]);
  });

  it("of a case's exception does not keep its value alive", () => {
    const text = "let f g = match `A (g ()) with `A _ -> 1 | `B | exception Exit -> 2";
    assert.deepEqual(errorsOf(project({}).edit("main.ml", text)), ["dead-case: `B"]);
  });

  it("of a signature follows the members of the module", () => {
    const texts = [
      "type t = int let a = 1 let t = 2",
      "type t = int let a = true let t = 2",
      "type t = int let a = 1 + () let t = 2",
      "type t = int let a = true let t = 2",
      "type t = int type a let t = 2",
      "type t = int let a = 1 let a = true",
      "type t = int let a = 1 let t = 2",
    ];
    assert.deepEqual(kindsAfterEach(texts, { "main.mli": "type t = int val a : t" }), [
      [],
      ["mismatch"],
      ["mismatch"],
      ["mismatch"],
      ["signature-mismatch"],
      ["mismatch"],
      [],
    ]);
  });
});

describe("a check in steps", () => {
  it("loses nothing when it is abandoned", () => {
    const { workspace, edit } = project({});
    workspace.setText("/project/main.ml", CHAIN);
    const steps = workspace.analyseInSteps("/project/main.ml");
    const [first, second] = [steps.next().value, steps.next().value].map(Number);
    assert.ok(0 < first && first < second && second < 1);
    assert.equal(edit("main.ml", `${CHAIN}\n`).rechecked, 2);
  });

  it("pauses inside the files without an interface that it needs", () => {
    const { workspace, analyse } = project({
      "main.ml": "let top = Middle.m + 1\n",
      "middle.ml": "open Bottom\nlet m = c 1\n",
      "bottom.ml": CHAIN,
    });
    const steps = workspace.analyseInSteps("/project/main.ml");
    const checked = () => ["bottom", "middle"].filter((name) => workspace.isReady(`/project/${name}.ml`, "problems"));
    const seen = Array.from(steps, () => checked().join());
    assert.deepEqual([...new Set(seen)], ["", "bottom", "bottom,middle"]);
    assert.ok(seen.filter((names) => !names).length >= 4);
    assert.equal(typesOf(analyse("main.ml")).top, "int");
  });

  it("ends with the newest text", () => {
    const { workspace } = project({});
    workspace.setText("/project/main.ml", CHAIN);
    const steps = workspace.analyseInSteps("/project/main.ml");
    steps.next();
    workspace.setText("/project/main.ml", "let only = 1");
    let step = steps.next();
    while (!step.done) step = steps.next();
    assert.deepEqual(typesOf(step.value), { only: "1" });
  });
});

/** Each file is a list of lines, and each line has alternatives. */
const CHOICES = {
  "base.ml": [
    ["type t = A | B", "type t = A | B | C", "type t = int", ""],
    [
      "let p = 1 let q = p let r = q + 1",
      "let p = 2 let q = p let r = q + 1",
      "let p = 1 ;; q ;; let q = p let r = q + 1",
      "let q = p let r = q + 1",
      "let p = 1 let q = p let q = () let r = q + 1",
    ],
    [
      "let s = r let t = function [] -> s",
      '[@@@warning "-8"] let s = r let t = function [] -> s',
      "let s = r + 0 let t = function [] -> s",
    ],
    ["let v = 1", 'let v = "s"', "let v = `T", "let v = (", "let v = User.own"],
    ["let cell = ref []", "let cell = ref [ 1 ]", ""],
    ["let () = cell := [ v ]", "let () = cell := [ true ]", ""],
    ["let peek () = List.map succ !cell", "let peek () = !cell", ""],
    ["module type S = sig type t val x : t end", "module type S = sig type t = int val x : t val y : t end"],
    ["module F (X : S) = struct", "module F (X : S) : sig val z : X.t end = struct"],
    ["  let z = X.x", "  let z = v", "  type u = U of X.t  let z = U X.x"],
    ["end"],
  ],
  "api.mli": [
    ["type t", "type t = int", "type t = Base.t"],
    ["val x : t", "val x : int", ""],
    ["module B = Base", "module B : sig val v : int end", "include Base.S", ""],
  ],
  "api.ml": [
    ["type t = int", "type t = Base.t"],
    ["let x = 1", "let x = Base.A", ""],
    ["module B = Base", "let y = 2"],
  ],
  "user.ml": [
    ["open Base", "open Api", "open Unseen", "include Base", "", "(*"],
    ["let own = 1", "let own = Base.v", "let v = 2.0  let own = ()"],
    ["module N = struct", "module N : Base.S = struct", "module N : Base.S with type t = int = struct"],
    ["  type t = int", "  type t = string"],
    ["  let x = 1", '  let x = "x"', "  let x = 1  let y = v"],
    ["end"],
    ["module R = Base.F (N)", "module R = Base.F (Api)", "module R = struct let z = own end", "module R = N (* *)"],
    [
      "",
      "open Api",
      "open Base",
      "open R",
      "open List",
      "module W = struct let w = ref [] end let () = W.w := [ own ]",
    ],
    ["let d = own", "let d = not own", "type e = E of N.t let d = E own"],
    ["let a = R.z + 1", "let a = R.z", "let a = let open R in z", "let a = let module L = Base.F (N) in L.z + 0"],
    ["let b = function A -> v | B -> v", "let b = Api.B.v + Api.x", "let b = Base.peek ()"],
    [
      "let c = (a, b)",
      "let c = let module K : Base.S = N in ignore K.x",
      "let c = let module K = struct include N end in K.x",
    ],
  ],
};

function snapshot(analysis) {
  const problems = problemsOf(analysis).map((one) => [
    one.kind,
    (one.at ?? one).start,
    (one.at ?? one).end,
    one.message,
  ]);
  const units = analysis.units.map(({ item, values, references }) => ({
    at: [item.start, item.end],
    values: values.map(({ entry, status }) => [entry.name, status, show(entry.scheme), entry.definition.name.start]),
    references: [...references].map(([name, { definition }]) => [name.start, definition?.file, definition?.name.start]),
  }));
  return { problems, units };
}

describe("after any edits, the results equal those of a fresh check", () => {
  const names = Object.keys(CHOICES);
  const fresh = (texts) => {
    const made = project({});
    for (const [name, text] of Object.entries(texts)) made.workspace.setText(`/project/${name}`, String(text));
    return made;
  };

  it("across files", () => {
    const file = fc.constantFrom(...names);
    const edit = fc.record({ file, line: fc.nat(99), choice: fc.nat(59), look: fc.subarray(names), pause: fc.nat(3) });
    const property = fc.property(fc.array(edit, { minLength: 15, maxLength: 15 }), (edits) => {
      const lines = Object.fromEntries(names.map((name) => [name, CHOICES[name].map(([first]) => first)]));
      const texts = () => Object.fromEntries(names.map((name) => [name, lines[name].join("\n")]));
      const live = fresh(texts());
      for (const { file, line, choice, look, pause } of edits) {
        const index = line % CHOICES[file].length;
        lines[file][index] = CHOICES[file][index][choice % CHOICES[file][index].length];
        live.workspace.setText(`/project/${file}`, texts()[file]);
        const steps = live.workspace.analyseInSteps(`/project/${file}`);
        for (let count = 0; count < pause; count++) steps.next();
        const other = fresh(texts());
        for (const name of look.toReversed()) other.analyse(name);
        for (const name of look) assert.deepEqual(snapshot(live.analyse(name)), snapshot(other.analyse(name)));
      }
    });
    fc.assert(property, { seed: 6, numRuns: Number(process.env.VENN_RUNS ?? sized(8, 40)) });
  }).timeout(0);

  it("on a cycle that goes through an alias in an interface, whichever file is checked first", () => {
    const texts = {
      "base.ml": "let v = User.own\nlet w = 1\n",
      "api.mli": "module B = Base\n",
      "user.ml": 'let own = Api.B.w ^ "s"\n',
    };
    const [one, other] = [
      ["base.ml", "user.ml"],
      ["user.ml", "base.ml"],
    ].map((order) => {
      const { analyse } = fresh(texts);
      return Object.fromEntries(order.map((name) => [name, snapshot(analyse(name))]));
    });
    assert.deepEqual(one, other);
    assert.match(one["user.ml"].problems[0][3], /depend on each other/);
  });

  const sameAsFresh = (texts) => {
    const live = project({});
    const results = texts.map((text) => {
      const shown = snapshot(live.edit("main.ml", text));
      assert.deepEqual(shown, snapshot(project({}).edit("main.ml", text)), text);
      return JSON.stringify(shown.problems.map(([kind]) => kind));
    });
    assert.ok(
      results.every((result, index) => result !== results[index - 1]),
      results.join(),
    );
  };

  it("in a wide match whose constructors or values change", () => {
    const text = (constructors, made) => `type t = A | B | C | D | E | F | G | H ${constructors}
let make n = ${made}
let use n = match make n with A -> 1 | B -> 2 | C -> 3 | D -> 4 | E -> 5 | F -> 6 | G -> 7 | H -> 8
`;
    sameAsFresh([
      text("", "(n : t)"),
      text("| I", "(n : t)"),
      text("| I", "A"),
      text("| I", "if n then A else B"),
      text("", "(n : t)"),
    ]);
  });

  it("against an interface, whatever an edit leaves of the bindings' types", () => {
    const files = { "main.mli": "module F (X : sig val n : int end) : sig val one : int end\nval seen : int list ref" };
    const text = "module F (X : sig val n : int end) = struct let one = X.n + 1 end\nlet seen = ref [ 1 ]";
    const live = project(files);
    const faults = [
      ["+ 1", "+ 2"],
      ["X.n + 1", "X.n > 1"],
      ["val n : int", "val n : int val m : int"],
      ["end) =", "end) : sig end ="],
      ["let one", "let two"],
      ["[ 1 ]", "[]"],
      ["[ 1 ]", "[] let () = seen := [ true ]"],
    ].map(([from, to]) => {
      const [, shown] = [text, text.replace(from, to)].map((one) => live.edit("main.ml", one));
      assert.deepEqual(snapshot(shown), snapshot(project(files).edit("main.ml", text.replace(from, to))), to);
      return errorsOf(shown).length;
    });
    assert.deepEqual(faults, [0, 1, 1, 1, 1, 0, 1]);
  });

  it("after an open, when a name before it changes", () => {
    const text = (value) => `let a = ${value}\nopen List\nopen String\nlet b = 0\nlet c = a + 1\n`;
    sameAsFresh(["1", "true", "2", "()", "3"].map(text));
  });

  it("after a module that settles a weak variable", () => {
    const text = (use) => `let r = ref []\nmodule M = struct let () = r := [ 1 ] end\nlet all = List.map ${use} !r\n`;
    sameAsFresh(["succ", "not", "pred", "not"].map(text));
  });

  it("when only an attribute that derives values comes or goes", () => {
    const text = (attribute) => `module M = struct type t = A ${attribute} end\nlet s = M.show M.A\n`;
    sameAsFresh(["", "[@@deriving show]", "", "[@@deriving show]"].map(text));
  });

  it("in the names of types, past bindings that were stepped over", () => {
    const text = (name) => `type ${name} = \`On | \`Off\nlet first = 0\nlet flag c = if c then \`On else \`Off\n`;
    const live = new Document(text("switch"));
    const shown = (document) => shownAt(document.workspace, document.analysis, [document.text.indexOf("flag")]);
    shown(live);
    for (const changed of [text("switch").replace("Off", "Out"), text("switch"), text("toggle")]) {
      live.setText(changed);
      assert.deepEqual(shown(live), shown(new Document(changed)));
    }
  });

  it("while a file is typed character by character", () => {
    const live = project({});
    const tail = NESTED.slice(NESTED.indexOf("module Names"));
    for (let length = 0; length <= NESTED.length - tail.length; length += sized(5, 1)) {
      const text = `${NESTED.slice(0, length)}\n${tail}`;
      assert.deepEqual(snapshot(live.edit("main.ml", text)), snapshot(project({}).edit("main.ml", text)), text);
    }
  }).timeout(0);
});
