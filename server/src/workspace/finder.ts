// Finds a module by its name, for a file that no stanza builds, and finds the standard library's. It reads no source.

import type { SourceKind } from "../project/names";
import { baseName, isPath, kindOf, moduleNameOf, writtenFileOf } from "../project/names";
import type { Projects } from "../project/projects";
import { providersOf } from "../project/providers";
import { isBesideStandardLibrary } from "../project/standard-modules";
import type { Target } from "../project/visibility";
import { entriesOf } from "../project/visibility";
import type { FileSystem, WorkspaceOptions } from "./analysis";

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
  private readonly standardFolders = new Map<string, string | undefined>();

  constructor(
    private readonly files: FileSystem,
    private readonly options: WorkspaceOptions,
    /** Open documents count as files, saved or not. */
    private readonly documents: ReadonlySet<string>,
    private readonly graph: Projects,
  ) {}

  /** An unsaved document has no folder. */
  folderOf(file: string): string | undefined {
    return isPath(file) ? this.files.folderOf(writtenFileOf(file)) : undefined;
  }

  private listing(folder: string): Listing {
    let listing = this.listings.get(folder);
    if (listing) return listing;
    this.listings.set(folder, (listing = { modules: new Map(), folders: [] }));
    const paths = new Set([...this.documents].filter((file) => this.folderOf(file) === folder && kindOf(file)));
    for (const { name, isFolder, isLink } of this.graph.reader.entries(folder).values()) {
      const path = this.files.join(folder, name);
      // Links to folders are left out, since they can form a cycle.
      if (isFolder && !isLink && !SKIPPED.test(name)) listing.folders.push(path);
      else if (!isFolder && (OCAML_FILE.test(name) || kindOf(name))) paths.add(isLink ? this.graph.keyOf(path) : path);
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
      for (const [name, paths] of listing.modules)
        modules.set(name, [...new Set([...(modules.get(name) ?? []), ...paths])].sort());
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

  /** A file that lies in a copy of the standard library uses that copy. */
  standardFolder(file: string): string | undefined {
    if (!this.standardFolders.has(file)) {
      const own = this.folderOf(file);
      // Were the installed `Unix` to keep its own when another is chosen, there would be two `in_channel`s.
      const isGuest = isBesideStandardLibrary(moduleNameOf(file)) && own === this.compilerFolder(file);
      const folder = this.holdsStandardLibrary(own) && !isGuest ? own : this.graph.standardLibraryOf(file);
      this.standardFolders.set(file, this.filesIn(folder, "Stdlib", "ml").length ? folder : undefined);
    }
    return this.standardFolders.get(file);
  }

  private compilerFolder(file: string): string | undefined {
    return this.graph.installedFor(this.folderOf(file)).toolchain.compilerFolder;
  }

  private filesIn(folder: string | undefined, name: string, kind: SourceKind): string[] {
    const files = (folder !== undefined && this.listing(folder).modules.get(name)) || [];
    // OCaml 4's old `bigarray` library installs a one-line interface over the standard one, which refers back to it.
    const isOverwritten = name === "Bigarray" && !!folder && this.graph.reader.has(folder, "bigarray.cma");
    return files.filter(
      (file) => (kindOf(file) === "venn") === (kind === "venn") && !(isOverwritten && kindOf(file) === "mli"),
    );
  }

  /** The interface beside an implementation. */
  interfaceOf(file: string): string | undefined {
    return this.filesIn(this.folderOf(file), moduleNameOf(file), "ml").find((other) => other === `${file}i`);
  }

  private libraryFoldersIn(standard: string): string[] {
    return this.listing(standard).folders.filter((one) => LIBRARY_FOLDERS.includes(baseName(one)));
  }

  inStandardLibrary(from: string, written: string): Location | undefined {
    const folder = this.standardFolder(from);
    if (folder === undefined) return undefined;
    const name = moduleNameOf(written.replace(/^Stdlib__/, ""));
    // OCaml's sources keep these far from the standard library, so the installed ones stand in.
    const installed = (isBesideStandardLibrary(name) && this.compilerFolder(from)) || [];
    const places = [folder, installed].flat().flatMap((one) => [one, ...this.libraryFoldersIn(one)]);
    const files = places.map((one) => this.filesIn(one, name, "ml")).find((found) => found.length);
    return choose(name, files?.filter((file) => stem(file) !== stem(from)) ?? []);
  }

  isLibrary(file: string, isInstalled: boolean): boolean {
    const folder = this.folderOf(file);
    if (folder === undefined || this.project().folders.has(folder)) return false;
    const standard = LIBRARY_FOLDERS.includes(baseName(folder)) ? this.files.folderOf(folder) : folder;
    return isInstalled || this.options.includes.includes(folder) || this.holdsStandardLibrary(standard);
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
    const included = this.inIncluded(from, name, kind);
    // A file that names itself means a library's module, and not one that happens to lie elsewhere in the project.
    if (name === moduleNameOf(from) || !this.searchesRoots(folder)) return included;
    const candidates = this.project().modules.get(name)?.filter(usable) ?? [];
    if (!candidates.some(isSource) && (!candidates.length || isStandard())) return included;
    const distant = choose(name, candidates);
    if (!distant || "reason" in distant) return included ?? distant;
    // Only the build knows whether a distant `list.ml` hides the standard one.
    return isStandard() ? (included ?? twoModules(name, [distant.file, "the standard library's"])) : distant;
  }

  inIncluded(from: string, name: string, kind: SourceKind = "ml"): Location | undefined {
    const others = (folder: string): string[] =>
      this.filesIn(folder, name, kind).filter((file) => stem(file) !== stem(from));
    return this.options.includes
      .filter((folder) => !this.holdsStandardLibrary(folder))
      .map((folder) => choose(name, others(folder)))
      .find((found) => found);
  }

  /** The one installed library that has the module, or the one that is named after it. */
  amongInstalled(from: string, name: string): Target | Location | undefined {
    // The compiler's modules have names that any project may have, such as `Config` and `Types`.
    const all = providersOf(this.graph, name, this.folderOf(from)).filter(
      ({ names }) => !/^(compiler-libs|ocamldoc)/.test(names[0]),
    );
    const named = all.filter(({ names }) => names[0].replace(/\W/g, "_") === name.toLowerCase());
    const libraries = named.length ? named : all;
    if (libraries.length > 1) return twoModules(name, libraries.map(({ names }) => `the library ${names[0]}'s`).sort());
    return libraries.flatMap(entriesOf).find((entry) => entry.name === name);
  }

  /** The names that might be modules for the file. */
  namesAround(from: string): string[] {
    const folders = [this.folderOf(from), ...this.options.includes].filter((folder) => folder !== undefined);
    const lists = [...folders.map((folder) => this.listing(folder).modules), this.project().modules];
    return [...new Set(lists.flatMap((modules) => [...modules.keys()]))].filter((name) => /^[A-Z][\w']*$/.test(name));
  }
}
