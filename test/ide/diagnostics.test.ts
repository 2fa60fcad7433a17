import assert from "node:assert/strict";
import { Document } from "./support";

/** Each diagnostic as the text that it stands on and its message, then its related places likewise. */
function shown(text, kind = "venn", others = {}) {
  const document = new Document(text, kind, others);
  return document.diagnostics.flatMap((one) => [
    `${one.code} «${document.textAt(one)}» ${one.message}`,
    ...one.related.map((place) => {
      const file = place.file === document.file ? "" : `${place.file} `;
      return `  ${file}«${document.textAt(place)}» ${place.message}`;
    }),
  ]);
}

const codes = (text, kind = "venn") => new Document(text, kind).diagnostics.map(({ code }) => code);
const FARE = "let fare = function `Bus -> 2 | `Tram -> 3\n";

describe("non-exhaustive-match", () => {
  it("stands on the keyword and the matched expression, and lists the cases", () => {
    assert.deepEqual(shown("let f (x : `A | `B | `C of int) = match x with `A -> 1"), [
      "non-exhaustive-match «match x» This match has no case for `B or `C _, so it can fail.",
    ]);
  });

  it("counts the cases when they are many", () => {
    const tags = (count) => Array.from({ length: count }, (_, index) => `\`T${index}`).join(" | ");
    const message = (count) => shown(`let f (x : ${tags(count)}) = match x with \`T0 -> 1`)[0];
    assert.match(message(6), /lacks 5 cases, so it can fail: `T1, `T2, `T3, `T4 and `T5\.$/);
    assert.match(message(101), /lacks 100 cases.* `T40 and 60 more\.$/);
  });

  it("says when a guard or a payload is the reason", () => {
    assert.match(shown("let f (x : `A) b = match x with `A when b -> 1")[0], /The guard on `A may be false\.$/);
    assert.match(shown(`${FARE}let n = fare (\`Bus 7)`)[0], /The case for `Bus takes no payload\.$/);
  });

  it("stands on an argument, with the match as related information", () => {
    assert.deepEqual(shown(`${FARE}let n = fare \`Tramm`), [
      "non-exhaustive-match «`Tramm» fare has no case for `Tramm, so this call will fail. Did you mean `Tram?",
      "  «function» This match has no case for `Tramm.",
    ]);
  });

  it("leads from where the tag is made, through other functions, to the match", () => {
    const text = `${FARE}let twice r = fare r * 2\nlet pick b = if b then \`Bus else \`Ferry\nlet n b = twice (pick b)`;
    assert.deepEqual(shown(text), [
      "non-exhaustive-match «pick b» fare has no case for `Ferry, so this call can fail.",
      "  «`Ferry» `Ferry is made here.",
      "  «function» This match has no case for `Ferry.",
    ]);
  });

  it("finds the match of a local function, of one that is passed along, and of one in another file", () => {
    assert.deepEqual(codes("let n = let f = function `A -> 1 in f `B"), ["non-exhaustive-match"]);
    assert.deepEqual(codes(`${FARE}let n = List.map fare [ \`Bus; \`Ferry ]`), ["non-exhaustive-match"]);
    assert.deepEqual(codes(`${FARE}let n = \`Ferry |> fare`), ["non-exhaustive-match"]);
    assert.equal(
      shown("let n = Fares.fare `Ferry", "ml", { "fares.ml": FARE })[1],
      "  /project/fares.ml «function» This match has no case for `Ferry.",
    );
  });

  it("is not blamed when an annotation refuses the tag, or in OCaml the value is of another kind", () => {
    assert.deepEqual(codes("let f (x : `A | `B) = match x with `A -> 1 | `B -> 2\nlet n = f `C"), ["type-mismatch"]);
    assert.deepEqual(codes(`${FARE}let n = fare 3`, "ml"), ["type-mismatch"]);
  });
});

describe("type-mismatch", () => {
  it("widens a literal, unless its value is the trouble", () => {
    assert.deepEqual(shown('let n = 1 + "two"'), [
      'type-mismatch «"two"» "two" has type string, but ( + ) expects int.',
    ]);
    assert.deepEqual(shown("let bit : 0 | 1 = 2"), [
      "type-mismatch «2» This is 2, but the annotation expects 0 | 1.",
      "  «0 | 1» The annotation expects 0 | 1 here.",
    ]);
  });

  it("names one tag, not two long unions", () => {
    const tags = Array.from({ length: 14 }, (_, index) => `\`T${index}`).join(" | ");
    assert.equal(
      shown(`let f (x : ${tags} | \`Odd) : ${tags} = x`)[0],
      "type-mismatch «x» x can be `Odd, which the annotation does not accept.",
    );
  });

  it("says that a value is not a function", () => {
    assert.match(shown("let n = 3\nlet m = n 4")[0], /n has type int, which is not a function/);
    assert.match(
      shown('let n = String.length "a" "b"')[0],
      /«"b"» This function takes 1 argument, and this is one more/,
    );
  });

  it("does not say that a reference holds what would be put into it", () => {
    assert.equal(
      shown("let widen (r : [ `A | `B ] ref) = r := `B\nlet f (cell : [ `A ] ref) = widen cell", "ml")[0],
      "type-mismatch «cell» cell does not fit what widen expects: `B would arrive where `A is needed.",
    );
  });

  it("gives one diagnostic for one mistake", () => {
    assert.deepEqual(codes("let () = List.iter print_string [ 1; 2; 3 ]"), ["type-mismatch"]);
    assert.deepEqual(codes("let bad = 1 + true\nlet next = bad + 1"), ["type-mismatch"]);
    assert.deepEqual(codes("let bad = 1 + true\nlet worse = not bad"), ["type-mismatch", "type-mismatch"]);
    assert.deepEqual(codes("let f : (`A -> int) & (`B -> int) = fun _ -> 1 + true"), ["type-mismatch"]);
  });
});

describe("dead cases", () => {
  it("mark an alternative alone, as unnecessary", () => {
    const text = "let f = function `A -> 1 | `B | `A -> 2";
    assert.deepEqual(shown(text), [
      "redundant-case «`A» The alternative `A is never used: earlier patterns take every value that fits it.",
      "  «`A» This pattern takes them first.",
    ]);
    assert.ok(new Document(text).diagnostics[0].unnecessary);
  });

  it("suggest the tag that does occur", () => {
    assert.deepEqual(shown("let f (x : `Red | `Green) = match x with `Gren -> 1 | _ -> 2"), [
      "unreachable-case «`Gren» The case `Gren is never used: the matched value has type `Red | `Green. Did you mean `Green?",
    ]);
  });

  it("are only hints where OCaml needs them", () => {
    const { diagnostics } = new Document("let n = match Some 1 with Some n -> n | None -> 0", "ml");
    assert.deepEqual(
      diagnostics.map(({ code, severity }) => [code, severity]),
      [["unreachable-case", "hint"]],
    );
  });
});

describe("unbound-name", () => {
  it("suggests values, types, constructors and fields", () => {
    const declarations = "type shape = Circle | Square\ntype box = { width : int }\nlet total = 1\n";
    const advice = (text) => /Did you mean (.*)\?/.exec(shown(declarations + text)[0])?.[1];
    const slips = [
      "let x = totl",
      "let f count = cuont",
      "let f (x : shap) = x",
      "let x = Circel",
      "let f b = b.widht",
    ];
    assert.deepEqual(slips.map(advice), ["total", "count", "shape", "Circle", "width"]);
  });
});

describe("likely-typo", () => {
  const POSTAGE = "let postage = function `Express -> 12 | _ -> 2\n";

  it("finds a tag that a catch-all swallows", () => {
    assert.deepEqual(shown(`${POSTAGE}let n = postage \`Expres`, "ml"), [
      "likely-typo «`Expres» No case matches `Expres, so it falls into a catch-all. Did you mean `Express?",
      "  «`Express» The case for `Express is here.",
      "  «_» This catch-all takes `Expres.",
    ]);
  });

  it("follows the tag through names, payloads and files", () => {
    assert.deepEqual(codes(`${POSTAGE}let speed = \`Exprss\nlet n = postage speed`), ["likely-typo"]);
    assert.deepEqual(codes(`${POSTAGE}let double s = 2 * postage s\nlet n = double \`Exprss`), ["likely-typo"]);
    assert.deepEqual(codes("let f = function Some `Express -> 1 | _ -> 2\nlet n = f (Some `Exprss)"), ["likely-typo"]);
    assert.match(shown("let n = Post.postage `Exprss", "ml", { "post.ml": POSTAGE })[0], /^likely-typo/);
  });

  it("blames the case when that is the odd one out", () => {
    const text = "type speed = [ `Express | `Slow ]\nlet f = function `Exprss -> 1 | _ -> 2\nlet n = f `Express";
    assert.match(shown(text, "ml")[0], /^likely-typo «`Exprss» .* Did you mean `Express\?/);
  });

  it("is silent when the tag is meant, or never gets there", () => {
    for (const text of [
      "let f = function `Version1 -> 1 | _ -> 2\nlet n = f `Version2",
      "let f = function `Add -> 1 | _ -> 2\nlet n = f `And",
      `${POSTAGE}let other = \`Exprss`,
      `${POSTAGE}let g = function \`Expresso -> 1\nlet n = postage \`Expresso + postage \`Express`,
      "let step = function (`Open, `Close) -> `Closed | (state, _) -> state\nlet s = step (`Closed, `Close)",
    ])
      assert.deepEqual(codes(text), [], text);
  });
});

describe("attributes", () => {
  const PARTIAL = "function h :: _ -> h";
  const DEAD = "function `A -> 1 | `A -> 2";

  it("silence from a binding, an expression, a pattern, or the rest of a module", () => {
    for (const text of [
      `let f = ${PARTIAL} [@@warning "-8"]`,
      `let f = (${PARTIAL}) [@ocaml.warning "-4-8"]`,
      'let f l = match[@warning "-partial-match"] l with h :: _ -> h',
      `[@@@warning "-a"]\nlet f = ${PARTIAL}\nlet g = ${DEAD}`,
      `let f = let module M = struct [@@@warning "-8"] let g = ${PARTIAL} end in M.g`,
      `let[@warning "-11"] f = ${DEAD}`,
      'let f = function `A -> 1 | (`A [@venn.allow "uncallable, redundant-case"]) -> 2',
    ])
      assert.deepEqual(codes(text, "ml"), [], text);
  });

  it("reach no further than they should", () => {
    for (const text of [
      `module M = struct [@@@warning "-8"] end\nlet f = ${PARTIAL}`,
      `[@@@warning "-8"]\nlet[@warning "+8"] f = ${PARTIAL}`,
      `let[@warning "-11"] f = ${PARTIAL}`,
      `let[@venn.allow "non-exhaustive-match"] f = ${PARTIAL}`,
    ])
      assert.deepEqual(codes(text, "ml"), ["non-exhaustive-match"], text);
  });
});

describe("diagnostics after edits", () => {
  it("equal those of a fresh check, though the faulty binding is not checked again", () => {
    const faulty = "let n = fare `Ferry\nlet m = totl\nlet k : `X = `Y\n";
    const document = new Document(FARE + faulty);
    for (const before of [
      `\n\n${FARE}`,
      `let total = 1\n${FARE}`,
      `type x = \`X\n${FARE}`,
      FARE.replace("function", "fun r -> match r with"),
    ]) {
      document.setText(before + faulty);
      assert.deepEqual(document.diagnostics, new Document(document.text).diagnostics);
    }
  });

  it("include too-complex, which advises an annotation", () => {
    const [{ code, severity, message }] = new Document(
      'let fare = function `Bus -> 2 | `Tram -> "three"',
      "venn",
      {},
      1,
    ).diagnostics;
    assert.deepEqual([code, severity, /annotation/.test(message)], ["too-complex", "information", true]);
  });
});
