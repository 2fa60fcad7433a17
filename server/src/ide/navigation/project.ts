// Which files may have to do with each other, judged from their text so that the others need no checking.

import type { Origin } from "../../project/graph";
import { membersOf } from "../../project/graph";
import { isPath, kindOf, moduleNameOf, writtenFileOf } from "../../project/names";
import type { Workspace } from "../../workspace/analysis";

function companionName(file: string): string | undefined {
  return file.endsWith(".ml") ? `${file}i` : file.endsWith(".mli") ? file.slice(0, -1) : undefined;
}

/** The `.mli` of a `.ml`, or the reverse. A stanza can pair files of different names and folders. */
export function companionOf(workspace: Workspace, file: string): string | undefined {
  const paired = file.endsWith(".ml")
    ? workspace.interfaceOf(file)
    : workspace.graph.memberOf(file)?.module.implementation?.key;
  const other = paired === undefined ? companionName(file) : writtenFileOf(paired);
  return other && kindOf(other) && workspace.treeOf(other) ? other : undefined;
}

/** The modules that a file names, in its text or in its stanza's `-open`. */
export function modulesNamedIn(workspace: Workspace, file: string, text: string): Set<string> {
  const opened = workspace.graph.memberOf(file)?.component.flags.opens ?? [];
  const written = [text, ...opened].join(" ").match(/(?<![\w'`])[A-Z][\w']*/g) ?? [];
  return new Set(written.flatMap((word) => [word, ...word.split("__")]));
}

/** The names by which other files can mean this one. */
export function namesOfModule(workspace: Workspace, file: string): string[] {
  return [moduleNameOf(file), ...workspace.graph.namesOf(file)];
}

function foreignPathsOf(origin: Origin): readonly string[] {
  if (origin.kind === "parser") return origin.paths;
  return origin.kind === "lexer" || origin.kind === "dialect" ? [origin.path] : [];
}

export class Project {
  readonly files: ReadonlySet<string>;
  /** The lexers, grammars and files in another syntax, each with the name of its module. */
  private readonly foreign = new Map<string, string>();
  private readonly words = new Map<string, Set<string>>();
  private readonly facts = new Map<string, ReturnType<Project["factsOf"]>>();

  constructor(readonly workspace: Workspace) {
    const files = new Set(workspace.sourceFiles().filter((file) => !workspace.isLibrary(file)));
    // A document that is open outside every root still has its interface.
    for (const file of files)
      if (!files.has(companionName(file) ?? file)) files.add(companionOf(workspace, file) ?? file);
    this.files = files;
    const { graph } = workspace;
    const folders = new Set([...files].filter(isPath).map((file) => graph.reader.files.folderOf(file)));
    for (const { components } of new Set([...folders].flatMap((folder) => graph.workspaceAround(folder) ?? [])))
      for (const component of components)
        for (const { module, source } of membersOf(component))
          for (const path of foreignPathsOf(source.origin)) this.foreign.set(path, module.name);
  }

  textOf(file: string): string {
    const { workspace } = this;
    if (this.foreign.has(file)) return workspace.graph.reader.text(file) ?? "";
    // The tree's text lacks what a preprocessor has left out.
    return (workspace.treeOf(file) && workspace.textOf(file)) ?? "";
  }

  /** A stanza's `-open` may show a module to a file that does not name it, so then all of them count. */
  foreignUsersOf(files: ReadonlySet<string>): string[] {
    const opened = new Set(
      [...files].flatMap((file) => this.workspace.graph.memberOf(file)?.component.flags.opens ?? []),
    );
    return [...this.foreign.keys()].filter(
      (user) => opened.size > 0 || [...files].some((used) => this.mayUse(user, used)),
    );
  }

  /** The files, and those that may use one of them directly or through others. */
  withUsers(files: Iterable<string>): Set<string> {
    return this.closure(files, (known, other) => this.mayUse(other, known));
  }

  /** Every file that a chain of uses in either direction joins to this one. */
  connectedTo(file: string): Set<string> {
    return this.closure([file], (known, other) => this.mayUse(other, known) || this.mayUse(known, other));
  }

  private namedBy(file: string): Set<string> {
    let words = this.words.get(file);
    if (!words) this.words.set(file, (words = modulesNamedIn(this.workspace, file, this.textOf(file))));
    return words;
  }

  private factsOf(file: string): { names: string[]; companion: string | undefined } {
    let facts = this.facts.get(file);
    if (facts) return facts;
    const made = this.foreign.get(file);
    const names = made ? [made] : namesOfModule(this.workspace, file);
    this.facts.set(file, (facts = { names, companion: made ? undefined : companionOf(this.workspace, file) }));
    return facts;
  }

  private mayUse(user: string, used: string): boolean {
    const [words, { names, companion }] = [this.namedBy(user), this.factsOf(used)];
    return names.some((name) => words.has(name)) || user === companion || used === this.factsOf(user).companion;
  }

  private closure(start: Iterable<string>, joins: (known: string, other: string) => boolean): Set<string> {
    const found = new Set(start);
    const left = new Set([...this.files, ...this.foreign.keys()]);
    for (const known of found)
      for (const other of left)
        if (joins(known, other)) {
          found.add(other);
          left.delete(other);
        }
    // A grammar hands on the types of the modules that it names, but is no source itself.
    return new Set([...found].filter((file) => !this.foreign.has(file)));
  }
}
