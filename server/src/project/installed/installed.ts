// The libraries of one opam switch or system. A package is read when one of its libraries is first asked for.

import { NO_FLAGS, readFlags } from "../flags";
import type { Component, Flags, Member, Preprocessor } from "../graph";
import { membersOf, NO_PREPROCESSOR } from "../graph";
import { baseName, moduleNameOf } from "../names";
import type { Reader } from "../reader";
import { commandLineOf } from "./command-line";
import { compilerFacts } from "./compiler";
import type { Description } from "./description";
import { standingFor } from "./description";
import { distributedPackage } from "./distributed";
import { readDunePackage } from "./dune-package";
import { readMetaFile } from "./findlib-package";
import { layoutOfFolder, spellingsOf } from "./folder-layout";
import type { Toolchain } from "./toolchain";

/** How far below a package's folder those of its libraries are looked for. */
const DEEPEST_LIBRARY = 3;

export class Installed {
  /** By the workspace's key, for the libraries that have been read. */
  readonly members = new Map<string, Member>();
  private readonly packages = new Map<string, readonly Description[]>();
  private readonly components = new Map<Description, Component>();
  private readonly folders = new Map<string, Description>();
  private facts: Map<string, string> | undefined;

  constructor(
    private readonly reader: Reader,
    readonly toolchain: Toolchain,
  ) {}

  get standardLibrary(): string | undefined {
    return this.toolchain.standardLibrary?.folder;
  }

  get compiler(): ReadonlyMap<string, string> {
    return (this.facts ??= compilerFacts(this.reader, this.standardLibrary, this.toolchain.platform));
  }

  library(name: string): Component | undefined {
    const description = this.packageNamed(name.split(".")[0]).find((one) => one.name === name);
    return description && this.componentOf(description);
  }

  /** The modules of a folder, as a library. A `+` stands for the standard library's folder. */
  folderLibrary(written: string): Component {
    const { reader } = this;
    const standard = this.toolchain.compilerFolder ?? "";
    const folder = written.startsWith("+") ? reader.resolve(standard, written.slice(1)) : written;
    const description = { ...standingFor(written, folder, []), layout: () => layoutOfFolder(reader, folder) };
    if (!this.folders.has(folder)) this.folders.set(folder, description);
    return this.componentOf(this.folders.get(folder) as Description);
  }

  /** The libraries that may have a module of this name. Folders are listed first, so that few packages are read. */
  librariesNear(module: string): Component[] {
    const { reader } = this;
    const files = ["cmi", "mli", "ml"].flatMap((extension) => spellingsOf(module, extension));
    const holds = (folder: string, depth: number): boolean =>
      files.some((file) => reader.has(folder, file)) ||
      (depth < DEEPEST_LIBRARY && reader.foldersIn(folder).some((inner) => holds(inner, depth + 1)));
    const folders = this.toolchain.searchPath.flatMap(({ folder }) => reader.foldersIn(folder));
    const isPackage = (folder: string): boolean => reader.has(folder, "META") || reader.has(folder, "dune-package");
    const names = folders.filter((folder) => holds(folder, isPackage(folder) ? 0 : DEEPEST_LIBRARY)).map(baseName);
    return [...new Set(names)].flatMap((name) => this.librariesOf(name));
  }

  librariesOf(packageName: string): Component[] {
    return this.packageNamed(packageName).map((description) => this.componentOf(description));
  }

  private packageNamed(name: string): readonly Description[] {
    let found = this.packages.get(name);
    if (!found) this.packages.set(name, (found = this.search(name)));
    return found;
  }

  private search(name: string): readonly Description[] {
    const { reader } = this;
    const { searchPath, compilerFolder } = this.toolchain;
    const standard = this.standardLibrary;
    // Another standard library than the installed one goes with its own `unix` and `threads`.
    const preferred = standard === compilerFolder ? [] : distributedPackage(reader, name, standard);
    if (preferred.length) return preferred;
    // The compiler's libraries change with each version, and code chooses among them by the standard library's.
    if (name === "compiler-libs" && standard !== compilerFolder) {
      const [own, other] = [this.compiler, compilerFacts(reader, compilerFolder, {})].map((one) => one.get("version"));
      if (own && other && own.split(".", 2).join() !== other.split(".", 2).join()) return [];
    }
    for (const { folder } of searchPath) {
      const own = reader.hasFolder(folder, name) ? reader.resolve(folder, name) : baseName(folder) === name && folder;
      const found = own ? this.packageIn(own, name) : undefined;
      if (found) return found;
      if (reader.has(folder, `META.${name}`))
        return readMetaFile(reader, reader.resolve(folder, `META.${name}`), name, compilerFolder);
    }
    return distributedPackage(reader, name, compilerFolder);
  }

  private packageIn(folder: string, name: string): Description[] | undefined {
    const { reader } = this;
    const [dune, meta] = ["dune-package", "META"].map(
      (file) => reader.has(folder, file) && reader.resolve(folder, file),
    );
    const standard = this.toolchain.compilerFolder;
    return (dune && readDunePackage(reader, dune)) || (meta ? readMetaFile(reader, meta, name, standard) : undefined);
  }

  /** The place of a file that lies in the folder of a package, which need not be on the search path. */
  memberIn(packageFolder: string, file: string): Member | undefined {
    const { reader } = this;
    const name = baseName(packageFolder);
    const isThere = ({ folder }: Description): boolean =>
      reader.ancestors(reader.realPath(folder)).includes(packageFolder);
    if (!this.packages.has(packageFolder) && !this.packageNamed(name).some(isThere)) {
      const elsewhere = this.packageIn(packageFolder, name) ?? [];
      this.packages.set(packageFolder, elsewhere);
      if (!this.packageNamed(name).length) this.packages.set(name, elsewhere);
    }
    const libraries = this.librariesOf(this.packages.has(packageFolder) ? packageFolder : name);
    // A file that the package does not list, such as dune's module of aliases, still sees the library around it.
    const component = libraries.find(({ folder }) => reader.realPath(folder) === reader.files.folderOf(file));
    const unlisted = component && { component, groups: [], module: { name: moduleNameOf(file) }, source: undefined };
    return this.members.get(file) ?? unlisted;
  }

  private componentOf(description: Description): Component {
    let component = this.components.get(description);
    if (component) return component;
    this.components.set(description, (component = this.describe(description)));
    for (const member of membersOf(component)) {
      const { key } = member.source;
      if (key !== undefined && !this.members.has(key)) this.members.set(key, member);
    }
    return component;
  }

  private describe(description: Description): Component {
    const { name, folder, requires, runtimeLibraries } = description;
    const { wrapper, isAlsoUnwrapped, modules } = description.layout();
    const units = [...modules.keys()].map((one) => (wrapper && one !== wrapper ? `${wrapper}__${one}` : one));
    let line: string[] | undefined;
    let flags: Flags | undefined;
    const commandLine = (): string[] => (line ??= commandLineOf(this.reader, folder, units));
    const siblings = [...this.packages.values()].find((all) => all.includes(description)) ?? [];
    return {
      kind: "library",
      names: [name],
      folder,
      wrapper,
      isAlsoUnwrapped,
      modules,
      requires,
      runtimeLibraries,
      stanza: undefined,
      standardLibrary: this.standardLibrary,
      includedLibraries: [],
      isEnabled: true,
      rootModule: undefined,
      implements: description.implements,
      seesTransitively: true,
      doubt: "it is installed",
      hasAllModules: true,
      get flags(): Flags {
        if (flags) return flags;
        const { opens, warnings, noLabels, noPervasives } = readFlags(commandLine(), (path) => path);
        const isDunes = (module: string): boolean =>
          !!wrapper && (module === wrapper || module.startsWith(`${wrapper}__`));
        return (flags = { ...NO_FLAGS, warnings, noLabels, noPervasives, opens: opens.filter((one) => !isDunes(one)) });
      },
      get preprocessor(): Preprocessor {
        return commandLine().some((word) => /^-ppx?$|\.pp\.mli?$/.test(word)) ? { kind: "unknown" } : NO_PREPROCESSOR;
      },
      library: (other) => {
        const sibling = siblings.find((one) => one.name === other);
        return sibling ? this.componentOf(sibling) : this.library(other);
      },
    };
  }
}
