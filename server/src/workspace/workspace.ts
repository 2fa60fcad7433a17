// The files of a project and the documents that are open, kept checked.

import type { SourceTree } from "../syntax/tree";
import type { Analysis, FileSystem, Need, Workspace, WorkspaceOptions } from "./analysis";
import { Finder } from "./finder";
import type { SourceKind } from "./names";
import { kindOf } from "./names";
import type { Project } from "./source-file";
import { FACTS, PROBLEMS, SourceFile } from "./source-file";

type Outcome = Analysis | { error: string };

class Files implements Workspace, Project {
  readonly finder: Finder;
  readonly running: SourceFile[] = [];
  private readonly known = new Map<string, SourceFile>();
  private readonly documents = new Set<string>();

  constructor(
    readonly files: FileSystem,
    readonly options: WorkspaceOptions,
  ) {
    this.finder = new Finder(files, options, this.documents);
  }

  fileAt(key: string): SourceFile {
    let file = this.known.get(key);
    if (!file) this.known.set(key, (file = new SourceFile(key, this)));
    return file;
  }

  /** A file came or went, so any name may now lead elsewhere. */
  private rescan(): void {
    this.finder.forgetFolders();
    SourceFile.markStale(this.known.values());
  }

  setText(key: string, text: string, kind?: SourceKind): void {
    const file = this.fileAt(key);
    const isNew = !this.documents.has(key) && !this.finder.hasSeen(key);
    this.documents.add(key);
    file.text.document = text;
    if (kind && kind !== file.kind) {
      file.kind = kind;
      file.reset();
    } else file.reload();
    if (isNew && kindOf(key)) this.rescan();
  }

  close(key: string): void {
    if (!this.documents.delete(key)) return;
    const file = this.fileAt(key);
    file.text.document = undefined;
    file.kind = kindOf(key) ?? "venn";
    file.reset();
    if (!this.files.read(key)) this.rescan();
  }

  /** The path may also be that of a folder. */
  invalidate(path: string): void {
    if (this.finder.hasSeen(path) && this.files.read(path)) return this.known.get(path)?.reload();
    for (const [key, file] of this.known) if (key.startsWith(path)) file.reload();
    this.rescan();
  }

  configure(changes: Partial<WorkspaceOptions>): void {
    const { budget, standardLibrary } = this.options;
    Object.assign(this.options, Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)));
    if (standardLibrary !== this.options.standardLibrary) this.finder.forgetStandardLibrary();
    if (budget !== this.options.budget) for (const file of this.known.values()) file.reset();
    this.rescan();
  }

  private step(key: string, withFacts: boolean): number | Outcome {
    return this.fileAt(key).advance(withFacts || this.documents.has(key) ? FACTS : PROBLEMS) as number | Outcome;
  }

  analyse(key: string, withFacts: boolean = false): Outcome {
    for (;;) {
      const step = this.step(key, withFacts);
      if (typeof step !== "number") return step;
    }
  }

  isReady(key: string, need: Need): boolean {
    return this.fileAt(key).hasReached(
      need === "tree" ? 0 : need === "facts" || this.documents.has(key) ? FACTS : PROBLEMS,
    );
  }

  *analyseInSteps(key: string, withFacts: boolean = false): Generator<number, Outcome> {
    for (;;) {
      const provider = this.fileAt(key).firstToCheck();
      provider?.advanceForOthers();
      const step = provider ? 0 : this.step(key, withFacts);
      if (typeof step !== "number") return step;
      yield step;
    }
  }

  sourceFiles(): string[] {
    return this.finder.sourceFiles();
  }

  isLibrary(key: string): boolean {
    return this.finder.isLibrary(key);
  }

  treeOf(key: string): SourceTree | undefined {
    const tree = this.fileAt(key).tree();
    return "error" in tree ? undefined : tree;
  }

  supposing(texts: ReadonlyMap<string, string>): Workspace {
    const scratch = new Files(this.files, { ...this.options, standardLibrary: () => this.finder.installedFolder() });
    for (const key of new Set([...this.documents, ...texts.keys()])) {
      const { text, kind } = this.fileAt(key);
      scratch.setText(key, texts.get(key) ?? (text.document as string), kind);
    }
    return scratch;
  }
}

export function createWorkspace(files: FileSystem, options: WorkspaceOptions): Workspace {
  return new Files(files, { ...options });
}
