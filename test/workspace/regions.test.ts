import assert from "node:assert/strict";
import { Document } from "../ide/support";
import { createRandom } from "../theorems/random";
import { editsOf, shownAt, somePlaces } from "./editing";

const PRELUDE = `type point = { x : int; name : string }
type label = { name : bool }
module Own = struct end
let seen = ref []
let twice n = n + n
`;

const filler = (index) => `  | \`Op${index} (a, b) ->
      let left = eval env a and right = eval env b in
      if left > right then twice (left - ${index}) else List.length env + right * ${index}
`;

/** A case large enough to be a region, with this expression in it. */
const probe = (expression) => `  | \`Probe (p, mode) ->
      let first = twice 1 + twice 2 + twice 3 + twice 4 + twice 5 + twice 6 + twice 7 + twice 8 in
      first + (${expression})
`;

const fillersUpTo = (count) => Array.from({ length: count }, (_, index) => filler(index)).join("");

/** A case large enough to have regions of its own, of which `last` is one. */
const nest = (fillers, last) => `  | \`Nest inner -> (match inner with
${fillersUpTo(fillers).replaceAll("Op", "Inner").replaceAll("left - ", "left / ")}${last})
`;

function program(expression, fillers, depth = 1) {
  const last = depth === 1 ? probe(expression) : nest(Math.min(fillers, 8), probe(expression));
  return `${PRELUDE}let rec eval env = function
  | \`Num n -> n
${fillersUpTo(fillers)}${last}and origin (p : point) = p.x + eval [ p ] (\`Num 0)
and kind n = if n > 0 then \`Plus else \`Minus
`;
}

const LONG = 40;
const groupOf = (document) => document.analysis.units.at(-1);
const wordsOf = ({ diagnostics, text }) =>
  diagnostics.map(({ code, message, at }) => [code, message, text.slice(at.start, at.end)]);
const depthOf = (regions = []) =>
  Math.max(0, ...regions.map(({ nested }) => 1 + depthOf(nested.map(({ region }) => region))));

/** The positions of the cases that are inferred again after the edit: only those have new scopes. */
function inferredAgain(document, casesOf, text) {
  const scopes = () => {
    const { item, facts } = groupOf(document);
    return casesOf(item).map(({ body }) => facts.scopes.get(body.result));
  };
  const before = scopes();
  assert.ok(before.length && before.every(Boolean));
  document.setText(text);
  return scopes().flatMap((scope, index) => (scope === before[index] ? [] : index));
}

function assertAsFresh(live, offsets) {
  const [edited, fresh] = [live, new Document(live.text, "ml")].map((one) =>
    shownAt(one.workspace, one.analysis, offsets),
  );
  assert.deepEqual(edited, fresh);
}

describe("a long item", () => {
  const cases = {
    "nothing wrong": ["origin p", []],
    "a mismatch of its own": ['twice "one"', ["type-mismatch"]],
    "a mismatch with an earlier case": ["env + 1", ["type-mismatch"]],
    "an unbound name": ["Own.missing p", ["unbound-name"]],
    "a case that a later binding leaves dead": ["match kind 1 with `Zero -> 0 | _ -> 1", ["unreachable-case"]],
    "a case that a later binding needs": ["match kind 1 with `Plus -> 0", ["non-exhaustive-match"]],
    "a field that only its record's type tells": ["origin p + String.length p.name", []],
    "a weak variable": ["seen := [ mode ]; 0", []],
    "a named type variable": ["let (_ : 'a) = p and (_ : 'a) = mode in 0", []],
  };
  for (const depth of [1, 2])
    describe(`with regions ${depth} deep`, () => {
      it("is divided that deep", () => {
        assert.equal(depthOf(groupOf(new Document(program("0", LONG, depth), "ml")).result.regions), depth);
      });

      for (const [what, [expression, codes]] of Object.entries(cases))
        it(`gets the diagnostics of a short one for ${what}`, () => {
          const [long, short] = [LONG, 1].map((fillers) => new Document(program(expression, fillers, depth), "ml"));
          assert.deepEqual([!!groupOf(long).result.regions, !!groupOf(short).result.regions], [true, false]);
          assert.deepEqual(wordsOf(long), wordsOf(short));
          assert.deepEqual(
            long.diagnostics.map(({ code }) => code),
            codes,
          );
        });

      it("has its earlier result back, whole, when a mistake in a helper is mended", () => {
        const sound = program("seen := [ mode ]; origin p", LONG, depth);
        const broken = sound.replace("n + n", "n + Own.missing");
        const live = new Document(sound, "ml");
        const offsets = [...sound.slice(-400).matchAll(/\w+/g)].map(({ index }) => sound.length - 400 + index);
        const rechecked = [sound, broken, sound, broken, sound].map((text) => {
          live.setText(text);
          assertAsFresh(live, offsets);
          return live.analysis.rechecked;
        });
        assert.deepEqual(rechecked, [3, 2, 1, 1, 1]);
      });

      it("shows after seeded edits what a fresh check does", () => {
        const group = program("seen := [ mode ]; origin p", LONG, depth);
        const original = `${group}let count = List.length !seen + eval [] (\`Num 1)\n`;
        const live = new Document(original, "ml");
        const random = createRandom(6);
        for (const text of editsOf(original, random, Number(process.env.VENN_RUNS ?? 40))) {
          live.setText(text);
          assertAsFresh(live, somePlaces(text, random, 6));
        }
      }).timeout(0);
    });

  it("is inferred whole when only its regions put it past the budget", () => {
    const group = (budget) => groupOf(new Document(program("0", LONG), "ml", {}, budget)).result;
    let [tooLittle, enough] = [1, 400_000];
    while (enough - tooLittle > 1) {
      const budget = (tooLittle + enough) >> 1;
      if (group(budget).problems.length) tooLittle = budget;
      else enough = budget;
    }
    assert.deepEqual([!!group(enough).regions, !!group(400_000).regions], [false, true]);
  });

  it("has only the edited case inferred again", () => {
    const document = new Document(program("0", LONG), "ml");
    const casesOf = (item) => item.bindings[0].body.cases.slice(1);
    assert.deepEqual(inferredAgain(document, casesOf, document.text.replace("left - 7", "left + 7")), [7]);
  });

  it("has only the edited case of a region inferred again", () => {
    const document = new Document(program("0", LONG, 2), "ml");
    const casesOf = (item) => item.bindings[0].body.cases.at(-1).body.cases;
    assert.deepEqual(inferredAgain(document, casesOf, document.text.replace("left / 3", "left + 3")), [3]);
  });

  it("has a region's own regions back after another version of it has had them", () => {
    // Only the probe uses the helper, so both versions of the region around it hold the same fillers.
    const sound = program("thrice 1", LONG, 2).replace("let twice", "let thrice n = 3 * n\nlet twice");
    const broken = sound.replace("3 * n", "3 * Own.missing");
    const edited = (text) => text.replace("left - 7", "left + 7");
    const live = new Document(sound, "ml");
    const from = sound.indexOf("`Inner7");
    const offsets = [...sound.slice(from, from + 200).matchAll(/\w+/g)].map(({ index }) => from + index);
    for (const text of [broken, sound, edited(broken), edited(sound), edited(broken), sound]) {
      live.setText(text);
      assertAsFresh(live, offsets);
    }
  });

  describe("under locally abstract types", () => {
    const cases = Array.from(
      { length: LONG },
      (_, index) => `  | \`Op${index} (a, b) ->
      let left = twice ${index === 2 ? "(a : t)" : "a"} and right = twice b + twice ${index} + twice (twice b) in
      if left > right then finish (left - ${index}) else finish (left * right + ${index === 5 ? "zero" : 0})
`,
    );
    const text = `${PRELUDE}let zero = 0
type _ witness = Int : int witness
let run : type t r. t witness -> (int -> r) -> _ -> r = fun Int finish -> function
${cases.join("")}`;
    const after = (from, to, before = text) =>
      inferredAgain(new Document(before, "ml"), (item) => item.bindings[0].body.body.cases, before.replace(from, to));

    it("has the edited case inferred again, and those that name such a type", () =>
      assert.deepEqual(after("left - 7", "left + 7"), [2, 7]));
    it("has only the edited case inferred again where no equation makes them dynamic", () =>
      assert.deepEqual(after("left - 7", "left + 7", text.replace("fun Int", "fun _").replace("(a : t)", "a")), [7]));
    it("has only the users of a changed helper inferred again", () =>
      assert.deepEqual(after("zero = 0", "zero = twice 0"), [5]));
  });
});

describe("the patterns of a long match", () => {
  const CASES = [
    "Add (Num 0, e) | Add (e, Num 0) -> size e",
    "Add (Neg a, Neg b) -> size a + size b",
    "Add (a, b) -> size a + size b + one ()",
    "Neg (Neg e) -> size e",
    "Neg e -> (match e with Neg _ -> 0 | _ -> size e)",
    "Var { label; _ } -> String.length label",
    "Num n -> n",
  ];
  const matching = (cases) => `module String = struct let length (_ : string) = 0 end
type 'a variable = { label : string; note : 'a }
type 'a term = Num of int | Var of 'a variable | Neg of 'a term | Add of 'a term * 'a term
let one () = 1
let rec size term = match term with
  | ${cases.join("\n  | ")}
`;
  const unitOf = ({ analysis }) => analysis.units.find(({ values }) => values[0]?.entry.name === "size");
  const blamed = (document) => wordsOf(document).map(([code, , text]) => `${code}: ${text}`);

  it("give the type and the dead cases that they would in place", () => {
    const document = new Document(matching(CASES), "ml");
    assert.equal(unitOf(document).result.regions.length, 1);
    assert.equal(document.report.bindings.at(-1).type, "any term -> int");
    assert.deepEqual(blamed(document), ["unreachable-case: Neg _"]);
  });

  it("are found to miss a case, or to be of another type", () => {
    const codes = (cases) => new Document(matching(cases), "ml").diagnostics.map(({ code }) => code);
    assert.deepEqual(codes(CASES.slice(0, -1)), ["non-exhaustive-match", "unreachable-case"]);
    assert.deepEqual(codes(["Num true -> 0", ...CASES]), ["type-mismatch", "unreachable-case"]);
  });

  it("are not inferred again when a helper changes", () => {
    const sound = matching(CASES);
    const live = new Document(sound, "ml");
    const [before] = unitOf(live).result.regions;
    const offsets = [...sound.matchAll(/\w+/g)].slice(-60).map(({ index }) => index);
    for (const body of ["1 + ()", "2", "1"]) {
      live.setText(sound.replace("() = 1", `() = ${body}`));
      assert.equal(unitOf(live).result.regions[0], before);
      assertAsFresh(live, offsets);
    }
  });
});
