// The disk, remembering what was read so that it can tell what has changed since. Editors do not report everything:
// some watch nothing, none watches library folders, and a folder that moves is one event.

import { statSync } from "node:fs";
import { isBuildFile, kindOf } from "../project/names";
import type { FileSystem, FolderEntry } from "../project/reader";
import { disk, isSkippedFolder } from "./files";

/** Some file systems keep times no finer than this, so a younger stamp may outlast a change. */
const COARSEST_CLOCK_MS = 2000;

interface Listing {
  readonly entries: FolderEntry[];
  /** Absent when the folder must be listed to tell. */
  readonly stamp: string | undefined;
}

function stampOf(path: string, leastAge: number = -Infinity): string | undefined {
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    if (!status || Date.now() - status.ctimeMs < leastAge) return undefined;
    return `${status.ino} ${status.size} ${status.ctimeMs} ${status.mtimeMs}`;
  } catch {
    return undefined;
  }
}

function listingOf(folder: string): Listing {
  return { stamp: stampOf(folder, COARSEST_CLOCK_MS), entries: disk.list(folder) };
}

export class WatchedDisk implements FileSystem {
  private readonly files = new Map<string, string | undefined>();
  private readonly folders = new Map<string, Listing>();
  readonly join = disk.join;
  readonly folderOf = disk.folderOf;
  readonly realPath = disk.realPath;

  read(path: string): Uint8Array | undefined {
    if (!this.files.has(path)) this.files.set(path, stampOf(path));
    return disk.read(path);
  }

  list(folder: string): FolderEntry[] {
    const listing = listingOf(folder);
    if (!this.folders.has(folder)) this.folders.set(folder, listing);
    return listing.entries;
  }

  /** False when nothing that was read can depend on the path. */
  hasLookedAt(path: string): boolean {
    return this.files.has(path) || this.folders.has(path) || this.folders.has(disk.folderOf(path));
  }

  /** The files and folders that have changed, come or gone since they were read or since the last call. */
  changes(isWanted: (path: string) => boolean = () => true): string[] {
    const changed = new Set<string>();
    for (const [path, stamp] of this.files) {
      const now = isWanted(path) ? stampOf(path) : stamp;
      if (now !== stamp) changed.add(path);
      this.files.set(path, now);
    }
    for (const [folder, before] of this.folders) {
      if (!isWanted(folder) || (before.stamp !== undefined && before.stamp === stampOf(folder))) continue;
      const now = listingOf(folder);
      for (const name of [...namesOnlyIn(before, now), ...namesOnlyIn(now, before)])
        changed.add(disk.join(folder, name));
      this.folders.set(folder, now);
    }
    return [...changed];
  }
}

function matters({ name, isFolder }: FolderEntry): boolean {
  return isFolder ? !isSkippedFolder(name) : !!kindOf(name) || isBuildFile(name) || /\.(cmi|resi?|rei?)$/.test(name);
}

function namesOnlyIn(listing: Listing, other: Listing): string[] {
  const shared = new Set(other.entries.map(({ name }) => name));
  return listing.entries.filter((entry) => !shared.has(entry.name) && matters(entry)).map(({ name }) => name);
}
