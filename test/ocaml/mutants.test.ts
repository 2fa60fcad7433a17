// Edits real files at random. After each edit nothing may crash or hang, and what the editor shows must equal a fresh
// check's. VENN_EDITED sets the number of files.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { diagnosticsOf } from "../../server/src/ide/diagnostics";
import { hoverAt } from "../../server/src/ide/hover";
import { renderPlainText } from "../../server/src/ide/hover-text";
import { createRandom } from "../theorems/random";
import { compilerFiles, libraryFiles, mixinFiles, openProjects } from "./projects";

const FILES = Number(process.env.VENN_EDITED ?? 40);
const EDITS = 10;
const HOVERS = 12;
const LONGEST = 25_000;
const TOKEN = /[\w'`]+|[^\w\s]/g;

function edited(text, random) {
  const tokens = [...text.matchAll(TOKEN)];
  const words = tokens.filter(([token]) => /^[\w`]/.test(token));
  const { 0: own, index } = random.pick(random.chance(0.7) ? words : tokens);
  // A nearby word is likely to be in scope, so that the edit gets past the parser to the checker.
  const near = words.filter((word) => Math.abs(word.index - index) < 300);
  const other = near.length ? random.pick(near)[0] : "x";
  const replacement = random.pick([other, other, other, `${own} ${other}`, "", `(* ${own}`, `"${own}`, `\n${own}`]);
  return text.slice(0, index) + replacement + text.slice(index + own.length);
}

function shown(workspace, path, offsets) {
  const analysis = workspace.analyse(path);
  const hovers = offsets.map((offset) => hoverAt(workspace, analysis, offset));
  return { diagnostics: diagnosticsOf(workspace, analysis), hovers: hovers.map((one) => one && renderPlainText(one)) };
}

describe("real files under edits", function () {
  this.timeout(3_000_000);
  const [living, reopened] = [openProjects().workspace, openProjects().workspace];
  const paths = [...libraryFiles, ...compilerFiles].filter((path) => readFileSync(path).length < LONGEST);

  function assertAsFresh(path, text, random) {
    const offsets = Array.from({ length: HOVERS }, () => random.between(0, text.length));
    living.setText(path, text);
    reopened.setText(path, text);
    const [kept, fresh] = [shown(living, path, offsets), shown(reopened, path, offsets)];
    reopened.close(path);
    assert.deepEqual(kept, fresh, path);
    const faults = kept.diagnostics.filter(({ code }) => code === "internal-error" || code === "too-complex");
    assert.deepEqual(faults, [], path);
  }

  it("give what a fresh check gives after random edits", () => {
    const random = createRandom(Number(process.env.VENN_SEED ?? 1));
    for (const path of [...mixinFiles, ...random.shuffle(paths).slice(0, FILES)]) {
      const original = readFileSync(path, "latin1");
      let text = original;
      for (let count = 0; count < EDITS && /\w/.test(text); count++) {
        text = edited(random.chance(0.5) ? original : text, random);
        assertAsFresh(path, text, random);
      }
      living.close(path);
    }
  });

  it("give what a fresh check gives while they are typed character by character", () => {
    const random = createRandom(2);
    for (const path of libraryFiles.filter((one) => /\/(stack|option)\.ml$/.test(one))) {
      const text = readFileSync(path, "latin1");
      for (let length = text.lastIndexOf("***)"); length <= text.length; length++)
        assertAsFresh(path, text.slice(0, length), random);
      living.close(path);
    }
  });
});
