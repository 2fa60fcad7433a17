// `venn project`.

import { dirname, resolve } from "node:path";
import { disk, isFolder } from "../host/files";
import { projectReport } from "../ide/project-report";
import { DEFAULT_BUDGET } from "../infer/item";
import { EXIT } from "./check";
import { inputsOf } from "./inputs";
import { complain, harmless, paintFor, STDOUT, write } from "./output";
import { displayed, projectReports } from "./report";
import { TextFormat } from "./text-format";
import { workspaceFor, type LibraryOptions } from "./workspace";

export function showProject(path: string, options: LibraryOptions): number {
  const workspace = workspaceFor([path], options, DEFAULT_BUDGET);
  // A dune file stands for its folder.
  const isDuneFile = /(^|[\\/])dune(-project|-workspace)?$/.test(path) && disk.read(path);
  const subject = isDuneFile ? dirname(path) : path;
  const inputs = inputsOf(workspace, [subject], "stdin.venn");
  if (!isFolder(subject) && inputs[0].error) {
    complain(`${path}: ${inputs[0].error}`);
    return EXIT.unusable;
  }
  const folder = disk.realPath(resolve(isFolder(subject) ? subject : dirname(subject)));
  const files = inputs.filter(({ error }) => !error);
  write(STDOUT, harmless(projectReport(workspace.graph, folder, files, (file) => displayed(file) || file)));
  const format = new TextFormat(paintFor(STDOUT), {});
  const faults = projectReports(workspace);
  write(STDOUT, faults.map((report) => `\n${format.file(report).trimEnd()}\n`).join(""));
  return faults.some(({ diagnostics }) => diagnostics[0].severity === "error") ? EXIT.errors : EXIT.clean;
}
