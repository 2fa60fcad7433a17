// The way into this layer: which project a file belongs to. One instance stands for one state of the disk and the
// editor, and reads only as much as it is asked about.

import { DuneWorkspace } from "./dune/workspace";
import type { Component, Member, ProjectProblem } from "./graph";
import { Installed } from "./installed/installed";
import type { ToolchainOptions } from "./installed/toolchain";
import { findToolchain } from "./installed/toolchain";
import { baseName, isPath, kindOf, writtenFileOf } from "./names";
import type { FileSystem } from "./reader";
import { Reader } from "./reader";
import { entriesOf } from "./visibility";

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

function gives(library: Component, module: string): boolean {
  return entriesOf(library).some(({ name }) => name === module);
}

function needs(library: Component, other: Component): boolean {
  const reached = new Set([library]);
  for (const one of reached) for (const { name } of one.requires) reached.add(one.library(name) ?? one);
  return reached.has(other);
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
    const outermostFirst = this.reader.ancestors(folder).reverse();
    const having = (file: string): string[] => outermostFirst.filter((one) => this.reader.exists(one, file));
    const marked = [...having("dune-workspace"), ...having("dune-project")];
    if (marked.length) return [...new Set(marked)];
    // Early versions of dune need no dune-project, and start from where they are run.
    const [outermost] = having("dune");
    return outermost
      ? [outermostFirst.find((one) => one === outermost || this.options.roots.includes(one)) ?? []].flat()
      : [];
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
  packageAround(folder: string): string | undefined {
    const { reader } = this;
    const ancestors = reader.ancestors(folder);
    const described = ancestors.find((one) => reader.exists(one, "dune-package") || reader.exists(one, "dune-project"));
    if (described) return reader.exists(described, "dune-package") ? described : undefined;
    if (reader.has(folder, "stdlib.mli")) return undefined;
    const { searchPath } = this.installedFor(folder).toolchain;
    const listed = ancestors.find((one) => searchPath.some((place) => place.folder === reader.files.folderOf(one)));
    const isCompiled = (): boolean => [...reader.entries(folder).keys()].some((name) => name.endsWith(".cmi"));
    const withMeta = ancestors.find((one) => reader.exists(one, "META"));
    return withMeta && (withMeta === listed || isCompiled()) ? withMeta : listed;
  }

  /** Where a file stands in the graph. Nothing for a loose file. */
  memberOf(key: string): Member | undefined {
    if (!this.members.has(key))
      this.members.set(key, isPath(key) && kindOf(key) !== "venn" ? this.search(key) : undefined);
    return this.members.get(key);
  }

  private search(key: string): Member | undefined {
    const folder = this.reader.files.folderOf(writtenFileOf(key));
    // A local switch lies inside its project, which says nothing of it.
    const isInSwitch = this.reader.ancestors(folder).some((one) => baseName(one) === "_opam");
    // Through a link, a project can build a file that lies in another. The one that the user has open decides.
    const starts = isInSwitch ? [] : [...this.options.roots, this.unsaved.linkedFrom.get(key) ?? folder, folder];
    for (const start of starts) {
      const member = this.workspaceAround(start)?.members.get(key);
      if (member) return member;
    }
    for (const { members } of [...this.workspaces.values(), ...this.installations.values()])
      if (members.has(key)) return members.get(key);
    return this.installedMember(key, folder);
  }

  private installedMember(file: string, folder: string): Member | undefined {
    const { reader } = this;
    const around = reader.ancestors(folder);
    const prefix = around.findIndex((one) => baseName(one) === "_opam");
    const packageFolder =
      prefix >= 2 && around[prefix - 2] !== folder ? around[prefix - 2] : this.packageAround(folder);
    return packageFolder === undefined ? undefined : this.installedFor(folder).memberIn(packageFolder, file);
  }

  /** The names of the modules that stanzas make of a source file, or of copies of it. */
  namesOf(file: string): string[] {
    return this.duneWorkspaces.flatMap(({ moduleNames }) => moduleNames.get(file) ?? []);
  }

  standardLibraryOf(key: string): string | undefined {
    const member = this.memberOf(key);
    if (member) return member.component.standardLibrary;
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
    return building || baseName(file) === baseName(path) ? file : inPlace;
  }

  /** The files that people write in the dune projects around these folders. */
  sourcesAround(folders: readonly string[]): string[] {
    const workspaces = new Set(folders.flatMap((folder) => this.workspaceAround(folder) ?? []));
    const members = [...workspaces].flatMap((workspace) => [...workspace.members]);
    return members.flatMap(([key, { source }]) =>
      source?.origin.kind === "file" && source.origin.path === key ? key : [],
    );
  }

  /** The sources that dune builds under a folder: each one's path through any links, and its key. */
  sourcesUnder(folder: string): [path: string, key: string][] {
    const { reader } = this;
    const workspace = this.workspaceAround(folder);
    const inside = [...(workspace?.tree.folders.values() ?? [])].filter(({ path }) =>
      reader.ancestors(path).includes(folder),
    );
    return inside.flatMap(({ path, files }) =>
      [...files].flatMap(([name, key]): [string, string][] =>
        workspace?.members.has(key) && kindOf(name) ? [[reader.files.join(path, name), key]] : [],
      ),
    );
  }

  /** Whether a check of `folder` passes over the file, because no stanza builds it. */
  isLeftOut(file: string, folder: string): boolean {
    const { reader } = this;
    if (kindOf(file) === "venn") return false;
    const own = reader.files.folderOf(file);
    const member = this.memberOf(file);
    const workspace = this.workspaceAround(own);
    if (member && !member.component.stanza) return !member.source;
    const outer = reader
      .ancestors(own)
      .findLast((one) => reader.ancestors(one).includes(folder) && this.rootsAround(one).length > 0);
    const deciding = this.workspaceAround(outer ?? folder) ?? workspace;
    if (!deciding?.components.length || deciding.damageAround(own)) return false;
    return !deciding.members.get(file)?.component.isEnabled;
  }

  /** The installed libraries that give a module of this name. Of those that share a folder, the first. */
  providersOf(module: string, folder: string | undefined): Component[] {
    const all = this.installedFor(folder)
      .librariesNear(module)
      .filter((library) => gives(library, module));
    return all.filter((library) => all.find((other) => other.folder === library.folder) === library);
  }

  /** The libraries that would give the module to a stanza that listed them: the workspace's, or else installed ones. */
  librariesToAdd(user: Component, module: string): Component[] {
    const workspace = this.duneWorkspaces.find(({ components }) => components.includes(user));
    const canList = (library: Component): boolean =>
      library !== user && user.library(library.names[0]) === library && !needs(library, user);
    const own = workspace?.components.filter((one) => one.kind === "library" && gives(one, module) && canList(one));
    return own?.length ? own : this.providersOf(module, workspace?.root).filter(canList);
  }

  /** Those that have been read. */
  get duneWorkspaces(): DuneWorkspace[] {
    return [...this.workspaces.values()];
  }

  get searchFolders(): string[] {
    return [...this.installations.values()].flatMap(({ toolchain }) =>
      toolchain.searchPath.map(({ folder }) => folder),
    );
  }

  /** The faults of the files that have been read. */
  get problems(): ProjectProblem[] {
    return [...this.reader.problems.values()];
  }
}
