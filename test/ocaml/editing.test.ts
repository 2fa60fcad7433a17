import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { createRandom } from "../theorems/random";
import { editsOf, shownAt, somePlaces } from "../workspace/editing";
import { sourceRoot, standardLibrary } from "./corpus";
import { openProjects } from "./projects";

const EDITS = Number(process.env.VENN_RUNS ?? 12);
const FILES = [
  join(standardLibrary, "format.ml"),
  join(standardLibrary, "scanf.ml"),
  join(sourceRoot, "typing/typecore.ml"),
  join(sourceRoot, "typing/typetexp.ml"),
  join(sourceRoot, "lambda/translcore.ml"),
];

describe("after seeded edits, the editor shows what a fresh check does", () => {
  for (const path of FILES)
    it(`in ${basename(path)}`, () => {
      const [live, fresh] = [openProjects().workspace, openProjects().workspace];
      const random = createRandom(EDITS);
      const original = readFileSync(path, "utf8");
      live.setText(path, original);
      live.analyse(path);
      for (const text of editsOf(original, random, EDITS)) {
        fresh.close(path);
        const offsets = somePlaces(text, random, 20);
        const [edited, expected] = [live, fresh].map((workspace) => {
          workspace.setText(path, text);
          return shownAt(workspace, workspace.analyse(path), offsets);
        });
        assert.deepEqual(edited, expected);
      }
    }).timeout(0);
});
