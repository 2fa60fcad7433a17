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

function program(expression, fillers) {
  const cases = Array.from({ length: fillers }, (_, index) => filler(index));
  return `${PRELUDE}let rec eval env = function
  | \`Num n -> n
${cases.join("")}${probe(expression)}and origin (p : point) = p.x + eval [ p ] (\`Num 0)
and kind n = if n > 0 then \`Plus else \`Minus
`;
}

const LONG = 40;
const groupOf = (document) => document.analysis.units.at(-1);
const wordsOf = ({ diagnostics, text }) =>
  diagnostics.map(({ code, message, at }) => [code, message, text.slice(at.start, at.end)]);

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
  for (const [what, [expression, codes]] of Object.entries(cases))
    it(`gets the diagnostics of a short one for ${what}`, () => {
      const [long, short] = [LONG, 1].map((fillers) => new Document(program(expression, fillers), "ml"));
      assert.deepEqual([!!groupOf(long).result.regions, !!groupOf(short).result.regions], [true, false]);
      assert.deepEqual(wordsOf(long), wordsOf(short));
      assert.deepEqual(
        long.diagnostics.map(({ code }) => code),
        codes,
      );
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
    const scopes = () => {
      const { item, facts } = groupOf(document);
      return item.bindings[0].body.cases.slice(1).map(({ body }) => facts.scopes.get(body.result));
    };
    const before = scopes();
    document.setText(document.text.replace("left - 7", "left + 7"));
    const changed = scopes().flatMap((scope, index) => (scope === before[index] ? [] : index));
    assert.deepEqual(changed, [7]);
  });

  it("has its earlier result back, whole, when a mistake in a helper is mended", () => {
    const sound = program("seen := [ mode ]; origin p", LONG);
    const broken = sound.replace("n + n", "n + Own.missing");
    const live = new Document(sound, "ml");
    const offsets = [...sound.slice(-400).matchAll(/\w+/g)].map(({ index }) => sound.length - 400 + index);
    const shown = ({ workspace, analysis }) => shownAt(workspace, analysis, offsets);
    const rechecked = [sound, broken, sound, broken, sound].map((text) => {
      live.setText(text);
      assert.deepEqual(shown(live), shown(new Document(text, "ml")));
      return live.analysis.rechecked;
    });
    assert.deepEqual(rechecked, [3, 2, 1, 1, 1]);
  });

  it("shows after seeded edits what a fresh check does", () => {
    const original = `${program("seen := [ mode ]; origin p", LONG)}let count = List.length !seen + eval [] (\`Num 1)\n`;
    const live = new Document(original, "ml");
    const random = createRandom(6);
    for (const text of editsOf(original, random, Number(process.env.VENN_RUNS ?? 40))) {
      live.setText(text);
      const offsets = somePlaces(text, random, 6);
      const [edited, fresh] = [live, new Document(text, "ml")].map((one) =>
        shownAt(one.workspace, one.analysis, offsets),
      );
      assert.deepEqual(edited, fresh);
    }
  }).timeout(0);
});
