// The way into this layer: which project a file belongs to. One instance stands for one state of the disk and the
// editor, and reads only as much as it is asked about.

import { DuneWorkspace } from "./dune/workspace";
import type { Member, ProjectProblem } from "./graph";
import { Installed } from "./installed/installed";
import type { ToolchainOptions } from "./installed/toolchain";
import { findToolchain } from "./installed/toolchain";
import { baseName, isPath, kindOf, writtenFileOf } from "./names";
import type { FileSystem } from "./reader";
import { Reader } from "./reader";
import { viewOf } from "./visibility";

export interface ProjectOptions extends ToolchainOptions {
  readonly roots: readonly string[];
}

/** What the editor holds that the disk may not. */
export interface Unsaved {
  /** The open source files. */
  readonly sources: ReadonlySet<string>;
  /** The texts of the open dune files, lexers and grammars. */
  readonly buildFiles: ReadonlyMap<string, string>;
  /** For a file that was reached through a link, a folder of the project that builds it. */
  readonly linkedFrom: Map<string, string>;
}

export class Projects {
  readonly reader: Reader;
  private readonly workspaces = new Map<string, DuneWorkspace>();
  private readonly workspacesAround = new Map<string, DuneWorkspace | undefined>();
  private readonly members = new Map<string, Member | undefined>();
  private readonly installations = new Map<string, Installed>();
  private readonly installationsFor = new Map<string | undefined, Installed>();

  constructor(
    files: FileSystem,
    private readonly options: ProjectOptions,
    private readonly unsaved: Unsaved,
  ) {
    this.reader = new Reader(files, (path) => unsaved.buildFiles.get(path));
  }

  /** What is installed for the files of a folder. */
  installedFor(folder: string | undefined): Installed {
    let installed = this.installationsFor.get(folder);
    if (installed) return installed;
    const toolchain = findToolchain(this.reader, this.options, folder ?? this.options.roots.at(0));
    const places = JSON.stringify(toolchain.searchPath);
    installed = this.installations.get(places) ?? new Installed(this.reader, toolchain);
    this.installations.set(places, installed);
    this.installationsFor.set(folder, installed);
    return installed;
  }

  /** The folders that dune could take for its root, the one that it prefers first. */
  rootsAround(folder: string): string[] {
    const { reader } = this;
    const around = reader.ancestors(folder);
    // Dune copies a project's `dune-project` into `_build`.
    const outermostFirst = around.slice(around.findLastIndex((one) => baseName(one) === "_build") + 1).reverse();
    const having = (file: string): string[] => outermostFirst.filter((one) => reader.exists(one, file));
    const marked = [...having("dune-workspace"), ...having("dune-project")];
    const outermost = marked.length ? undefined : having("dune").at(0);
    if (outermost === undefined) return [...new Set(marked)];
    // Early versions of dune need no dune-project. They are run in the folder that is open, or that has the opam files.
    const parent = reader.files.folderOf(outermost);
    const hasPackage = [...reader.entries(parent).keys()].some((name) => /.\.opam$/.test(name));
    const isRoot = (one: string): boolean =>
      one === (hasPackage ? parent : outermost) || this.options.roots.includes(one);
    return outermostFirst.filter(isRoot).slice(0, 1);
  }

  private workspaceAt(root: string): DuneWorkspace {
    const { reader, unsaved } = this;
    const unsavedIn = (folder: string): string[] =>
      [...unsaved.sources].filter((file) => isPath(file) && reader.files.folderOf(file) === folder).map(baseName);
    let workspace = this.workspaces.get(root);
    if (!workspace)
      this.workspaces.set(root, (workspace = new DuneWorkspace(reader, root, this.installedFor(root), unsavedIn)));
    return workspace;
  }

  /** A project in a folder that the one around it passes over, such as a test's fixture, stands alone. */
  workspaceAround(folder: string): DuneWorkspace | undefined {
    if (!this.workspacesAround.has(folder)) {
      const roots = this.rootsAround(folder);
      const root = roots.find((one) => this.workspaceAt(one).tree.realPaths.has(roots[roots.length - 1]));
      this.workspacesAround.set(folder, root === undefined ? undefined : this.workspaceAt(root));
    }
    return this.workspacesAround.get(folder);
  }

  /** The folder of the installed package that holds this one. A META file among sources that are not built makes none. */
  private packageAround(folder: string): string | undefined {
    const { reader } = this;
    if (reader.has(folder, "stdlib.mli")) return undefined;
    const { searchPath } = this.installedFor(folder).toolchain;
    const isCompiled = (): boolean => [...reader.entries(folder).keys()].some((name) => name.endsWith(".cmi"));
    for (const one of reader.ancestors(folder)) {
      if (reader.exists(one, "dune-package") || (reader.exists(one, "META") && isCompiled())) return one;
      if (reader.exists(one, "dune-project")) break;
      if (searchPath.some((place) => place.folder === reader.files.folderOf(one))) return one;
    }
    return undefined;
  }

  /** Where a file stands in the graph. Nothing for a loose file. */
  memberOf(key: string): Member | undefined {
    if (!this.members.has(key))
      this.members.set(key, isPath(key) && kindOf(key) !== "venn" ? this.search(key) : undefined);
    return this.members.get(key);
  }

  private search(key: string): Member | undefined {
    const folder = this.reader.files.folderOf(writtenFileOf(key));
    // Through a link, a project can build a file that lies in another. The one that the user has open decides.
    const starts = [...this.options.roots, this.unsaved.linkedFrom.get(key) ?? folder, folder];
    for (const start of starts) {
      const member = this.workspaceAround(start)?.members.get(key);
      if (member) return member;
    }
    for (const { members } of [...this.workspaces.values(), ...this.installations.values()])
      if (members.has(key)) return members.get(key);
    const packageFolder = this.packageAround(folder);
    return packageFolder === undefined ? undefined : this.installedFor(folder).memberIn(packageFolder, key);
  }

  /** The names of the modules that stanzas make of a source file, or of copies of it. */
  namesOf(file: string): string[] {
    return this.duneWorkspaces.flatMap(({ moduleNames }) => moduleNames.get(file) ?? []);
  }

  /** The compiler's own sources list theirs among their libraries. */
  standardLibraryOf(key: string): string | undefined {
    const component = this.memberOf(key)?.component;
    const own =
      component && [...viewOf(component).libraries].find(({ wrapper, stanza }) => stanza && wrapper === "Stdlib");
    if (component) return own?.folder ?? component.standardLibrary;
    return this.installedFor(isPath(key) ? this.reader.files.folderOf(key) : undefined).standardLibrary;
  }

  /** The real path. A link that gives a loose file another name stays a file of its own. */
  keyOf(path: string): string {
    if (!isPath(path)) return path;
    const { reader } = this;
    const written = reader.files.folderOf(path);
    const [inPlace, real] = [reader.files.join(reader.realPath(written), baseName(path)), reader.realPath(path)];
    if (real === path || !kindOf(path)) return real;
    const file = kindOf(real) === kindOf(path) ? real : inPlace;
    const around = kindOf(file) === "venn" ? [] : reader.ancestors(written).map((folder) => reader.realPath(folder));
    const building = around.find((folder) => this.workspaceAround(folder)?.members.has(file));
    if (building) this.unsaved.linkedFrom.set(file, building);
    // Where the disk ignores case, the real name may differ in case alone.
    return building || baseName(file).toLowerCase() === baseName(path).toLowerCase() ? file : inPlace;
  }

  /** Those that have been read. */
  get duneWorkspaces(): DuneWorkspace[] {
    return [...this.workspaces.values()];
  }

  /** The faults of the files that have been read. */
  get problems(): ProjectProblem[] {
    return [...this.reader.problems.values()];
  }
}
