// Plants one mistake at a time in real files, keeps those that ocamlc refuses, and counts how many Venn finds.
// VENN_PLANTED sets how many of each kind; VENN_SHOW_MISSED prints those that were missed.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parse } from "../../server/src/syntax/parse";
import { forEachChild } from "../../server/src/syntax/walk";
import { folderWith } from "../cli/command";
import { createRandom } from "../theorems/random";
import { showFigures } from "./figures";
import { compilerFiles, libraryFiles, mixinFiles, openProjects } from "./projects";

const FOR_EACH_KIND = Number(process.env.VENN_PLANTED ?? 100);
const COMPARISONS = ["=", "<>", "==", "!=", "<", ">", "<=", ">=", "compare"];

/** Every place where a mistake of each kind can go, as an edit. */
function sitesIn(path) {
  const text = readFileSync(path, "latin1");
  const sites = [];
  const add = (kind, start, end, replacement) => sites.push({ kind, path, text, start, end, replacement });
  const visit = (node, isCompared) => {
    // Comparing values of two types is refused by OCaml, but cannot go wrong.
    if (node.kind === "constant" && !isCompared)
      add("a wrong literal", node.start, node.end, node.constant.base === "string" ? " 42 " : ' "oops" ');
    if ((node.kind === "tag" && !isCompared) || node.kind === "tagPattern")
      add("a misspelt tag", node.name.end, node.name.end, "x");
    if ((node.kind === "match" || node.kind === "function") && node.cases.length > 1)
      for (const one of node.cases) add("a dropped case", one.bar?.start ?? one.start, one.end, "");
    const compares = node.kind === "apply" && COMPARISONS.includes(node.callee.path?.name.text);
    forEachChild(node, (child) => visit(child, compares || (isCompared && !("kind" in node))));
  };
  for (const item of parse(text, { dialect: "ml", isInterface: false }).items) visit(item, false);
  return sites;
}

/** Whether ocamlc takes the text as that file, against its interface, with a partial match as an error. */
function ocamlAccepts(path, text) {
  const folder = folderWith();
  const name = basename(path);
  writeFileSync(join(folder, name), text, "latin1");
  const sources = [name];
  if (existsSync(`${path}i`)) copyFileSync(`${path}i`, join(folder, `${name}i`));
  // The compiler's interfaces are installed; those of the standard library go by other names.
  if (existsSync(`${path}i`) && libraryFiles.includes(path)) sources.unshift(`${name}i`);
  const flags = ["-w", "-a+8", "-warn-error", "+8", "-stop-after", "typing", "-I", "+compiler-libs", "-c"];
  const { status, stderr } = spawnSync("ocamlc", [...flags, ...sources], { cwd: folder, encoding: "utf8" });
  return stderr.includes("Syntax error") ? undefined : status === 0;
}

describe("planted mistakes", function () {
  this.timeout(3_000_000);

  it("at least 90% of those that ocamlc refuses are found", () => {
    const random = createRandom(1);
    const { workspace, check } = openProjects();
    const sites = [...libraryFiles, ...compilerFiles, ...mixinFiles].flatMap(sitesIn);
    const compiles = new Map();
    const shares = [];
    for (const kind of new Set(sites.map((site) => site.kind))) {
      const ofKind = sites.filter((site) => site.kind === kind);
      let [planted, found] = [0, 0];
      for (const site of random.shuffle(ofKind)) {
        if (planted === FOR_EACH_KIND) break;
        const { path, text, start, end, replacement } = site;
        if (!compiles.has(path)) compiles.set(path, ocamlAccepts(path, text));
        const mutant = text.slice(0, start) + replacement + text.slice(end);
        if (!compiles.get(path) || ocamlAccepts(path, mutant) !== false) continue;
        workspace.setText(path, mutant);
        const isFound = check(path).alarms.some(({ severity }) => severity === "error" || severity === "warning");
        workspace.close(path);
        planted++;
        if (isFound) found++;
        else if (process.env.VENN_SHOW_MISSED)
          console.log(
            `${kind}: ${path}:${text.slice(0, start).split("\n").length}: ${JSON.stringify(text.slice(start - 40, end).slice(0, 120))}`,
          );
      }
      showFigures(`${kind} (${ofKind.length} places): ${found} of ${planted} found`);
      assert.equal(planted, FOR_EACH_KIND);
      shares.push(found / planted);
    }
    assert.ok(shares.reduce((sum, share) => sum + share) / shares.length >= 0.9);
  });
});
