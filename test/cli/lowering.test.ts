import assert from "node:assert/strict";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import ts from "typescript";
import { lowered } from "../../scripts/lower";
import { folderWith } from "./command";

const SOURCE = `
const seen: unknown[] = [];
const queue = [1];
for (const n of queue) if (n < 4) queue.push(n + 1);
const later: (() => number)[] = [];
outer: for (let n of "length" in queue ? queue : []) {
  for (const m of [1, 2]) if (n === m + 1) continue outer;
  later.push(() => n++);
}
const pairs: [string, [number, number?]][] = [["a", [1]], ["b", [2, 3]]];
for (const [key, [, second = 9]] of pairs) seen.push(key, second);
for (const [key, [first]] of new Map(pairs)) seen.push(key, first);
const [only] = new Set([7]);
const [head, ...rest] = queue;
JSON.stringify([queue, later.map((get) => [get(), get()]), seen, only, head, rest]);
`;

describe("the bundler's rewriting of loops and patterns", () => {
  const run = (source) => runInNewContext(ts.transpile(source, { target: ts.ScriptTarget.ES2023 }));

  it("keeps the meaning, and leaves only what is no array to iterators", () => {
    const path = join(folderWith({ "sample.ts": SOURCE }), "sample.ts");
    const program = ts.createProgram([path], { strict: true, lib: ["lib.es2015.d.ts"], types: [] });
    const rewritten = lowered(program, program.getSourceFile(path));
    assert.equal(run(rewritten), run(SOURCE));
    assert.deepEqual(rewritten.match(/ of [\w ]+|const \[\w+/g), [" of new Map", "const [only", "const [head"]);
  });
});
