import assert from "node:assert/strict";
import { Document } from "../ide/support";
import { sized } from "../sweep";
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

function program(expression, fillers) {
  return `${PRELUDE}let rec eval env = function
  | \`Num n -> n
${Array.from({ length: fillers }, (_, index) => filler(index)).join("")}  | \`Probe (p, mode) -> twice 1 + (${expression})
and origin (p : point) = p.x + eval [ p ] (\`Num 0)
and kind n = if n > 0 then \`Plus else \`Minus
`;
}

const LONG = 40;
const wordsOf = ({ diagnostics, text }) =>
  diagnostics.map(({ code, message, at }) => [code, message, text.slice(at.start, at.end)]);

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
  for (const [what, [expression, codes]] of Object.entries(cases))
    it(`gets the diagnostics of a short one for ${what}`, () => {
      const [long, short] = [LONG, 1].map((fillers) => new Document(program(expression, fillers), "ml"));
      assert.deepEqual(wordsOf(long), wordsOf(short));
      assert.deepEqual(
        long.diagnostics.map(({ code }) => code),
        codes,
      );
    });

  it("has its earlier result back, whole, when a mistake in a helper is mended", () => {
    const sound = program("seen := [ mode ]; origin p", LONG);
    const broken = sound.replace("n + n", "n + Own.missing");
    const live = new Document(sound, "ml");
    const offsets = [...sound.slice(-200).matchAll(/\w+/g)].map(({ index }) => sound.length - 200 + index);
    const rechecked = [sound, broken, sound, broken, sound].map((text) => {
      live.setText(text);
      assertAsFresh(live, offsets);
      return live.analysis.rechecked;
    });
    assert.deepEqual(rechecked, [3, 2, 1, 1, 1]);
  });

  it("shows after seeded edits what a fresh check does", () => {
    const original = `${program("seen := [ mode ]; origin p", LONG)}let count = List.length !seen + eval [] (\`Num 1)\n`;
    const live = new Document(original, "ml");
    const random = createRandom(6);
    for (const text of editsOf(original, random, Number(process.env.VENN_RUNS ?? sized(5, 40)))) {
      live.setText(text);
      assertAsFresh(live, somePlaces(text, random, 6));
    }
  }).timeout(0);
});
