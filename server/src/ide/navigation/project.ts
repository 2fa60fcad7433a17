// Which files may have to do with each other, judged from their text so that the others need no checking.

import type { Workspace } from "../../workspace/analysis";

function companionName(file: string): string | undefined {
  return file.endsWith(".ml") ? `${file}i` : file.endsWith(".mli") ? file.slice(0, -1) : undefined;
}

/** The `.mli` of a `.ml`, or the reverse. */
export function companionOf(workspace: Workspace, file: string): string | undefined {
  const other = companionName(file);
  return other && workspace.treeOf(other) ? other : undefined;
}

function moduleNameOf(file: string): string {
  const stem = /([^\\/.]*)[^\\/]*$/.exec(file)?.[1] ?? "";
  return stem.charAt(0).toUpperCase() + stem.slice(1);
}

export class Project {
  readonly files: ReadonlySet<string>;
  private readonly words = new Map<string, Set<string>>();

  constructor(readonly workspace: Workspace) {
    const files = new Set(workspace.sourceFiles().filter((file) => !workspace.isLibrary(file)));
    // A document that is open outside every root still has its interface.
    for (const file of files)
      if (!files.has(companionName(file) ?? file)) files.add(companionOf(workspace, file) ?? file);
    this.files = files;
  }

  textOf(file: string): string {
    return this.workspace.treeOf(file)?.text ?? "";
  }

  /** The files, and those that may use one of them directly or through others. */
  withUsers(files: Iterable<string>): Set<string> {
    return this.closure(files, (known, other) => this.mayUse(other, known));
  }

  /** Every file that a chain of uses in either direction joins to this one. */
  connectedTo(file: string): Set<string> {
    return this.closure([file], (known, other) => this.mayUse(other, known) || this.mayUse(known, other));
  }

  private mayUse(user: string, used: string): boolean {
    let words = this.words.get(user);
    if (!words) this.words.set(user, (words = new Set(this.textOf(user).match(/(?<![\w'`])[A-Z][\w']*/g))));
    return words.has(moduleNameOf(used)) || user === companionName(used);
  }

  private closure(start: Iterable<string>, joins: (known: string, other: string) => boolean): Set<string> {
    const found = new Set(start);
    const left = new Set(this.files);
    for (const known of found)
      for (const other of left)
        if (joins(known, other)) {
          found.add(other);
          left.delete(other);
        }
    return found;
  }
}
