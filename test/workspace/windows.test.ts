// The path logic on a disk like that of Windows, which ignores case and spells its drives in capitals.

import assert from "node:assert/strict";
import { win32 } from "node:path";
import { realPathIn } from "../../server/src/host/files";
import { diagnosticsOf } from "../../server/src/ide/diagnostics";
import { DEFAULT_BUDGET } from "../../server/src/infer/item";
import { fileOf } from "../../server/src/lsp/documents";
import type { Analysis } from "../../server/src/workspace/analysis";
import { createWorkspace } from "../../server/src/workspace/workspace";

function workspaceOn(texts: Record<string, string>) {
  const paths = Object.keys(texts).flatMap((file) =>
    file.split("\\").map((_, depth, steps) => win32.join(`${steps[0]}\\`, ...steps.slice(1, depth + 1))),
  );
  const find = (path: string) => paths.find((one) => one.toLowerCase() === win32.normalize(path).toLowerCase());
  const files = {
    read: (path) => (find(path)! in texts ? Buffer.from(texts[find(path)!]) : undefined),
    list: (folder) =>
      [...new Set(paths)]
        .filter((path) => path !== find(folder) && win32.dirname(path) === find(folder))
        .map((path) => ({ name: win32.basename(path), isFolder: !(path in texts) })),
    join: win32.join,
    folderOf: win32.dirname,
    realPath: (path) => realPathIn(win32, (one) => find(one) ?? assert.fail("no such file"), path),
  };
  const options = { roots: ["c:\\work"], includes: [], standardLibrary: () => undefined, budget: DEFAULT_BUDGET };
  return createWorkspace(files, options);
}

const LOOSE = { "C:\\Work\\fare.ml": "let fare = function `Bus -> 2", "C:\\Work\\main.ml": "let a = Fare.fare `Bus" };
const DUNE = { ...LOOSE, "C:\\Work\\dune-project": "(lang dune 2.9)", "C:\\Work\\dune": "(executable (name main))" };

describe("paths on Windows", () => {
  it("has one path for each spelling of a drive in a URI", () => {
    assert.equal(new Set(["c%3A", "C%3A", "c:", "C:"].map((drive) => fileOf(`file:///${drive}/Work/a.ml`))).size, 1);
  });

  for (const [title, texts] of Object.entries({ "a loose file": LOOSE, "a file of a dune project": DUNE }))
    it(`gives ${title} one identity, so that its unsaved text reaches its users`, () => {
      const workspace = workspaceOn(texts);
      for (const path of ["c:\\work\\fare.ml", "C:\\WORK\\FARE.ml", "c:/Work/fare.ml"])
        assert.equal(workspace.keyOf(path), "C:\\Work\\fare.ml");
      assert.equal(workspace.keyOf("c:\\work\\new.ml"), "C:\\Work\\new.ml");
      const codes = () =>
        diagnosticsOf(workspace, workspace.analyse("C:\\Work\\main.ml") as Analysis).map(({ code }) => code);
      assert.deepEqual(codes(), []);
      workspace.setText(workspace.keyOf("c:\\work\\fare.ml"), "let fare = function `Tram -> 2");
      assert.deepEqual(codes(), ["non-exhaustive-match"]);
      assert.deepEqual(workspace.sourceFiles(), Object.keys(LOOSE));
    });
});
