// The scope of a file that a stanza builds, in the compiler's order. Innermost first:
//
//   1. the other modules of a wrapped stanza
//   2. what its `-open` flags name
//   3. the other modules of an unwrapped stanza, and then its libraries
//   4. the standard library

import type { Member } from "../project/graph";
import { comesWithOcaml } from "../project/standard-modules";
import type { Target, View } from "../project/visibility";
import { viewOf } from "../project/visibility";
import type { Entry, Namespace } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import type { Found } from "../scopes/module";
import { Module, unknown } from "../scopes/module";
import { Opened } from "../scopes/opened";
import { FileScope, ModuleLayer } from "./file-scope";
import { libraryScope } from "./library-scope";
import { allowingForMissing } from "./replaced-modules";
import type { Project, SourceFile } from "./source-file";

class Libraries extends ModuleLayer {
  constructor(
    file: SourceFile,
    project: Project,
    private readonly member: Member,
    private readonly view: View,
  ) {
    super(libraryScope(file, project), file, project);
  }

  targetNamed(name: string): Target | undefined {
    const { view, member } = this;
    return (view.isWrapped ? undefined : view.sibling(member, name)) ?? view.entry(name);
  }

  protected findModule(name: string): Found {
    const { file, project } = this;
    const lead = this.targetNamed(name) ?? project.finder.inIncluded(file.key, name);
    if (lead) return this.load(lead);
    const standard = this.inStandardLibrary(name);
    const found = standard && this.load(standard);
    return found instanceof Module ? allowingForMissing(found, this.view.missing) : found;
  }

  override enumerate(space: Namespace, into: Entry[]): void {
    for (const name of space === "module" ? this.view.namesAround(this.member) : []) {
      const target = this.targetNamed(name);
      if (target) into.push(this.project.targets.moduleOf(target));
    }
    super.enumerate(space, into);
  }
}

/** Nothing when the module is certain not to exist. */
function excuseFor(name: string, member: Member): string | undefined {
  const view = viewOf(member.component);
  const missing = [...view.missing];
  const notFound = `Module ${name} was not found, so it is treated as dynamic.`;
  if (missing.length === 1) return `${notFound} It may come from the library ${missing[0]}, which is missing.`;
  if (missing.length) return `${notFound} It may come from one of the missing libraries: ${missing.join(", ")}.`;
  if (comesWithOcaml(name))
    return member.component.standardLibrary === undefined
      ? `${notFound} No OCaml installation was found.`
      : `${notFound} It belongs to another version of OCaml.`;
  const { doubt } = view;
  return doubt && `${notFound} The file may see more modules than Venn does, since ${doubt}.`;
}

function opening(scope: Environment, path: string, member: Member): Environment {
  const found = scope.follow(path.split(".").map((text) => ({ text, start: 0, end: 0 })));
  if (found?.kind === "module") return new Opened(scope, found, false);
  const reason =
    found?.reason ?? excuseFor(path, member) ?? `Module ${path} was not found, so it is treated as dynamic.`;
  return new Opened(scope, new Module(path, []).define(unknown(`The flags say -open ${path}. ${reason}`)), false);
}

export class MemberScope extends FileScope {
  private readonly view: View;
  private readonly libraries: Libraries;

  constructor(
    file: SourceFile,
    project: Project,
    private readonly member: Member,
  ) {
    const view = viewOf(member.component);
    const libraries = new Libraries(file, project, member, view);
    const opens = member.component.flags.opens.filter((path) => view.isWrapped || path !== member.module.name);
    super(
      opens.reduce((scope: Environment, path) => opening(scope, path, member), libraries),
      file,
      project,
    );
    this.view = view;
    this.libraries = libraries;
  }

  private sibling(name: string): Target | undefined {
    return this.view.isWrapped ? this.view.sibling(this.member, name) : undefined;
  }

  protected inProject(name: string): Target | undefined {
    return this.sibling(name) ?? this.libraries.targetNamed(name);
  }

  protected findModule(name: string): Found {
    const sibling = this.sibling(name);
    const found = sibling ? this.load(sibling) : this.parent.lookup("module", name);
    const excuse = found ? undefined : excuseFor(name, this.member);
    return excuse ? unknown(excuse) : found;
  }

  override enumerate(space: Namespace, into: Entry[]): void {
    for (const name of space === "module" ? this.view.namesAround(this.member) : []) {
      const target = this.sibling(name);
      if (target) into.push(this.project.targets.moduleOf(target));
    }
    super.enumerate(space, into);
  }
}
