// The code actions against the real compiler: they keep a file compiling, and two of them make it compile.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { disk } from "../../server/src/host/files";
import { canBeAnnotated } from "../../server/src/ide/actions/annotate-binding";
import { applyEdits } from "../../server/src/ide/actions/source";
import { diagnosticsOf } from "../../server/src/ide/diagnostics";
import { DEFAULT_BUDGET } from "../../server/src/infer/item";
import { createWorkspace } from "../../server/src/workspace/workspace";
import { everyAction, faultOfAction } from "../ide/support";
import { filesUnder, sourceRoot, standardLibrary } from "./corpus";

const ROOT = join(__dirname, "../..");
/** Actions of each kind tried in each file of the corpus. */
const SAMPLE = Number(process.env.VENN_FIX_SAMPLE ?? 4);
const LIBRARY = ["list", "option", "seq", "queue", "stack", "array", "buffer", "set", "arg", "filename", "genlex"];

describe("code actions and ocamlc", () => {
  let folder, workspace;

  before(() => {
    folder = mkdtempSync(join(tmpdir(), "venn-fixes-"));
    const options = { roots: [], includes: [], standardLibrary: () => standardLibrary, budget: DEFAULT_BUDGET };
    workspace = createWorkspace(disk, options);
  });
  after(() => rmSync(folder, { recursive: true, force: true }));

  /** The compiler's error, if there is one. */
  function compile(text, warnings = "-a") {
    writeFileSync(join(folder, "compiled.ml"), text);
    const flags = ["-w", warnings, "-stop-after", "typing", "-c", "compiled.ml"];
    const { status, stderr, error } = spawnSync("ocamlc", flags, { cwd: folder, encoding: "utf8" });
    assert.ifError(error);
    return status === 0 ? undefined : stderr;
  }

  function analyse(text, name = "original.ml") {
    workspace.setText(join(folder, name), text);
    return workspace.analyse(join(folder, name));
  }

  /** Evenly spaced through the file, so many of each kind. */
  function sampleOf(actions, size) {
    const kindOf = ({ id }) => id.split(/[:@]/)[0];
    return [...new Set(actions.map(kindOf))].flatMap((kind) => {
      const all = actions.filter((action) => kindOf(action) === kind);
      return all.filter((_, index) => index % Math.max(1, Math.ceil(all.length / size)) === 0);
    });
  }

  function assertActionsHold(text, size) {
    const analysis = analyse(text);
    const [before, compiled] = [diagnosticsOf(workspace, analysis), !compile(text)];
    const actions = sampleOf(everyAction(workspace, analysis), size);
    const faults = actions.flatMap((action) => {
      const edits = action.edits();
      if (!edits.length) return `${action.id} (${action.title}): it changes nothing`;
      const edited = applyEdits(text, edits);
      const after = diagnosticsOf(workspace, analyse(edited, "edited.ml"));
      const fault = faultOfAction(action, before, after) ?? (compiled ? compile(edited) : undefined);
      return fault ? `${action.id} (${action.title}): ${fault}` : [];
    });
    const canAnnotate = analysis.units.some(
      ({ item }) => item.kind === "letItem" && item.bindings.some(canBeAnnotated),
    );
    assert.ok(actions.length > 0 || !compiled || !canAnnotate, "a binding that compiles can be annotated");
    assert.deepEqual(faults, []);
  }

  const own = ["test/cases", "examples"].flatMap((path) => filesUnder(join(ROOT, path), /\.ml$/));
  for (const path of own)
    it(`hold in ${basename(path)}`, () =>
      assertActionsHold(readFileSync(path, "utf8"), path.includes("textbook") ? 2 : Infinity));

  const corpus = [
    ...LIBRARY.map((name) => join(standardLibrary, `${name}.ml`)),
    ...filesUnder(join(sourceRoot, "testsuite/tests/typing-labels"), /^mixin\d*\.ml$/),
  ];
  for (const path of corpus)
    it(`hold in a sample of ${basename(path)}`, () => assertActionsHold(readFileSync(path, "latin1"), SAMPLE)).timeout(
      300_000,
    );

  const REPAIRS = {
    "safe-leftover-not-narrowed.ml": "spell-out-catch-all",
    "safe-branches-need-a-union.ml": "insert-coercion",
    "safe-closed-errors-in-bind.ml": "insert-coercion",
    "safe-recursive-subset.ml": "insert-coercion",
    "safe-wildcard-demands-tag.ml": "insert-coercion",
  };
  for (const [name, kind] of Object.entries(REPAIRS))
    it(`make ocamlc accept ${name}`, () => {
      let text = readFileSync(join(ROOT, "test/cases/ocaml", name), "utf8");
      assert.ok(compile(text), "ocamlc refuses it at first");
      for (let round = 0; round < 4 && compile(text); round++) {
        const repair = everyAction(workspace, analyse(text)).find(
          (one) => one.id.startsWith(kind) && one.kind === "quickfix",
        );
        assert.ok(repair, `Nothing more is offered for:\n${text}`);
        text = applyEdits(text, repair.edits());
      }
      assert.equal(compile(text), undefined, text);
      assert.deepEqual(diagnosticsOf(workspace, analyse(text)), []);
    });

  it("the tour's OCaml file compiles without a warning", () => {
    assert.equal(compile(readFileSync(join(ROOT, "examples/4-what-ocaml-misses.ml"), "utf8"), "@a-70"), undefined);
  });
});
