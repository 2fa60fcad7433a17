// Destruct, interfaces and what is unused, against the real compiler on modules of its standard library.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { disk } from "../../server/src/host/files";
import { PLACEHOLDER } from "../../server/src/ide/actions/add-missing-cases";
import { applyEdits } from "../../server/src/ide/actions/source";
import { everydayActionsAt } from "../../server/src/ide/everyday-actions";
import { interfaceText } from "../../server/src/ide/interface/write-interface";
import { unusedIn } from "../../server/src/ide/unused/unused";
import { DEFAULT_BUDGET } from "../../server/src/infer/item";
import { LineIndex } from "../../server/src/syntax/lines";
import type { Analysis } from "../../server/src/workspace/analysis";
import { createWorkspace } from "../../server/src/workspace/workspace";
import { folderWith } from "../cli/command";
import { standardLibrary } from "./corpus";

const MODULES = (process.env.VENN_MODULES ?? "arg buffer genlex map queue seq set printexc").split(" ");
/** Actions of each kind tried in each file. */
const SAMPLE = Number(process.env.VENN_FIX_SAMPLE ?? 3);

for (const name of MODULES)
  describe(`the everyday tools in ${name}.ml`, function () {
    this.timeout(300_000);
    const folder = folderWith();
    const original = readFileSync(join(standardLibrary, `${name}.ml`), "latin1");
    const options = { roots: [], includes: [], standardLibrary: () => standardLibrary, budget: DEFAULT_BUDGET };
    const workspace = createWorkspace(disk, options);

    function analyse(text: string) {
      workspace.setText(join(folder, "edited.ml"), text);
      return workspace.analyse(join(folder, "edited.ml")) as Analysis;
    }

    function compile(warnings: string, files: Record<string, string>) {
      for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text, "latin1");
      const flags = ["-w", warnings, "-alert", "-all", "-stop-after", "typing", "-c", ...Object.keys(files)];
      const { status, stderr } = spawnSync("ocamlc", flags, { cwd: folder, encoding: "utf8" });
      for (const file of Object.keys(files)) rmSync(join(folder, file));
      return { status, stderr };
    }

    it("write an interface that the file fits, with no unused open", () => {
      const declared = interfaceText(workspace, analyse(original));
      const { status, stderr } = compile("-a", { "both.mli": declared, "both.ml": original });
      assert.equal(status, 0, stderr);
      assert.equal(compile("-a+33", { "alone.mli": declared }).stderr, "");
    });

    it("fade only what ocamlc warns of", () => {
      // Most wildcards of cases become variables, and most functions recursive.
      const text = `open Complex\n${original}`
        .replace(/(?<=[|,(] ?)_(?= ->|[,)] ->)/g, (_, offset) => `spare${offset}`)
        .replace(/^let (?=[a-z]\w* \w+ =\n)/gm, "let rec ");
      const tested = compile("-a", { "unused.ml": text }).status === 0 ? text : `open Complex\n${original}`;
      const { stderr } = compile("-a+26+27+33+39", { "unused.ml": tested });
      const warned = new Set([...stderr.matchAll(/^File .*, lines? (\d+)/gm)].map(([, line]) => Number(line)));
      const lines = new LineIndex(tested);
      const faded = unusedIn(workspace, analyse(tested)).map(({ at }) => lines.positionAt(at.start).line + 1);
      assert.deepEqual(
        faded.filter((line) => !warned.has(line)),
        [],
      );
      assert.ok(faded.length >= warned.size * 0.75, `${faded.length} of ${warned.size}`);
    });

    it("split and wrap into code that compiles, with no case missing or redundant", () => {
      const analysis = analyse(original);
      const offered = [...original.matchAll(/[\w']+/g)].flatMap(({ index: start }) =>
        everydayActionsAt(workspace, analysis, { start, end: start }),
      );
      const complaints = (text: string) => {
        const { status, stderr } = compile("-a+8+11", { "split.ml": text });
        return status === 0 ? (stderr.match(/^Warning \d+/gm) ?? []).join() : stderr;
      };
      const before = complaints(original);
      for (const kind of ["split-pattern", "wrap-in-match"]) {
        const all = offered.filter(({ id }) => id.startsWith(kind));
        for (const action of all.filter((_, index) => index % Math.ceil(all.length / SAMPLE) === 0)) {
          // With the expression itself for each new body, the types around the match stay what they were.
          const subject = original.slice(...action.id.match(/\d+/g)!.map(Number));
          const edited = applyEdits(original, action.edits()).replaceAll(PLACEHOLDER, () => `(${subject})`);
          assert.notEqual(edited, original, action.id);
          assert.equal(complaints(edited), before, `${action.id}: ${action.title}`);
        }
      }
    });
  });
