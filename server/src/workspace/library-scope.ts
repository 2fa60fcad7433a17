// The standard library, over what is predefined: the bottom of every file's scope.

import { builtInLibrary, predefinedScope } from "../modules/prelude";
import type { Environment } from "../scopes/environment";
import { Opened } from "../scopes/opened";
import type { Project, SourceFile } from "./source-file";

/** `Stdlib` is built from these, so they cannot see it. */
const BEFORE_STDLIB = new Set(["Stdlib", "CamlinternalFormatBasics", "CamlinternalAtomic"]);

export function libraryScope(file: SourceFile, project: Project): Environment {
  const predefined = predefinedScope(file.dialect, file.home);
  const isOpen = !file.member?.component.flags.noPervasives;
  const installed = file.dialect === "ml" ? project.finder.standardFolder(file.key) : undefined;
  if (installed === undefined) {
    const builtIn = builtInLibrary(file.dialect);
    return isOpen ? new Opened(predefined.with(builtIn), builtIn, false) : predefined.with(builtIn);
  }
  const stdlib = project.finder.inStandardLibrary(file.key, "Stdlib");
  if (!isOpen || !stdlib || "reason" in stdlib || (file.isStandard && BEFORE_STDLIB.has(file.name))) return predefined;
  const provider = project.fileAt(stdlib.file);
  provider.dependants.add(file);
  return new Opened(predefined, provider.module, false);
}
