// Seeded renames and code actions in copies of real libraries. Whatever Venn does not refuse, ocamlc must compile.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { disk } from "../../server/src/host/files";
import { actionsAt } from "../../server/src/ide/actions";
import { applyEdits } from "../../server/src/ide/actions/source";
import { everydayActionsAt } from "../../server/src/ide/everyday-actions";
import { mentionsIn } from "../../server/src/ide/navigation/mentions";
import { rename } from "../../server/src/ide/navigation/rename";
import { DEFAULT_BUDGET } from "../../server/src/infer/item";
import type { Analysis } from "../../server/src/workspace/analysis";
import { createWorkspace } from "../../server/src/workspace/workspace";
import { folderWith } from "../cli/command";
import { standardLibrary } from "./corpus";

/** Debian's libraries that compile from their installed sources, each with those that it needs. */
const LIBRARIES: Record<string, string[]> = {
  re: [],
  sexplib0: [],
  biniou: ["easy-format"],
  angstrom: ["bigstringaf"],
  "odoc-parser": ["astring", "result"],
  lwt: ["result"],
  atd: ["easy-format", "re", "yojson"],
  csv: [],
};
const CHOSEN = process.env.VENN_LIBRARIES?.split(" ") ?? Object.keys(LIBRARIES);
const RENAMES = Number(process.env.VENN_RENAMES ?? 40);
const SEED = Number(process.env.VENN_SEED ?? 16);

function copyOf(library: string) {
  const source = join(standardLibrary, library);
  // Dune's alias module is not needed where the modules have their own names.
  const isAliases = (name: string) => /^module \w+ = \w+__/m.test(readFileSync(join(source, name), "utf8"));
  const names = readdirSync(source).filter((name) => /\.mli?$/.test(name) && !isAliases(name));
  const texts = new Map(names.map((name) => [name, readFileSync(join(source, name), "utf8")]));
  const stanza = `(library (name copy) (wrapped false) (libraries ${(LIBRARIES[library] ?? []).join(" ")}))`;
  const files = { ...Object.fromEntries(texts), "dune-project": "(lang dune 2.9)", dune: stanza };
  const [folder, build] = [folderWith(files), folderWith(files)];
  const includes = (LIBRARIES[library] ?? []).map((name) => join(standardLibrary, name));
  const run = (command: string, args: string[]) => spawnSync(command, args, { cwd: build, encoding: "utf8" });
  const sorted = () =>
    run("ocamldep", ["-sort", ...names])
      .stdout.trim()
      .split(" ");
  const order = sorted();
  const flags = [
    "-w",
    "-a",
    "-alert",
    "-all",
    "-stop-after",
    "typing",
    "-c",
    ...includes.flatMap((one) => ["-I", one]),
  ];
  /** The first file whose compiled form is not that of the original. */
  let stale = 0;

  /** The compiler's complaint about the library with these edits, if it has one. */
  function compile(edits: { file: string; at: { start: number; end: number }; text: string }[]) {
    const editsOf = (name: string) => edits.filter(({ file }) => file === join(folder, name));
    const first = order.findIndex((name) => editsOf(name).length > 0);
    const due = order.slice(Math.min(stale, Math.max(first, 0)));
    for (const name of due) writeFileSync(join(build, name), applyEdits(texts.get(name)!, editsOf(name)));
    stale = first < 0 ? order.length : first;
    if (run("ocamlc", [...flags, ...due]).status === 0) return undefined;
    // An edit may have changed what depends on what.
    stale = 0;
    const { status, stderr } = run("ocamlc", [...flags, ...sorted()]);
    return status === 0 ? undefined : stderr;
  }

  const options = { roots: [folder], includes: [], standardLibrary: () => standardLibrary, budget: DEFAULT_BUDGET };
  const workspace = createWorkspace(disk, options);
  const analyse = (name: string) => workspace.analyse(join(folder, name), true) as Analysis;
  const mentions = names.flatMap((file) => mentionsIn(analyse(file).tree.items).map((one) => ({ ...one, file })));
  assert.equal(compile([]), undefined);
  return { workspace, analyse, mentions, compile };
}

const sample = <Thing>(things: Thing[], count: number) =>
  things.length
    ? [...new Set(fc.sample(fc.nat(things.length - 1), { seed: SEED, numRuns: count, unbiased: true }))].map(
        (index) => things[index],
      )
    : [];

for (const library of CHOSEN)
  describe(`refactoring ${library}`, function () {
    this.timeout(900_000);
    let copy: ReturnType<typeof copyOf>;
    before(() => void (copy = copyOf(library)));

    it("leaves it compiling after each rename", () => {
      const { workspace, analyse, mentions, compile } = copy;
      // Local variables would crowd out the names that cross modules, so each kind of name gets its share.
      const kindOf = ({ space, file }) => (space === "value" && file.endsWith("i") ? "declared" : space);
      const kinds = ["declared", "value", "type", "constructor", "field", "module", "moduleType", "tag"];
      const groups = kinds.map((kind) =>
        mentions.filter((one) => (one.binds || kind === "tag") && kindOf(one) === kind),
      );
      const targets = groups.flatMap((group) =>
        sample(group, Math.ceil(RENAMES / groups.filter(({ length }) => length).length)),
      );
      const refusals: string[] = [];
      const faults = targets.flatMap(({ file, name, space }, index) => {
        // Every fourth takes a name that is in use nearby, to try for a capture.
        const rival = mentions.find(
          (one) => one.file === file && one.space === space && one.name.start > name.end && one.name.text !== name.text,
        );
        const fresh = /^[A-Z]/.test(name.text) ? "Renamed" : "renamed";
        const newName = index % 4 === 3 && rival ? rival.name.text : fresh;
        const result = rename(workspace, analyse(file), name.start, newName);
        if ("error" in result && newName === fresh) refusals.push(`${file}: ${name.text}: ${result.error}`);
        const fault = "edits" in result && compile(result.edits);
        return fault ? `${file}@${name.start}: ${name.text} to ${newName}: ${fault}` : [];
      });
      if (process.env.VENN_VERBOSE)
        console.log(`${targets.length} renames, ${refusals.length} fresh names refused`, refusals);
      assert.deepEqual(faults, []);
      assert.ok(refusals.length < targets.length / 3, refusals.join("\n"));
    });

    it("leaves it compiling after each code action", () => {
      const { workspace, analyse, mentions, compile } = copy;
      const offered = sample(mentions, 40 * RENAMES).flatMap(({ file, name: { start } }) =>
        [actionsAt, everydayActionsAt].flatMap((offer) => offer(workspace, analyse(file), { start, end: start })),
      );
      // A new file and a match with empty cases have tests of their own.
      const kinds = new Set(
        offered.map(({ id }) => id.split(/[:@]/)[0]).filter((kind) => !/^(write|wrap)-/.test(kind)),
      );
      const actions = [...kinds].flatMap((kind) =>
        sample(
          offered.filter(({ id }) => id.startsWith(kind)),
          kind === "annotate-all" ? 1 : RENAMES / 10,
        ),
      );
      const faults = actions.flatMap((action) => {
        const edits = action.edits();
        const fault = edits.length > 0 && compile(edits);
        return fault ? `${action.id} (${action.title}): ${fault}` : [];
      });
      if (process.env.VENN_VERBOSE) console.log(`${actions.length} actions`, [...kinds].join(" "));
      assert.ok(actions.length > 0);
      assert.deepEqual(faults, []);
    });

    it("compiles again once a fix has mended a dropped or a doubled case", () => {
      const { workspace, analyse, mentions, compile } = copy;
      const cases = [...new Set(mentions.map(({ file }) => file))].flatMap((name) =>
        analyse(name).units.flatMap(({ matches }) =>
          matches.flatMap(({ node }) =>
            (node.kind === "try" ? [] : node.cases.slice(1, -1)).map(({ bar, end }) => ({
              name,
              start: bar!.start,
              end,
            })),
          ),
        ),
      );
      let fixed = 0;
      const faults = sample(cases, RENAMES / 4).flatMap(({ name, start, end }, index) => {
        const { file, tree } = analyse(name);
        const original = tree.text;
        const broken =
          original.slice(0, start) + `${original.slice(start, end)} `.repeat(index % 2 ? 0 : 2) + original.slice(end);
        workspace.setText(file, broken);
        const fix = actionsAt(workspace, analyse(name), { start: 0, end: broken.length }).find(({ id }) =>
          /^(add-missing-cases|remove-dead-case)/.test(id),
        );
        const edits = fix?.edits().filter((edit) => edit.file === file) ?? [];
        workspace.close(file);
        if (!edits.length) return [];
        fixed++;
        const fault = compile([{ file, at: { start: 0, end: original.length }, text: applyEdits(broken, edits) }]);
        return fault ? `${name}@${start} (${fix?.title}): ${fault}` : [];
      });
      if (process.env.VENN_VERBOSE) console.log(`${fixed} fixes`);
      assert.ok(fixed > 0);
      assert.deepEqual(faults, []);
    });
  });
