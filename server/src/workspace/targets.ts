// The modules that the graph's names stand for. Each keeps its identity when the graph is read again.

import { capitalised } from "../project/names";
import type { Group, Leaf, Target } from "../project/visibility";
import type { Found, Meaning } from "../scopes/module";
import { Module, structureOf, unknown } from "../scopes/module";
import type { Dependant, Project, SourceFile } from "./source-file";

/** The file that gives a module its type. */
export function keyOfLeaf({ module }: Leaf): string | undefined {
  return (module.interface ?? module.implementation)?.key;
}

function whyUnreadable({ name, module }: Leaf): string {
  const origin = (module.interface ?? module.implementation)?.origin;
  const why = (clause: string): string => `Module ${name} ${clause}, so it is treated as dynamic.`;
  if (origin?.kind === "compiled") return why("is installed without its source");
  if (origin?.kind === "dialect") return why(`is written in ${capitalised(origin.dialect)}`);
  return why(origin ? "is made by a rule, and dune build has not made it yet" : "is named in a stanza and has no file");
}

/** A module that is no file's own. */
class MadeModule extends Module implements Dependant {
  readonly inProject = true;
  readonly dependants = new Set<Dependant>();
}

export class Targets {
  private readonly made = new Map<string, MadeModule>();
  /** Those that have their meaning from the current graph. */
  private readonly current = new Set<MadeModule>();

  constructor(private readonly project: Project) {}

  forgetGraph(): void {
    this.current.clear();
  }

  usedBy(user: SourceFile, target: Target): Found {
    const module = this.moduleOf(target);
    if (module instanceof MadeModule) module.dependants.add(user);
    if ("id" in target) return module;
    const key = keyOfLeaf(target);
    if (key !== undefined) return user.use(this.project.fileAt(key)) ?? module;
    // A folder that the user names may hold what a rule has not made here.
    const included = this.project.finder.inIncluded(user.key, target.name);
    if (!included || "reason" in included) return unknown(whyUnreadable(target));
    const standIn = this.project.fileAt(included.file);
    return user.use(standIn) ?? standIn.module;
  }

  moduleOf(target: Target): Module {
    if ("id" in target) return this.make(target.id, target.name, (own) => this.contents(target, own));
    const { name, component } = target;
    const key = keyOfLeaf(target);
    if (key === undefined) return this.make(`${component.folder} ${name}`, name, () => unknown(whyUnreadable(target)));
    const file = this.project.fileAt(key);
    if (file.name === name) return file.module;
    // A copy, or the target of a link, can have another name than the module.
    return this.make(`${key} ${name}`, name, (own) => {
      own.definition = file.module.definition;
      return file.module;
    });
  }

  private make(id: string, name: string, meaning: (own: MadeModule) => Meaning): MadeModule {
    let module = this.made.get(id);
    if (!module) this.made.set(id, (module = new MadeModule(name, [name])));
    if (this.current.size < this.current.add(module).size) module.define(meaning(module));
    return module;
  }

  private contents(group: Group, own: MadeModule): Meaning {
    const { name, component } = group;
    const start = { text: name, start: 0, end: 0 };
    own.definition = component.stanza && { file: component.stanza.file, name: start, node: start };
    const members = group.members().map((member) => {
      const module = this.moduleOf(member);
      const key = "id" in member ? undefined : keyOfLeaf(member);
      if (key !== undefined) this.project.fileAt(key).dependants.add(own);
      else if (module instanceof MadeModule) module.dependants.add(own);
      return module;
    });
    const { doubt, hasAllModules } = component;
    const gap = `Module ${name} may have more modules than Venn sees, since ${doubt ?? "a library is missing"}, so this one is treated as dynamic.`;
    return structureOf(members, hasAllModules && group.isWhole !== false ? undefined : unknown(gap, false));
  }
}
