// A quick part of `npm run agreement`, and tests of its instruments: a judge that cannot say no measures nothing.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith } from "../cli/command";
import { ALARM_SHARES, measureAlarms } from "./agreement/alarms";
import { verdictOn } from "./agreement/compiler";
import { formatFindings, formatTable, totalOf } from "./agreement/findings";
import { libraryNamed } from "./agreement/libraries";
import { measureMutants, newlySaid } from "./agreement/mutants";
import { measurePhrases, phrasesOf, programsOf, testFilesIn } from "./agreement/phrases";
import { emptyTally, score, VERDICT_SHARES } from "./agreement/tally";
import { judgeClaims, measureTypes, TYPE_SHARES } from "./agreement/types";
import { sourceRoot } from "./corpus";
import { showFigures } from "./figures";

const TESTS = join(sourceRoot, "testsuite/tests");
const QUICK_LIBRARIES = ["cohttp", "lwt", "re", "tyxml", "yojson"];

function sourceWith(text) {
  return { path: join(folderWith({ "sample.ml": text }), "sample.ml"), module: "Sample", flags: [] };
}

function shown({ rows }, shares) {
  showFigures(formatTable(rows, shares).join("\n"));
  return totalOf(rows);
}

function assertNone({ findings }, heading) {
  assert.deepEqual(formatFindings(findings.filter((finding) => heading.test(finding.heading))), []);
}

describe("agreement with OCaml", function () {
  this.timeout(900_000);
  let libraries;
  before(() => (libraries = QUICK_LIBRARIES.map((name) => libraryNamed(name))));

  it("Debian's libraries get no error, and the sets check nearly all of them", () => {
    const measured = measureAlarms(libraries);
    const { bindings, checked, floor } = shown(measured, ALARM_SHARES);
    assert.ok(bindings > 3000 && checked >= 0.97 * bindings && floor <= 0.01 * bindings);
    assertNone(measured, /^Failed|^Diagnostics: (errors|ocaml-refuses)/);
  });

  it("the kinded system gives the compiler's types there", () => {
    const measured = measureTypes(libraries);
    const { bindings, same } = shown(measured, TYPE_SHARES);
    assert.ok(bindings > 3000 && same >= 0.99 * bindings);
    assertNone(measured, /^Not a binding/);
  });

  it("the accepted phrases of OCaml's tests on objects, labels, private types and modules get no error", () => {
    const measured = measurePhrases(TESTS, {
      judge: "compiler",
      topics: ["objects", "labels", "private", "fstclassmod", "recmod"],
    });
    assert.ok(shown(measured, VERDICT_SHARES).accepted > 250);
    assertNone(measured, /^Accepted/);
  });

  it("mutants get a diagnostic if ocamlc refuses them, and else no error", () => {
    const measured = measureMutants(libraries, { seed: 1, count: 5, files: 3 });
    const { accepted, refused, diagnosed } = shown(measured, VERDICT_SHARES);
    assert.ok(accepted > 0 && diagnosed >= 0.97 * refused);
    assert.ok(Object.values(measured.rows).filter(({ refused }) => refused > 0).length >= 10);
    assertNone(measured, /^Accepted/);
  });
});

describe("the judge of types", () => {
  const cases = [
    ["let it x y = (x, y)", "'b -> 'a -> 'b * 'a", "same"],
    ["let it x y = (x, y)", "'a -> 'a -> 'a * 'a", "different"],
    ["let it x = x + 1", "'a -> int", "different"],
    ["let it x = x + 1", "_", "different"],
    ["let it x = x + 1", "dynamic", "unreadable"],
    ["let it ~x = x + 1", "int -> int", "different"],
    ["type t = int list let it = [ 1 ]", "t", "same"],
    ["type t = A module M = struct type t = B let it = A end", "t", "unwritable"],
    ["module N = struct type t = A end type t = B let it = N.A", "t", "different"],
    ["module F (X : sig type t val x : t end) = struct let it = X.x end", "X.t", "same"],
    ["let it = function `A -> 1 | `B -> 2", "[< `B | `A ] -> int", "same"],
    ["let it = function `A -> 1 | `B -> 2", "[ `A | `B ] -> int", "different"],
    ["let it o = o#m", "< m : 'a; .. > -> 'a", "same"],
    ["let it o = o#m", "< m : 'a > -> 'a", "different"],
    ["let it = ref []", "'_weak7 list ref", "same"],
    ["let it = ref []", "'a list ref", "different"],
    ["let it = []", "'_weak1 list", "different"],
    ["let it = ref `A", "_[> `A ] ref", "same"],
    ["let it = ref `A", "[> `A ] ref", "different"],
    ["let r = ref [] let it x = (!r, x)", "'a -> '_weak1 list * 'a", "same"],
    ["let r = ref [] let it x = (!r, x)", "'_weak1 -> 'a list * '_weak1", "different"],
  ];
  for (const [text, type, verdict] of cases) {
    it(`${text} : ${type} is ${verdict}`, () => {
      const results = judgeClaims(sourceWith(text), [{ offset: text.indexOf("it "), type }]);
      assert.equal(results.find(({ name }) => name === "it").verdict, verdict);
    });
  }

  it("lists the bindings of modules that have no claim, and no local ones", () => {
    const results = judgeClaims(sourceWith("let a = let b = 1 in b module M = struct let c, d = (1, 2) end"), []);
    assert.deepEqual(
      results.map(({ name, verdict }) => `${name} ${verdict}`),
      ["a unclaimed", "c unclaimed", "d unclaimed"],
    );
  });
});

describe("the judges of phrases and mutants", function () {
  this.timeout(300_000);
  const verdictsOf = (text, judge) => phrasesOf(text, judge).map(({ verdict }) => verdict?.verdict);

  it("a refused phrase binds nothing", () => {
    const text = 'let a = 1 + "" let b = a let c (Some x) = x let d = c';
    assert.deepEqual(verdictsOf(text, "compiler"), ["refused", "refused", "partial", "accepted"]);
  });

  it("the expect blocks give the compiler's verdicts", () => {
    const files = testFilesIn(TESTS, { topics: ["objects", "modules", "poly"] });
    const pairs = files.flatMap((path) => {
      const text = readFileSync(path, "utf8");
      const actual = verdictsOf(text, "compiler");
      return verdictsOf(text, "expect").flatMap((recorded, at) =>
        recorded ? { path, at, recorded, actual: actual[at] } : [],
      );
    });
    assert.ok(pairs.length > 1000);
    assert.deepEqual(
      pairs.filter(({ recorded, actual }) => recorded !== actual),
      [],
    );
  });

  it("the program that holds a phrase means to ocamlc what the phrase means to the toplevel", () => {
    const text =
      "type t = A\ntype u = int\nlet x : u = 1\ntype t = B\nmodule M = struct end\nmodule M = List\nlet y = (B : u)";
    const programs = [...programsOf(phrasesOf(`${text}\n;; M.length [ A ]`, "compiler"))];
    const verdicts = programs.map((program) => verdictOn(sourceWith(program.text)).verdict);
    assert.deepEqual(
      verdicts,
      programs.map(({ phrase }) => phrase.verdict.verdict),
    );
    assert.deepEqual([...new Set(verdicts)], ["accepted", "refused"]);
  });

  it("ocamlc holds a mutant against the installed interface", () => {
    const [source] = libraryNamed("stdlib", "/stack.ml").sources.filter(({ path }) => path.endsWith(".ml"));
    const text = readFileSync(source.path, "utf8");
    const verdicts = ["", "let length = 1", "let _ = fun (Some x) -> x"].map(
      (more) => verdictOn(source, Buffer.from(text + more)).verdict,
    );
    assert.deepEqual(verdicts, ["accepted", "refused", "partial"]);
  });

  it("neither an old diagnostic nor a breakdown counts as finding a mutant", () => {
    const said = (code, severity) => ({ code, severity, message: "Words.", offset: 0, line: 0 });
    const old = [said("type-mismatch", "error")];
    const tally = emptyTally();
    for (const now of [old, [...old, said("internal-error", "error")], [...old, ...old]])
      score(tally, { verdict: "refused", reason: "Words." }, newlySaid(old, now), "", "");
    assert.deepEqual([tally.refused, tally.diagnosed], [3, 1]);
  });
});
