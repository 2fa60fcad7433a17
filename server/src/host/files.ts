// The disk, as the workspace sees it.

import { existsSync, readdirSync, readFileSync, realpathSync, statSync, type Dirent } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { FileSystem, FolderEntry } from "../project/reader";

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

function list(folder: string): FolderEntry[] {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
  return entries
    .map((entry) => {
      const { name } = entry;
      const isLink = entry.isSymbolicLink();
      return { name, isLink, isFolder: isLink ? isFolder(join(folder, name)) : entry.isDirectory() };
    })
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** A file that is not saved yet lies in its folder's real place. */
function realPath(path: string): string {
  if (!existsSync(path)) return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

export const disk = { read, list, join, folderOf: dirname, realPath } satisfies FileSystem;

/** Build output, installed packages and hidden folders. */
export function isSkippedFolder(name: string): boolean {
  return name === "_build" || name === "_opam" || name === "node_modules" || name.startsWith(".");
}
