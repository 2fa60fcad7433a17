// The disk, remembering what was read so that it can tell what has changed since. Editors do not report everything:
// some watch nothing, none watches library folders, and a folder that moves is one event.

import { statSync } from "node:fs";
import type { FileSystem } from "../workspace/analysis";
import { disk, isSkippedFolder } from "./files";
import { kindOf } from "../project/names";

type Listing = ReturnType<FileSystem["list"]>;

function stampOf(path: string): string | undefined {
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    return status && `${status.ino} ${status.size} ${status.ctimeMs} ${status.mtimeMs}`;
  } catch {
    return undefined;
  }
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

  list(folder: string): Listing {
    const listing = disk.list(folder);
    if (!this.folders.has(folder)) this.folders.set(folder, listing);
    return listing;
  }

  /** False when nothing that was read can depend on the path. */
  hasLookedAt(path: string): boolean {
    return this.files.has(path) || this.folders.has(path) || this.folders.has(disk.folderOf(path));
  }

  /** The source files and folders that have changed, come or gone since they were read or since the last call. */
  changes(): string[] {
    const changed = new Set<string>();
    for (const [path, stamp] of this.files) {
      const now = stampOf(path);
      if (now !== stamp) changed.add(path);
      this.files.set(path, now);
    }
    for (const [folder, before] of this.folders) {
      const now = disk.list(folder);
      for (const name of [...namesOnlyIn(before, now), ...namesOnlyIn(now, before)])
        changed.add(disk.join(folder, name));
      this.folders.set(folder, now);
    }
    return [...changed];
  }
}

function namesOnlyIn(listing: Listing, other: Listing): string[] {
  const shared = new Set(other.map(({ name }) => name));
  return listing
    .filter(({ name, isFolder }) => !shared.has(name) && (isFolder ? !isSkippedFolder(name) : kindOf(name)))
    .map(({ name }) => name);
}
