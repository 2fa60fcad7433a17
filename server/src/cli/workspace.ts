// The workspace of one call of the command.

import { dirname, relative, resolve } from "node:path";
import { disk, isFolder } from "../host/files";
import { thisMachine } from "../host/machine";
import { findStandardLibrary } from "../host/standard-library";
import type { Workspace } from "../workspace/analysis";
import { createWorkspace } from "../workspace/workspace";
import { complain } from "./output";

export interface LibraryOptions {
  include?: string[];
  stdlib?: string;
}

function projectOf(folder: string): string | undefined {
  if (disk.read(disk.join(folder, "dune-project"))) return folder;
  return dirname(folder) === folder ? undefined : projectOf(dirname(folder));
}

/** The nearest dune project around the current folder, or else that folder. */
export function currentProject(): string {
  return relative("", projectOf(resolve()) ?? "") || ".";
}

export function workspaceFor(given: string[], options: LibraryOptions, budget: number): Workspace {
  const paths = given.map((path) => resolve(path));
  const folders = paths.map((path) => (isFolder(path) ? path : dirname(path)));
  // A loose file's modules are looked for in the dune project around it, or else in the folder that was named.
  const roots = [...new Set(paths.flatMap((path, index) => projectOf(folders[index]) ?? (isFolder(path) ? path : [])))];
  return createWorkspace(disk, {
    roots,
    includes: (options.include ?? []).map((folder) => resolve(folder)),
    machine: thisMachine(options.stdlib && resolve(options.stdlib), complain),
    standardLibrary: () => findStandardLibrary([...new Set([...roots, ...folders])]),
    budget,
  });
}
