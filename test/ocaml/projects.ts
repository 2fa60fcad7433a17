// The real code on which Venn must raise no false alarm, and a workspace to check it in.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { disk } from "../../server/src/host/files";
import { diagnosticsOf } from "../../server/src/ide/diagnostics";
import { DEFAULT_BUDGET } from "../../server/src/infer/item";
import { createWorkspace } from "../../server/src/workspace/workspace";
import { sourceRoot, standardLibrary } from "./corpus";

function implementationsIn(folder, pattern = /\.ml$/) {
  return readdirSync(folder)
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => join(folder, name));
}

const COMPILER_FOLDERS = ["utils", "parsing", "typing", "lambda"].map((name) => join(sourceRoot, name));

export const libraryFiles = implementationsIn(standardLibrary).filter((path) => !path.endsWith("/stdlib.ml"));
export const compilerFiles = COMPILER_FOLDERS.flatMap((folder) => implementationsIn(folder));
export const mixinFiles = implementationsIn(join(sourceRoot, "testsuite/tests/typing-labels"), /^mixin.*\.ml$/);

export function openProjects() {
  const includes = [...COMPILER_FOLDERS, ...["file_formats", "driver"].map((name) => join(sourceRoot, name))];
  const options = { roots: [], includes, standardLibrary: () => standardLibrary, budget: DEFAULT_BUDGET };
  const workspace = createWorkspace(disk, options);
  const check = (path) => {
    const analysis = workspace.analyse(path);
    if ("error" in analysis) throw new Error(analysis.error);
    return {
      statuses: analysis.units.flatMap(({ values }) => values.map(({ status }) => status)),
      alarms: diagnosticsOf(workspace, analysis).filter(({ severity }) => severity !== "hint"),
    };
  };
  return { workspace, check };
}
