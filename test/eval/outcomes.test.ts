import assert from "node:assert/strict";
import { show } from "../../server/src/calculus/eval/show";
import { sized } from "../sweep";
import { runText, valueOfIt } from "./support";

/** Even the smaller is more than JavaScript's stack would hold. */
const DEPTH = sized(50_000, 1_000_000);
const LONG_LIST = `let rec upto n = if n = 0 then [] else n :: upto (n - 1)\nlet l = upto ${DEPTH}\n`;

describe("deep recursion", () => {
  it(`goes ${DEPTH.toLocaleString("en")} calls deep`, () => {
    assert.equal(
      valueOfIt(`let rec sum n = if n = 0 then 0 else n + sum (n - 1) let it = sum ${DEPTH}`),
      String((DEPTH * (DEPTH + 1)) / 2),
    );
  });

  it("does so through the library, and compares and shows what it builds", () => {
    const text = `${LONG_LIST}let it = (List.fold_right ( + ) (List.map pred l) 0, l = l @ [], l)`;
    const sum = (DEPTH * (DEPTH - 1)) / 2;
    assert.match(valueOfIt(text), RegExp(String.raw`^\(${sum}, true, \[${DEPTH}; ${DEPTH - 1}; [\d; ]+\.\.\.\]\)$`));
  });

  it("does not count the library's calls towards the limit", () => {
    const text = "let rec f n = if n = 0 then 0 else List.hd (List.map f [n - 1]) + 1 let it = f 1000";
    assert.equal(valueOfIt(text, { maxDepth: 1001 }), "1000");
  });

  it("keeps no frame for a tail call", () => {
    const text =
      "let rec f n k = match n with 0 -> k | _ -> let m = n - 1 in m < 0 || (m |> fun m -> f m k) let it = f 5000 true";
    assert.equal(valueOfIt(text, { maxDepth: 10 }), "true");
  });

  it("raises Stack_overflow when recursion does not end", () => {
    const endless = "let rec f n = 1 + f n";
    const { outcome, place } = runText(`${endless} let _ = f 0`, { maxDepth: 1000 });
    assert.deepEqual([show(outcome.value), place], ["Stack_overflow", "f n"]);
    assert.equal(valueOfIt(`${endless} let it = try f 0 with Stack_overflow -> -1`, { maxDepth: 1000 }), "-1");
  });

  it("takes chains of any length", () => {
    const text = `let it = let x = 0 in ${"let x = x + 1 in ".repeat(5000)}(x, List.length [${"0;".repeat(20_000)}])`;
    assert.equal(valueOfIt(text, { unchecked: true }), "(5000, 20000)");
  });
});

describe("how a run ends", () => {
  const ending = (text, options = {}) => {
    const { outcome, place } = runText(text, { unchecked: true, ...options });
    return [outcome.kind, outcome.message ?? show(outcome.value), place];
  };

  it("places an uncaught exception at the user's call, past handlers that do not take it", () => {
    assert.deepEqual(ending("let _ = try List.find (fun x -> x > 1) [1] with Exit -> 0"), [
      "exception",
      "Not_found",
      "List.find (fun x -> x > 1) [1]",
    ]);
  });

  it("is stuck where no rule applies", () => {
    assert.deepEqual(ending("let _ = match `B 1 with `A -> 0"), [
      "stuck",
      "no case takes `B 1",
      "match `B 1 with `A -> 0",
    ]);
    assert.deepEqual(ending("let _ = 1 2"), ["stuck", "1 is not a function", "1 2"]);
    assert.deepEqual(ending("let _ = 1 + true"), ["stuck", "true is not an integer", "1 + true"]);
  });

  it("names what it cannot run, only once it gets there", () => {
    assert.deepEqual(ending("let f () = Other.g 1 let _ = f ()"), ["unsupported", "Other.g", "Other.g"]);
    assert.equal(ending("let f () = Other.g 1")[0], "value");
    assert.equal(ending('external f : int -> int = "f" let _ = f 1')[0], "unsupported");
  });

  it("runs out of fuel, or of memory", () => {
    const endless = "let rec f x = f x let _ = f 0";
    assert.equal(ending(endless, { fuel: 100 })[0], "out-of-fuel");
    assert.equal(ending(endless, { isMemoryShort: () => true })[0], "out-of-memory");
  });

  for (const [value, pattern, untagged] of [
    ["1", "true", "undefined"],
    ["1", "2", "value"],
    ["`A 1", "`B true", "value"],
    ["`A 1", "`A true", "undefined"],
    ["(1, 1)", "(2, true)", "undefined"],
    ["1", "(true | 1)", "undefined"],
    ["1", "(1 | true)", "value"],
    ["[]", "None", "undefined"],
  ])
    it(`${value} against ${pattern} is ${untagged === "value" ? "defined" : untagged} without tags`, () => {
      const text = `let _ = match ${value} with ${pattern} -> 0 | _ -> 1`;
      assert.deepEqual([ending(text)[0], ending(text, { untagged: true })[0]], ["value", untagged]);
    });

  it("reports the cases and alternatives that were taken", () => {
    const text = "let _ = match (`B, 1) with (`A, _) -> 0 | ((`B | `D), 0) | ((`C | `B), _) -> 1 | _ -> 2";
    const taken = new Set();
    ending(text, { taken });
    const written = [...taken].map(({ start, end }) => text.slice(start, end));
    assert.deepEqual(written, ["((`B | `D), 0) | ((`C | `B), _)", "`B", "(`C | `B), _"]);
  });
});
