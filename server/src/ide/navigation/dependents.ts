// The files whose verdicts a change can alter. It is judged from the module names in their text, so it may list too many.

import { kindOf } from "../../project/names";
import type { Workspace } from "../../workspace/analysis";
import type { Paced } from "../../workspace/rehearsal";
import { modulesNamedIn, namesOfModule } from "./project";

export class Dependents {
  private readonly named = new Map<string, { text: string; modules: Set<string> }>();

  constructor(private readonly workspace: Workspace) {}

  /** The nearest first, after the changed files themselves. */
  *of(changed: readonly string[]): Paced<string[]> {
    const { workspace } = this;
    const files = workspace.sourceFiles().filter((file) => !workspace.isLibrary(file));
    const users = new Map<string, string[]>();
    const implementations = new Map<string, string>();
    const sealed = new Set<string>();
    for (const [index, file] of files.entries()) {
      for (const name of this.modulesIn(file)) if (!users.get(name)?.push(file)) users.set(name, [file]);
      const declared = kindOf(file) === "ml" ? workspace.interfaceOf(file) : undefined;
      if (declared) implementations.set(declared, file);
      if (declared) sealed.add(file);
      yield index / files.length;
    }
    const found = new Set(changed);
    for (const file of found) {
      // Nothing that happens behind an interface reaches its users.
      if (sealed.has(file)) continue;
      found.add(implementations.get(file) ?? file);
      for (const name of namesOfModule(workspace, file)) for (const user of users.get(name) ?? []) found.add(user);
    }
    const inProject = new Set(files);
    return [...found].filter((file) => inProject.has(file));
  }

  private modulesIn(file: string): Set<string> {
    const text = this.workspace.textOf(file) ?? "";
    let known = this.named.get(file);
    if (known?.text !== text)
      this.named.set(file, (known = { text, modules: modulesNamedIn(this.workspace, file, text) }));
    return known.modules;
  }
}
