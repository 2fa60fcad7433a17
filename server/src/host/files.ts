// The disk, as the workspace sees it.

import { readdirSync, readFileSync, realpathSync, statSync, type Dirent } from "node:fs";
import platformPaths, { dirname, join, type PlatformPath } from "node:path";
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

/**
 * `resolveExisting` gives the one spelling of a path that exists, and throws on any other. A file that is not saved
 * yet lies in its folder's real place.
 */
export function realPathIn(paths: PlatformPath, resolveExisting: (path: string) => string, path: string): string {
  try {
    return resolveExisting(path);
  } catch {
    const folder = paths.dirname(path);
    return folder === path ? path : paths.join(realPathIn(paths, resolveExisting, folder), paths.basename(path));
  }
}

/** Only the system's own call gives a name the case that it has on disk, and so makes `c:` and `C:` one. */
function realPath(path: string): string {
  return realPathIn(platformPaths, realpathSync.native, path);
}

export const disk = { read, list, join, folderOf: dirname, realPath } satisfies FileSystem;

/** Build output, installed packages and hidden folders. */
export function isSkippedFolder(name: string): boolean {
  return name === "_build" || name === "_opam" || name === "node_modules" || name.startsWith(".");
}
