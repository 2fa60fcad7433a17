// The scope at the top of a file: the project's modules, over the standard library, over what is predefined.

import type { Entry, Namespace } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import { Layer } from "../scopes/environment";
import type { Found } from "../scopes/module";
import { Module, unknown } from "../scopes/module";
import { Opened } from "../scopes/opened";
import { builtInLibrary, missingModule, predefinedScope } from "../modules/prelude";
import { Remembered } from "../modules/cache/remembered";
import type { Location } from "./finder";
import type { Project, SourceFile } from "./source-file";

/** `Stdlib` is built from these, so they cannot see it. */
const BEFORE_STDLIB = new Set(["Stdlib", "CamlinternalFormatBasics", "CamlinternalAtomic"]);

/** A name before a dot and not after one, or after `open` or `include`. */
const MODULE_NAMES = /(?<![\w'.`])[A-Z][\w']*(?=\.)|(?<=\b(?:open!?|include) )[A-Z][\w']*/g;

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
  private likely: SourceFile[] | undefined;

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
    if (found) this.modules.set(name, found);
    return found;
  }

  /** The files without an interface that the text seems to use. The first text is taken for all later ones. */
  likelyProviders(text: string): readonly SourceFile[] {
    this.likely ??= [...new Set(text.match(MODULE_NAMES))].flatMap((name) => {
      const location = this.inProject(name);
      const provider = location && "file" in location ? this.project.fileAt(location.file) : undefined;
      return provider && provider.kind !== "mli" ? provider : [];
    });
    return this.likely;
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
    return this.file.use(provider) ?? provider.module;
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
