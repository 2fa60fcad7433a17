// Checks examples/ and the snippets of README.md and docs/.
//
// A block fenced as `venn` or `ocaml` is a whole file (`ocaml mli` for an interface). A comment at the end of a line
// says what Venn reports there, as in test/conformance/expectations.ts; no other line may have an error or a warning.
// Fence a fragment, or anything else that is not a program, as `text`.
//
// A block fenced as `diff venn` or `diff ml` shows a code action: some action must turn its old side into its new one.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { applyEdits } from "../../server/src/ide/actions/source";
import { SEVERITIES } from "../../server/src/ide/diagnostic";
import { faultsOf } from "../conformance/expectations";
import { Document, everyAction } from "./support";

const ROOT = join(__dirname, "../..");
const read = (path) => readFileSync(join(ROOT, path), "utf8");
const filesIn = (folder, pattern) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => pattern.test(name))
    .map((name) => `${folder}/${name}`);

function blocksOf(page: string) {
  const text = read(page);
  return [...text.matchAll(/^( *)(`{3,})([^`\n]*)\n([^]*?)^\1\2$/gm)].map((found) => ({
    place: `${page}:${text.slice(0, found.index).split("\n").length}`,
    info: found[3].trim(),
    code: found[4].replace(new RegExp(`^${found[1]}`, "gm"), ""),
  }));
}

describe("the examples", () => {
  for (const path of filesIn("examples", /\.(venn|ml)$/))
    it(path, () => {
      const text = read(path);
      assert.match(text, /\(\* [!=] /, "an example shows a type or a diagnostic");
      assert.deepEqual(faultsOf(text, new Document(text, extname(path).slice(1)).report), []);
    });
});

describe("the snippets of the documentation", () => {
  const KINDS = { venn: "venn", ocaml: "ml", "ocaml mli": "mli" };

  for (const { place, info, code } of [...filesIn(".", /^README\.md$/), ...filesIn("docs", /\.md$/)].flatMap(
    blocksOf,
  )) {
    if (info in KINDS)
      it(place, () => {
        // A snippet may declare only types, or show what is dynamic.
        const onLines = faultsOf(code, new Document(code, KINDS[info]).report).filter((fault) => /^line/.test(fault));
        assert.deepEqual(onLines, []);
      });
    if (/^diff (venn|ml)$/.test(info))
      it(place, () => {
        const side = (dropped) => code.replace(new RegExp(`^\\${dropped}.*\n`, "gm"), "").replace(/^./gm, "");
        const { workspace, analysis, text } = new Document(side("+"), info.slice(5));
        const results = everyAction(workspace, analysis).map((action) => applyEdits(text, action.edits()));
        assert.ok(results.includes(side("-")), `The actions give:\n${results.join("\n")}`);
      });
  }

  it("explain every diagnostic code, with its remedy", () => {
    const sections = read("docs/diagnostics.md").split(/^## /m);
    const explained = sections.filter((section) => section.includes("**Remedy:**")).map((one) => one.split("\n")[0]);
    assert.deepEqual(explained, Object.keys(SEVERITIES));
  });
});
