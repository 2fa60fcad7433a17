// Venn's graph against the real dune. Dune builds a generated project, and its log gives each module's command line.
// OCaml's toplevel, started with that line, then says what each name means there. Venn must say the same.
//
// DUNE_PROJECTS=500 tries more projects.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { disk } from "../../server/src/host/files";
import { bindingsOf } from "../../server/src/ide/bindings";
import { DEFAULT_BUDGET } from "../../server/src/infer/item";
import { membersOf } from "../../server/src/project/graph";
import type { Analysis } from "../../server/src/workspace/analysis";
import { createWorkspace } from "../../server/src/workspace/workspace";
import { folderWith } from "../cli/command";
import { standardLibrary } from "./corpus";
import { generateProject } from "./dune-projects";

const PROJECTS = Number(process.env.DUNE_PROJECTS ?? 15);

const tagsIn = (text: string) => [...new Set(text.match(/`\w+/g))].sort().join(" ");

/** The arguments of the compiler for each implementation, by its path in the project. */
function build(root: string, environment, ...targets: string[]) {
  const env = { ...process.env, ...environment };
  execFileSync("dune", ["build", "--root", ".", "@check", ...targets], { cwd: root, env, stdio: "pipe" });
  const lines = readFileSync(join(root, "_build/log"), "utf8").matchAll(/\/ocamlc\S* (.* -impl (\S+\.ml))\)$/gm);
  return new Map([...lines].map(([, line, file]) => [file, line.split(" ")]));
}

function meaningsToOcaml(root: string, line: string[], paths: string[]) {
  const args = line.flatMap((word, index) => (word === "-I" || word === "-open" ? [word, line[index + 1]] : []));
  const input = paths.map((path) => `#show_val ${path};;\nStdlib.print_endline "@@";;\n`).join("");
  const options = { cwd: join(root, "_build/default"), input, encoding: "utf8" } as const;
  const answers = execFileSync("ocaml", ["-noinit", "-noprompt", ...args], options).split("@@");
  return Object.fromEntries(paths.map((path, index) => [path, tagsIn(answers[index]) || "unbound"]));
}

function meaningsToVenn(workspace, probe: string, paths: string[]) {
  workspace.setText(probe, paths.map((path) => `let v = ${path}\n`).join(""));
  const analysis: Analysis = workspace.analyse(probe);
  const meanings = bindingsOf(workspace, analysis).map(({ type }, index) =>
    analysis.units[index].problems.some(({ kind }) => kind === "unbound") ? "unbound" : tagsIn(type),
  );
  workspace.close(probe);
  return Object.fromEntries(paths.map((path, index) => [path, meanings[index]]));
}

function open(root: string, environment = {}) {
  const machine = { environment, platform: {} };
  return createWorkspace(disk, {
    roots: [root],
    includes: [],
    standardLibrary: () => standardLibrary,
    machine,
    budget: DEFAULT_BUDGET,
  });
}

describe("a generated dune project", () => {
  for (let seed = 1; seed <= PROJECTS; seed++)
    it(`means what it does to dune, built and installed (seed ${seed})`, () => {
      const { files, stanzas, paths } = generateProject(seed);
      // Venn gets a copy that was never built.
      const [root, built] = [folderWith(files), folderWith(files)];
      // Dune builds a vendored library only when something asks for it.
      const isVendored = files.dune.includes("vendored") && files["aside/dune"].includes(">=");
      const lines = build(built, {}, "@install", ...(isVendored ? ["aside/aside.cma"] : []));
      const workspace = open(root);

      const components = workspace.graph.workspaceAround(root)!.components.filter(({ isEnabled }) => isEnabled);
      const sources = components.flatMap((one) => [...membersOf(one)].map(({ module }) => module.implementation!.key!));
      const compiled = [...lines.keys()].map((file) => readFileSync(join(built, "_build/default", file), "utf8"));
      assert.equal(tagsIn(sources.map((key) => workspace.textOf(key)).join()), tagsIn(compiled.join()));

      for (const { probe } of stanzas) {
        const line = lines.get(probe)!;
        const { flags } = workspace.graph.memberOf(join(root, probe))!.component;
        assert.deepEqual(
          [flags.noLabels, flags.warnings.includes("-8")],
          [line.includes("-nolabels"), line.includes("-8")],
          probe,
        );
        // A library's own main module is out of its other modules' reach, which only dune's scan of them enforces.
        const own = files[probe.replace(/probe_/, "lib")] ? `Lib${/\d+/.exec(probe)}.` : "none";
        const asked = paths.filter((path) => !path.startsWith(own));
        assert.deepEqual(
          meaningsToVenn(workspace, join(root, probe), asked),
          meaningsToOcaml(built, line, asked),
          probe,
        );
      }

      const prefix = folderWith();
      execFileSync("dune", ["install", "--root", ".", "--prefix", prefix, "--libdir", join(prefix, "lib")], {
        cwd: built,
        stdio: "pipe",
      });
      const environment = { OCAMLPATH: join(prefix, "lib") };
      const library = stanzas.findLast(({ isLibrary }) => isLibrary)!.name;
      const user = folderWith({
        "dune-project": "(lang dune 2.9)",
        dune: `(executable (name user) (libraries town.${library}))`,
        "user.ml": "",
      });
      const expected = meaningsToOcaml(user, build(user, environment).get("user.ml")!, paths);
      assert.deepEqual(
        meaningsToVenn(open(user, environment), join(user, "user.ml"), paths),
        expected,
        "from dune-package",
      );
      rmSync(join(prefix, "lib/town/dune-package"));
      assert.deepEqual(meaningsToVenn(open(user, environment), join(user, "user.ml"), paths), expected, "from META");
    });
});
