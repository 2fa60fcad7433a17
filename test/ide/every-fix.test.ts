// Applies every action that is offered anywhere in the cases and the examples.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { applyEdits } from "../../server/src/ide/actions/source";
import { sampled } from "../sweep";
import { Document, everyAction, faultOfAction } from "./support";

const ROOT = join(__dirname, "../..");
const paths = ["test/cases", "examples"].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(venn|ml)$/.test(name) && !name.endsWith("subtyping.venn"))
    .map((name) => join(folder, name)),
);

describe("every action", () => {
  for (const path of sampled(paths.sort(), 16))
    it(`holds in ${path}`, () => {
      const kind = extname(path).slice(1);
      const document = new Document(readFileSync(join(ROOT, path), "utf8"), kind);
      const [before, copy] = [document.diagnostics, new Document(document.text, kind)];
      const faults = sampled(everyAction(document.workspace, document.analysis), 4).flatMap((action) => {
        const edits = action.edits();
        copy.setText(applyEdits(document.text, edits));
        const fault = edits.length ? faultOfAction(action, before, copy.diagnostics) : "it changes nothing";
        return fault ? `${action.id} (${action.title}): ${fault}` : [];
      });
      assert.deepEqual(faults, []);
    });
});
