// OCaml's reading is kept between edits as the sets' is.

import assert from "node:assert/strict";
import { checkKinded } from "../../server/src/kinded/check";
import { Document } from "../ide/support";
import { sized } from "../sweep";
import { createRandom } from "../theorems/random";

/** Both readings' results, as plain data. */
function resultsOf({ analysis, diagnostics, report }) {
  const verdictOf = (item) =>
    item.values?.map(({ name, type }) => `${name.text} : ${type}`) ?? [item.verdict, item.message ?? item.reason];
  return {
    ocaml: checkKinded(analysis.units).map(verdictOf),
    diagnostics: diagnostics.map(({ code, message, at }) => [code, message, at.start, at.end]),
    bindings: report.bindings.map(({ name, type, status, floor }) => [name, type, status, floor]),
  };
}

function assertAsFresh(live) {
  assert.deepEqual(resultsOf(live), resultsOf(new Document(live.text, "ml")), live.text);
}

/** For each text in turn: how many items are checked again, and the codes. */
function edits(...texts) {
  const live = new Document(texts[0], "ml");
  assertAsFresh(live);
  return texts.slice(1).map((text) => {
    live.setText(text);
    assertAsFresh(live);
    return [live.analysis.rechecked, ...live.diagnostics.map(({ code }) => code)];
  });
}

/** The lines of a file, each with its alternatives. */
const LINES = [
  ["type shape = < area : int >", "type shape = < area : float >", "type shape = < area : int; name : string >"],
  ["type _ key = N : int key | S : string key", "type _ key = N : int key | S : int key", "type _ key = N : int key"],
  ["type poly = { id : 'a. 'a -> 'a }", "type poly = { id : int -> int }", "type poly = { id : 'a. 'a -> int }"],
  ["module type S = sig val v : int end", "module type S = sig val v : string end", "module type S = sig end"],
  ["class base = object method area = 1 end", "class base = object method area = 1. end", "class base = object end"],
  ["class heir = object inherit base end", 'class heir = object inherit base method name = "h" end'],
  ["let cell = ref []", "let cell = ref [ `A ]", "let cell = ref [ 1 ]", "let cell = ref ["],
  ["let other = ref None", "let other = ref (Some !cell)"],
  ["let () = cell := [ `B ]", "let () = cell := [ 2 ]", "let () = cell := [ new heir ]", "let () = cell := 1", ""],
  ["module M = struct let c = cell end", "module M : sig val c : int list ref end = struct let c = cell end"],
  ["let () = other := Some !M.c", "let () = other := Some []", ""],
  ["let first () = match !cell with `A :: _ -> 1 | _ -> 0", "let first () = List.hd !cell + 1", "let first () = 0"],
  ["let () = cell := ([] : [ `B ] list)", "let peek () = !other", ""],
  ["let size (s : shape) = s#area + 1", "let size s = s#area", "let size s = s#name"],
  ["let n = size (new heir)", "let n = size (new heir :> shape)", "let n = first ()"],
  ['let zero : type a. a key -> a = function N -> 0 | S -> ""', "let zero : type a. a key -> a = function N -> n"],
  ["let both p = (p.id 1, p.id true)", "let both p = p.id (zero N)"],
  ["let packed = (module struct let v = n end : S)", 'let packed = (module struct let v = "v" end : S)'],
  ["let v = let module P = (val packed) in P.v + 1", "module P = (val packed) let v = P.v"],
];

describe("after an edit, OCaml's reading", () => {
  it("is made again for one item, when its types stay", () => {
    const text = (area) => `let o = object method area = ${area} end\nlet n = o#area + 1\nlet m = n\n`;
    assert.deepEqual(edits(text("1"), text("2")), [[1]]);
  });

  it("is made again for the users of a type that only it can tell from the old one", () => {
    const text = (area) => `let o = object method area = ${area} end\nlet n = o#area + 1\nlet m = 0\n`;
    assert.deepEqual(edits(text("1"), text("true"), text("3")), [[2, "type-mismatch"], [1]]);
  });

  it("takes back what an item did to a weak variable", () => {
    const text = (first) => `let r = ref []\nlet () = r := [ ${first} ]\nlet () = r := [ \`B true ]\n`;
    assert.deepEqual(
      edits(text("`A"), text("`B 1"), text("`C")).map((one) => one.slice(1)),
      [["ocaml-refuses"], []],
    );
  });

  it("equals a fresh one, through seeded changes to declarations, classes and weak variables", () => {
    const random = createRandom(13);
    const lines = LINES.map(([first]) => first);
    const live = new Document(lines.join("\n"), "ml");
    for (let count = Number(process.env.VENN_RUNS ?? sized(30, 200)); count > 0; count--) {
      const index = random.between(0, LINES.length - 1);
      lines[index] = random.pick(LINES[index]);
      live.setText(lines.join("\n"));
      assertAsFresh(live);
    }
  }).timeout(0);
});
