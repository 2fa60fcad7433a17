// The disk, as the workspace sees it.

import { readdirSync, readFileSync, statSync, type Dirent } from "node:fs";
import { dirname, join } from "node:path";
import type { FileSystem } from "../workspace/analysis";

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function read(path: string): Uint8Array | undefined {
  try {
    // Reading a pipe or a device that has a source file's name would never end.
    return statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

function list(folder: string): { name: string; isFolder: boolean }[] {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
  // Links to folders are left out, since they can form a cycle.
  return entries
    .filter((entry) => !(entry.isSymbolicLink() && isFolder(join(folder, entry.name))))
    .map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

export const disk: FileSystem = { read, list, join, folderOf: dirname };

export type SourceKind = "venn" | "ml" | "mli";

export function kindOf(path: string): SourceKind | undefined {
  return /\.(venn|ml|mli)$/.exec(path)?.[1] as SourceKind | undefined;
}

/** Build output, installed packages and hidden folders. */
export function isSkippedFolder(name: string): boolean {
  return name === "_build" || name === "_opam" || name === "node_modules" || name.startsWith(".");
}
