// Finds the file of a module by its name. It reads folders and never files.

import type { FileSystem, WorkspaceOptions } from "./analysis";
import type { SourceKind } from "./names";
import { baseName, kindOf, moduleNameOf } from "./names";

/** A file, or a sentence that says why none can be chosen. */
export type Location = { file: string } | { reason: string };

interface Listing {
  /** The files that could give each module, sorted. */
  readonly modules: Map<string, string[]>;
  readonly folders: string[];
}

const SKIPPED = /^(_build|_opam|node_modules|\..*)$/;
const OCAML_FILE = /\.(ml|mli|mll|mly|mlp)$/;
const MOST_FOLDERS = 50_000;
/** Where OCaml 5 keeps the libraries that OCaml 4 had beside the standard one. */
const LIBRARY_FOLDERS = ["unix", "str", "threads", "dynlink", "runtime_events"];
/** The heart of the standard library. No distant file can stand in for these. */
const RESERVED = new Set(["Stdlib", "CamlinternalFormatBasics"]);

function stem(file: string): string {
  return file.slice(0, file.lastIndexOf("."));
}

/** False for what a module is generated from, such as `parser.mly` or `compat.cppo.ml`. */
function isSource(file: string): boolean {
  return kindOf(file) !== undefined && baseName(file).split(".").length === 2;
}

function twoModules(name: string, files: readonly string[]): Location {
  const more = files.length > 2 ? `, and ${files.length - 2} more` : "";
  return { reason: `Module ${name} could be ${files[0]} or ${files[1]}${more}, so it is treated as dynamic.` };
}

/** One module's files: the interface if there is one. Several modules' files: none. */
function choose(name: string, files: readonly string[]): Location | undefined {
  if (!files.length) return undefined;
  const sources = files.filter(isSource);
  if (!sources.length) return { reason: `Module ${name} is generated from ${files[0]}, so it is treated as dynamic.` };
  const interfaces = new Set(sources.filter((file) => kindOf(file) === "mli").map(stem));
  const distinct = sources.filter((file) => kindOf(file) === "mli" || !interfaces.has(stem(file)));
  return distinct.length === 1 ? { file: distinct[0] } : twoModules(name, distinct);
}

export class Finder {
  private readonly listings = new Map<string, Listing>();
  private underRoots: { folders: Set<string>; modules: Map<string, string[]> } | undefined;
  private installed: { folder: string | undefined } | undefined;

  constructor(
    private readonly files: FileSystem,
    private readonly options: WorkspaceOptions,
    /** Open documents count as files, saved or not. */
    private readonly documents: ReadonlySet<string>,
  ) {}

  /** An unsaved document has a URI for its key, and no folder. */
  folderOf(file: string): string | undefined {
    return /^[a-z][a-z0-9+.-]+:/i.test(file) ? undefined : this.files.folderOf(file);
  }

  forgetFolders(): void {
    this.listings.clear();
    this.underRoots = undefined;
  }

  forgetStandardLibrary(): void {
    this.installed = undefined;
  }

  /** True when the file is known to have been there when its folder was read. */
  hasSeen(file: string): boolean {
    return (
      this.listings
        .get(this.folderOf(file) ?? "")
        ?.modules.get(moduleNameOf(file))
        ?.includes(file) ?? false
    );
  }

  private listing(folder: string): Listing {
    let listing = this.listings.get(folder);
    if (listing) return listing;
    this.listings.set(folder, (listing = { modules: new Map(), folders: [] }));
    const paths = new Set([...this.documents].filter((file) => this.folderOf(file) === folder && kindOf(file)));
    for (const { name, isFolder } of this.files.list(folder)) {
      if (isFolder && !SKIPPED.test(name)) listing.folders.push(this.files.join(folder, name));
      else if (!isFolder && (OCAML_FILE.test(name) || kindOf(name))) paths.add(this.files.join(folder, name));
    }
    for (const path of [...paths].sort()) {
      const name = moduleNameOf(path);
      listing.modules.set(name, [...(listing.modules.get(name) ?? []), path]);
    }
    return listing;
  }

  private project(): { folders: Set<string>; modules: Map<string, string[]> } {
    if (this.underRoots) return this.underRoots;
    const folders = new Set(this.options.roots);
    const modules = new Map<string, string[]>();
    for (const folder of folders) {
      const listing = this.listing(folder);
      if (folders.size < MOST_FOLDERS) for (const inner of listing.folders) folders.add(inner);
      if (this.holdsStandardLibrary(folder)) continue;
      for (const [name, paths] of listing.modules) modules.set(name, [...(modules.get(name) ?? []), ...paths].sort());
    }
    return (this.underRoots = { folders, modules });
  }

  sourceFiles(): string[] {
    const listed = [...this.project().folders].flatMap((folder) => [...this.listing(folder).modules.values()].flat());
    return [...new Set([...listed.filter(kindOf), ...this.documents])].sort();
  }

  holdsStandardLibrary(folder: string | undefined): boolean {
    const has = (name: string): boolean => this.filesIn(folder, name, "ml").some((file) => kindOf(file) === "mli");
    return [...RESERVED].every(has);
  }

  installedFolder(): string | undefined {
    return (this.installed ??= { folder: this.options.standardLibrary() }).folder;
  }

  /** A file that lies in a copy of the standard library uses that copy. */
  standardFolder(file: string): string | undefined {
    const own = this.folderOf(file);
    if (this.holdsStandardLibrary(own)) return own;
    const folder = this.installedFolder();
    return this.filesIn(folder, "Stdlib", "ml").length ? folder : undefined;
  }

  private filesIn(folder: string | undefined, name: string, kind: SourceKind): string[] {
    const files = (folder !== undefined && this.listing(folder).modules.get(name)) || [];
    return files.filter((file) => (kindOf(file) === "venn") === (kind === "venn"));
  }

  /** The interface beside an implementation. */
  interfaceOf(file: string): string | undefined {
    return this.filesIn(this.folderOf(file), moduleNameOf(file), "ml").find((other) => other === `${file}i`);
  }

  inStandardLibrary(from: string, written: string): Location | undefined {
    const folder = this.standardFolder(from);
    if (folder === undefined) return undefined;
    const name = moduleNameOf(written.replace(/^Stdlib__/, ""));
    const inner = this.listing(folder).folders.filter((one) => LIBRARY_FOLDERS.includes(baseName(one)));
    const files = [folder, ...inner].map((one) => this.filesIn(one, name, "ml")).find((found) => found.length);
    return choose(name, files?.filter((file) => stem(file) !== stem(from)) ?? []);
  }

  isLibrary(file: string): boolean {
    const folder = this.folderOf(file);
    if (folder === undefined || this.project().folders.has(folder)) return false;
    const standard = LIBRARY_FOLDERS.includes(baseName(folder)) ? this.files.folderOf(folder) : folder;
    return this.options.includes.includes(folder) || this.holdsStandardLibrary(standard);
  }

  private searchesRoots(folder: string | undefined): boolean {
    return folder === undefined || !this.options.includes.includes(folder) || this.project().folders.has(folder);
  }

  /** Beside the file, else under the roots, else in an included folder. The file itself is never the answer. */
  inProject(from: string, kind: SourceKind, name: string, isStandard: () => boolean): Location | undefined {
    const folder = this.folderOf(from);
    if (kind !== "venn" && this.holdsStandardLibrary(folder)) return undefined;
    // A project may have a `stdlib.ml` of its own, but copies of the real one's files only repeat it.
    const isReserved = kind !== "venn" && RESERVED.has(name);
    if (isReserved && this.filesIn(folder, "CamlinternalFormatBasics", kind).length) return undefined;
    const usable = (file: string): boolean =>
      stem(file) !== stem(from) && (kindOf(file) === "venn") === (kind === "venn");
    const sibling = choose(name, this.filesIn(folder, name, kind).filter(usable));
    if (sibling || isReserved) return sibling;
    const included = this.options.includes
      .filter((one) => !this.holdsStandardLibrary(one))
      .map((one) => choose(name, this.filesIn(one, name, kind).filter(usable)))
      .find((found) => found);
    // A file that names itself means a library's module, and not one that happens to lie elsewhere in the project.
    if (name === moduleNameOf(from) || !this.searchesRoots(folder)) return included;
    const candidates = this.project().modules.get(name)?.filter(usable) ?? [];
    if (!candidates.some(isSource) && (!candidates.length || isStandard())) return included;
    const distant = choose(name, candidates);
    if (!distant || "reason" in distant) return included ?? distant;
    // Only the build knows whether a distant `list.ml` hides the standard one.
    return isStandard() ? (included ?? twoModules(name, [distant.file, "the standard library's"])) : distant;
  }

  /** The names that might be modules for the file. */
  namesAround(from: string): string[] {
    const folders = [this.folderOf(from), ...this.options.includes].filter((folder) => folder !== undefined);
    const lists = [...folders.map((folder) => this.listing(folder).modules), this.project().modules];
    return [...new Set(lists.flatMap((modules) => [...modules.keys()]))].filter((name) => /^[A-Z][\w']*$/.test(name));
  }
}
