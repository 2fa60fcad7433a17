// The scope at the top of a file: the project's modules, over the standard library, over what is predefined.

import type { Entry, Namespace } from "../core/entries";
import type { Environment } from "../core/environment";
import { Layer } from "../core/environment";
import type { Found } from "../core/module";
import { Module, unknown } from "../core/module";
import { Opened } from "../core/opened";
import { builtInLibrary, missingModule, predefinedScope } from "../core/prelude";
import { Remembered } from "../core/remembered";
import type { Location } from "./finder";
import type { Project, SourceFile } from "./source-file";

/** `Stdlib` is built from these, so they cannot see it. */
const BEFORE_STDLIB = new Set(["Stdlib", "CamlinternalFormatBasics", "CamlinternalAtomic"]);

function libraryScope(file: SourceFile, project: Project): Environment {
  const predefined = predefinedScope(file.dialect, file.key);
  const installed = file.dialect === "ml" ? project.finder.standardFolder(file.key) : undefined;
  if (installed === undefined) {
    const builtIn = builtInLibrary(file.dialect);
    return new Opened(predefined.with(builtIn), builtIn, false);
  }
  const stdlib = project.finder.inStandardLibrary(file.key, "Stdlib");
  if (!stdlib || "reason" in stdlib || (file.isStandard && BEFORE_STDLIB.has(file.name))) return predefined;
  const provider = project.fileAt(stdlib.file);
  provider.dependants.add(file);
  return new Opened(predefined, provider.module, false);
}

/** It remembers its answers, and lasts until something that the file uses is changed. */
export class FileScope extends Layer {
  private readonly modules = new Map<string, Found>();

  constructor(
    private readonly file: SourceFile,
    private readonly project: Project,
  ) {
    super(new Remembered(libraryScope(file, project)));
  }

  override lookup(space: Namespace, name: string): Found {
    if (space !== "module") return super.lookup(space, name);
    let found = this.modules.get(name);
    if (found) return found;
    found = this.findModule(name);
    // A cycle that is met after the file's own pass is another file's affair, and passes with it.
    if (found && (found.kind !== "unknown" || this.file.running)) this.modules.set(name, found);
    return found;
  }

  private inLibrary(name: string): Module | Location | undefined {
    const { key, kind, isStandard } = this.file;
    const member = isStandard ? undefined : super.lookup("module", name);
    if (member?.kind === "module") return member as Module;
    return kind === "venn" ? undefined : this.project.finder.inStandardLibrary(key, name);
  }

  private inProject(name: string): Location | undefined {
    return this.project.finder.inProject(this.file.key, this.file.kind, name, () => this.inLibrary(name) !== undefined);
  }

  private findModule(name: string): Found {
    const found = this.inProject(name) ?? this.inLibrary(name);
    if (!found) return missingModule(name);
    return found instanceof Module ? found : this.load(name, found);
  }

  private load(name: string, location: Location): Found {
    if ("reason" in location) return unknown(location.reason);
    const provider = this.project.fileAt(location.file);
    if (this.file.use(provider)) return provider.module;
    return unknown(`Module ${name} and this file depend on each other, so ${name} is treated as dynamic.`);
  }

  override enumerate(space: Namespace, into: Entry[]): void {
    const { file, project } = this;
    for (const name of space === "module" ? project.finder.namesAround(file.key) : []) {
      const location = this.inProject(name);
      if (location && "file" in location) into.push(project.fileAt(location.file).module);
    }
    super.enumerate(space, into);
  }
}
