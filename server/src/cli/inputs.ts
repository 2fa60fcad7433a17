// From the paths on the command line to the files to check.

import { accessSync, constants, readSync, statSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { disk, isFolder, isSkippedFolder } from "../host/files";
import { kindOf } from "../project/names";
import type { FolderEntry } from "../project/reader";
import { isLeftOut, sourcesUnder } from "../project/sources";
import type { Workspace } from "../workspace/analysis";
import { pause } from "./output";

export const STANDARD_INPUT = "-";

export interface Input {
  /** As the user would write it. */
  path: string;
  /** The workspace's key. */
  file: string;
  isStandardInput?: boolean;
  /** It was found in a folder, and no stanza builds it. */
  isLeftOut?: boolean;
  /** Why it cannot be checked. */
  error?: string;
}

const REASONS: Record<string, string> = {
  ENOENT: "There is no such file or folder.",
  ENOTDIR: "There is no such file or folder.",
  EACCES: "Permission to read it is denied.",
};

function obstacle(path: string): string | undefined {
  try {
    accessSync(path, constants.R_OK);
    const status = statSync(path);
    if (status.isDirectory()) return undefined;
    if (!status.isFile()) return "It is not a regular file. Use - to read standard input.";
    return kindOf(path) ? undefined : "Its name does not end in .venn, .ml or .mli.";
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    return REASONS[code] ?? message;
  }
}

function expand(workspace: Workspace, path: string): Input[] {
  const error = obstacle(path);
  if (error) return [{ path, file: resolve(path), error }];
  if (!isFolder(path)) return [{ path, file: workspace.keyOf(resolve(path)) }];
  // Links to folders are left out, since they can form a cycle.
  const isWanted = ({ name, isFolder, isLink }: FolderEntry): unknown =>
    isFolder ? !isLink && !isSkippedFolder(name) : !name.startsWith(".") && kindOf(name);
  return disk
    .list(path)
    .filter(isWanted)
    .flatMap(({ name }) => expand(workspace, join(path, name)));
}

/** With the files that dune builds and the walk does not reach, in a linked folder or one that `dirs` adds. */
function inFolder(workspace: Workspace, path: string): Input[] {
  const { graph } = workspace;
  const folder = disk.realPath(resolve(path));
  const found = expand(workspace, path);
  if (found.every(({ file }) => kindOf(file) === "venn")) return found;
  const unreached = sourcesUnder(graph, folder).map(([written, file]) => ({
    path: join(path, relative(folder, written)),
    file,
  }));
  const all = [...found, ...unreached].map((input) => ({
    ...input,
    isLeftOut: !("error" in input) && isLeftOut(graph, input.file, folder),
  }));
  // Whoever names a folder of scripts or fixtures means them.
  const isMeant = all.every((input) => input.isLeftOut) && graph.workspaceAround(folder)?.root !== folder;
  return isMeant ? found : all;
}

/** Each file once, in the order given. `stdinName` is the path that standard input stands for. */
export function inputsOf(workspace: Workspace, paths: string[], stdinName: string): Input[] {
  const inputs = paths.flatMap((path): Input[] => {
    if (path === STANDARD_INPUT)
      return [{ path: stdinName, file: workspace.keyOf(resolve(stdinName)), isStandardInput: true }];
    const found = isFolder(path) ? inFolder(workspace, path) : expand(workspace, path);
    return found.length > 0 ? found : [{ path, file: resolve(path), error: "It holds no .venn, .ml or .mli file." }];
  });
  const distinct = new Map<string, Input>();
  for (const input of inputs) {
    const earlier = distinct.get(input.file);
    if (!earlier || earlier.isLeftOut || input.isStandardInput) distinct.set(input.file, input);
  }
  return [...distinct.values()];
}

export function readStandardInput(): Uint8Array {
  const chunks: Buffer[] = [];
  const buffer = Buffer.alloc(1 << 16);
  for (let length = -1; length !== 0;) {
    try {
      length = readSync(0, buffer);
      chunks.push(Buffer.from(buffer.subarray(0, length)));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") break;
      if (code !== "EAGAIN") throw error;
      pause();
    }
  }
  return Buffer.concat(chunks);
}
