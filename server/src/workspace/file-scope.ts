// The scope at the top of a file. Its subclasses say where modules come from, in a dune project and outside one.

import type { Target } from "../project/visibility";
import type { Namespace } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import { Layer } from "../scopes/environment";
import type { Found } from "../scopes/module";
import { Module, unknown } from "../scopes/module";
import type { Location } from "./finder";
import type { Project, SourceFile } from "./source-file";
import { keyOfLeaf } from "./targets";

/** What a name leads to. Finding it out reads no source. */
export type Lead = Location | Target | Module;

/** A name before a dot, or after `open` or `include`. */
const MODULE_PATHS = /(?<![\w'.`])(?:[A-Z][\w']*\.)+|(?<=\b(?:open!?|include) )[A-Z][\w'.]*/g;

/** A layer that gives modules by their names. It remembers its answers, and lasts until something that the file uses is changed. */
export abstract class ModuleLayer extends Layer {
  private readonly modules = new Map<string, Found>();

  constructor(
    parent: Environment,
    protected readonly file: SourceFile,
    protected readonly project: Project,
  ) {
    super(parent);
  }

  protected abstract findModule(name: string): Found;

  override lookup(space: Namespace, name: string): Found {
    if (space !== "module") return super.lookup(space, name);
    const found = this.modules.get(name) ?? this.findModule(name);
    if (found) this.modules.set(name, found);
    return found;
  }

  protected inStandardLibrary(name: string): Lead | undefined {
    const { key, kind, isStandard } = this.file;
    const member = isStandard ? undefined : this.parent.lookup("module", name);
    if (member?.kind === "module") return member as Module;
    return kind === "venn" ? undefined : this.project.finder.inStandardLibrary(key, name);
  }

  protected load(lead: Lead): Found {
    const { file, project } = this;
    if (lead instanceof Module) return lead;
    if ("reason" in lead) return unknown(lead.reason);
    if (!("file" in lead)) return project.targets.usedBy(file, lead);
    const provider = project.fileAt(lead.file);
    return file.use(provider) ?? provider.module;
  }
}

export abstract class FileScope extends ModuleLayer {
  private likely: SourceFile[] | undefined;

  /** Where a name leads, unless to the standard library. */
  protected abstract inProject(name: string): Location | Target | undefined;

  /** The files without an interface that the text seems to use. The first text is taken for all later ones. */
  likelyProviders(text: string): readonly SourceFile[] {
    this.likely ??= [...new Set(text.match(MODULE_PATHS))].flatMap((path) => {
      const [first, ...rest] = path.split(".");
      let lead = this.inProject(first);
      for (const step of rest) if (lead && "members" in lead) lead = lead.members().find(({ name }) => name === step);
      const key = lead && ("file" in lead ? lead.file : "module" in lead ? keyOfLeaf(lead) : undefined);
      const provider = key === undefined ? undefined : this.project.fileAt(key);
      return provider && provider.kind !== "mli" ? provider : [];
    });
    return this.likely;
  }
}
