// All file access of the project layer. It reads each folder and file once, and notes what is wrong with them.

import { decodeSource } from "../syntax/decode";
import type { Span } from "../syntax/tree";
import type { ProjectProblem } from "./graph";
import { baseName } from "./names";
import type { Sexp } from "./sexp";
import { parseSexps } from "./sexp";

export interface FolderEntry {
  name: string;
  isFolder: boolean;
  isLink?: boolean;
}

/** The only way in which the engine touches the outside. Paths are absolute and use the platform's separator. */
export interface FileSystem {
  read(path: string): Uint8Array | undefined;
  list(folder: string): FolderEntry[];
  join(folder: string, name: string): string;
  folderOf(path: string): string;
  /** The path without symbolic links. Absent where there are none. */
  realPath?(path: string): string;
}

export class Reader {
  /** The first fault of each file. */
  readonly problems = new Map<string, ProjectProblem>();
  private readonly listings = new Map<string, Map<string, FolderEntry>>();
  private readonly realPaths = new Map<string, string>();
  private readonly texts = new Map<string, string | undefined>();

  constructor(
    readonly files: FileSystem,
    /** The text of a file that is open in the editor. */
    private readonly unsaved: (path: string) => string | undefined,
  ) {}

  entries(folder: string): ReadonlyMap<string, FolderEntry> {
    let entries = this.listings.get(folder);
    if (!entries) this.listings.set(folder, (entries = new Map(this.files.list(folder).map((one) => [one.name, one]))));
    return entries;
  }

  has(folder: string, name: string): boolean {
    return this.entries(folder).get(name)?.isFolder === false;
  }

  hasFolder(folder: string, name: string): boolean {
    return this.entries(folder).get(name)?.isFolder === true;
  }

  /** The same as `has`, for a folder that is of no other interest and may be huge. */
  exists(folder: string, name: string): boolean {
    return this.text(this.files.join(folder, name)) !== undefined;
  }

  /** Without the hidden ones. */
  foldersIn(folder: string): string[] {
    const inner = [...this.entries(folder).values()].filter(({ name, isFolder }) => isFolder && !name.startsWith("."));
    return inner.map(({ name }) => this.files.join(folder, name));
  }

  /** Whether the file was there when its folder was read. */
  hasListed(path: string): boolean {
    return this.listings.get(this.files.folderOf(path))?.get(baseName(path))?.isFolder === false;
  }

  hasRead(path: string): boolean {
    return this.texts.has(this.realPath(path));
  }

  resolve(folder: string, path: string): string {
    return /^([\\/]|[a-z]:[\\/])/i.test(path) ? this.files.join(path, ".") : this.files.join(folder, path);
  }

  realPath(path: string): string {
    let real = this.realPaths.get(path);
    if (real === undefined) this.realPaths.set(path, (real = this.files.realPath?.(path) ?? path));
    return real;
  }

  /** The folder and those around it, innermost first. */
  ancestors(folder: string): string[] {
    const parent = this.files.folderOf(folder);
    return parent === folder ? [folder] : [folder, ...this.ancestors(parent)];
  }

  text(path: string): string | undefined {
    const real = this.realPath(path);
    if (!this.texts.has(real)) this.texts.set(real, this.unsaved(real) ?? this.decode(path));
    return this.texts.get(real);
  }

  private decode(path: string): string | undefined {
    const bytes = this.files.read(path);
    const decoded = bytes && decodeSource(bytes);
    if (!decoded || "text" in decoded) return decoded?.text;
    this.problems.set(path, { file: path, at: { start: 0, end: 0 }, message: decoded.error, text: "" });
    return undefined;
  }

  /** As much of the file as can be made out. */
  sexps(path: string): Sexp[] {
    const { sexps, fault } = parseSexps(this.text(path) ?? "");
    if (fault) this.complain(path, fault.at, fault.message);
    return sexps;
  }

  complain(file: string, { start, end }: Span, message: string): void {
    if (!this.problems.has(file))
      this.problems.set(file, { file, at: { start, end }, message, text: this.text(file) ?? "" });
  }
}
