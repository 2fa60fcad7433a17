// From the paths on the command line to the files to check.

import { accessSync, constants, existsSync, readSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { disk, isFolder, isSkippedFolder, kindOf } from "../host/files";
import { pause } from "./output";

export const STANDARD_INPUT = "-";

export interface Input {
  /** As the user would write it. */
  path: string;
  /** The workspace's key. */
  file: string;
  isStandardInput?: boolean;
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

function expand(path: string): Input[] {
  const error = obstacle(path);
  if (error || !isFolder(path)) return [{ path, file: resolve(path), error }];
  return disk
    .list(path)
    .filter(({ name, isFolder }) => (isFolder ? !isSkippedFolder(name) : !name.startsWith(".") && kindOf(name)))
    .flatMap(({ name }) => expand(join(path, name)));
}

/** Each file once, in the order given. `stdinName` is the path that standard input stands for. */
export function inputsOf(paths: string[], stdinName: string): Input[] {
  const inputs = paths.flatMap((path): Input[] => {
    if (path === STANDARD_INPUT) return [{ path: stdinName, file: resolve(stdinName), isStandardInput: true }];
    const found = expand(path);
    return found.length > 0 ? found : [{ path, file: resolve(path), error: "It holds no .venn, .ml or .mli file." }];
  });
  const distinct = new Map<string, Input>();
  for (const input of inputs) if (input.isStandardInput || !distinct.has(input.file)) distinct.set(input.file, input);
  return [...distinct.values()];
}

function projectOf(folder: string): string | undefined {
  if (existsSync(join(folder, "dune-project"))) return folder;
  return dirname(folder) === folder ? undefined : projectOf(dirname(folder));
}

/** Where modules are looked for: the dune project around each path, else the path itself if it is a folder. */
export function rootsOf(paths: string[]): string[] {
  const roots = paths
    .map((path) => resolve(path))
    .flatMap((path) => (isFolder(path) ? (projectOf(path) ?? path) : (projectOf(dirname(path)) ?? [])));
  return [...new Set(roots)];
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
