import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { decodeSource } from "../../server/src/syntax/decode";
import { Lexer } from "../../server/src/syntax/lexer";
import { parse } from "../../server/src/syntax/parse";
import { reparse } from "../../server/src/syntax/reparse";
import { assertWellFormed, randomEdit, seeded } from "../syntax/support";
import { filesUnder, sourceRoot } from "./corpus";
import { showFigures } from "./figures";

const MUTANTS = Number(process.env.VENN_MUTANTS ?? 1000);

const ocamlAccepts = (path) => spawnSync("ocamlc", ["-stop-after", "parsing", "-w", "-a", path]).status === 0;

function load(path) {
  const decoded = decodeSource(readFileSync(path));
  assert.ok("text" in decoded, path);
  return parse(decoded.text, { dialect: "ml", isInterface: path.endsWith(".mli") });
}

/** Deletes, doubles or replaces one token, or puts another before it. */
function mutate(text, random) {
  const lexer = new Lexer(text);
  const tokens = [];
  for (let kind = lexer.read(0); kind !== "eof"; kind = lexer.read(lexer.end)) tokens.push([lexer.start, lexer.end]);
  const [start, end] = tokens[random(tokens.length)];
  const own = text.slice(start, end);
  const other = text.slice(...tokens[random(tokens.length)]);
  const replacement = ["", `${own} ${own}`, other, `${other} ${own}`][random(4)];
  const excerpt = `${text.slice(Math.max(0, start - 50), start)}«${own}→${replacement}»${text.slice(end, end + 40)}`;
  return { text: text.slice(0, start) + replacement + text.slice(end), excerpt };
}

describe("the parser on OCaml's own sources", function () {
  this.timeout(0);
  const paths = filesUnder(sourceRoot);
  const pickSmall = (random) => {
    for (;;) {
      const path = paths[random(paths.length)];
      const tree = load(path);
      if (tree.text.length < 20_000 && tree.items.length > 0 && tree.problems.length === 0) return { path, tree };
    }
  };

  it("accepts every file that ocamlc accepts", () => {
    assert.ok(paths.length > 2000);
    const refused = paths.filter((path) => {
      const tree = load(path);
      assertWellFormed(tree);
      return tree.problems.length > 0;
    });
    showFigures(`${paths.length} files, ${refused.length} refused`);
    assert.deepEqual(refused.filter(ocamlAccepts), []);
  });

  it("reparses edited files to what a fresh parse gives", () => {
    const random = seeded(1);
    for (let round = 0; round < MUTANTS / 4; round++) {
      let { tree } = pickSmall(random);
      for (let step = 0; step < 4; step++) {
        tree = reparse(tree, randomEdit(tree.text, random));
        assert.deepEqual(tree, parse(tree.text, tree));
        assertWellFormed(tree);
      }
    }
  });

  it("agrees with ocamlc on files with one token changed, and reports one error", () => {
    const random = seeded(2);
    const folder = mkdtempSync(join(tmpdir(), "venn-mutants-"));
    const wronglyRefused = [];
    const wronglyAccepted = [];
    const noisy = [];
    let invalid = 0;
    try {
      for (let round = 0; round < MUTANTS; round++) {
        const { path, tree } = pickSmall(random);
        const { text, excerpt } = mutate(tree.text, random);
        const file = join(folder, `mutant${extname(path)}`);
        writeFileSync(file, text);
        const { problems } = parse(text, tree);
        if (ocamlAccepts(file)) {
          if (problems.length > 0) wronglyRefused.push(excerpt);
        } else if (ocamlAccepts(path)) {
          invalid++;
          if (problems.length === 0) wronglyAccepted.push(excerpt);
          if (problems.length > 1) noisy.push(excerpt);
        }
      }
    } finally {
      rmSync(folder, { recursive: true });
    }
    showFigures(`${invalid} invalid mutants: ${wronglyAccepted.length} accepted, ${noisy.length} with several errors`);
    if (process.env.VENN_MUTANTS) console.log({ wronglyAccepted, noisy });
    assert.deepEqual(wronglyRefused, []);
    assert.ok(wronglyAccepted.length <= invalid * 0.01, wronglyAccepted.join("\n\n"));
    assert.ok(noisy.length <= invalid * 0.05, noisy.join("\n\n"));
  });
});
