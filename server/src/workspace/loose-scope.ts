// The scope of a file that no stanza builds: the files around it, over the standard library, over what is installed.

import { missingModule } from "../modules/prelude";
import type { Entry, Namespace } from "../scopes/entries";
import type { Found } from "../scopes/module";
import { FileScope } from "./file-scope";
import type { Location } from "./finder";
import { libraryScope } from "./library-scope";
import type { Project, SourceFile } from "./source-file";

export class LooseScope extends FileScope {
  constructor(file: SourceFile, project: Project) {
    super(libraryScope(file, project), file, project);
  }

  protected inProject(name: string): Location | undefined {
    const { key, kind } = this.file;
    return this.project.finder.inProject(key, kind, name, () => this.inStandardLibrary(name) !== undefined);
  }

  protected findModule(name: string): Found {
    const { file, project } = this;
    const mayUseInstalled = file.kind !== "venn" && !file.isStandard;
    const lead =
      this.inProject(name) ??
      this.inStandardLibrary(name) ??
      (mayUseInstalled ? project.finder.amongInstalled(file.key, name) : undefined);
    return lead ? this.load(lead) : missingModule(name);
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
