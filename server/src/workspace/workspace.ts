// The files of a project and the documents that are open, kept checked.

import type { Place } from "../project/graph";
import type { SourceKind } from "../project/names";
import { isPath, kindOf, writtenFileOf } from "../project/names";
import { Projects } from "../project/projects";
import { sourcesAround } from "../project/sources";
import { recording } from "../scopes/dependencies";
import type { SourceTree } from "../syntax/tree";
import { outsideSessions } from "../types/session";
import type { Analysis, FileSystem, Need, Workspace, WorkspaceOptions } from "./analysis";
import { Finder } from "./finder";
import type { Project } from "./source-file";
import { FACTS, PROBLEMS, SourceFile } from "./source-file";
import { Targets } from "./targets";

type Outcome = Analysis | { error: string };

function once<Result>(find: () => Result): () => Result {
  let known: [Result] | undefined;
  return () => (known ??= [find()])[0];
}

class Files implements Workspace, Project {
  graph!: Projects;
  finder!: Finder;
  readonly options: WorkspaceOptions;
  readonly targets: Targets = new Targets(this);
  running: SourceFile[] = [];
  isAside = false;
  private readonly known = new Map<string, SourceFile>();
  private readonly documents = new Set<string>();
  private readonly buildFiles = new Map<string, string>();
  private readonly linkedFrom = new Map<string, string>();

  constructor(
    readonly files: FileSystem,
    options: WorkspaceOptions,
  ) {
    this.options = { ...options };
    this.configure(options);
  }

  fileAt(key: string): SourceFile {
    let file = this.known.get(key);
    if (!file) this.known.set(key, (file = new SourceFile(key, this)));
    return file;
  }

  /** A file came or went, or a dune file changed, so any name may now lead elsewhere. */
  private rescan(graph?: Projects): void {
    const { files, options, documents, buildFiles, linkedFrom } = this;
    this.graph = graph ?? new Projects(files, options, { sources: documents, buildFiles, linkedFrom });
    this.finder = new Finder(files, options, documents, this.graph);
    this.targets.forgetGraph();
    SourceFile.markStale(this.known.values());
  }

  keyOf(path: string): string {
    return this.graph.keyOf(path);
  }

  setBuildText(file: string, text: string | undefined): void {
    const { reader } = this.graph;
    if (text === undefined) this.buildFiles.delete(file);
    else this.buildFiles.set(file, text);
    if (text === undefined || text !== reader.text(file)) this.rescan();
  }

  setText(key: string, text: string, kind?: SourceKind): void {
    const file = this.fileAt(key);
    const isNew = !this.documents.has(key) && !this.graph.reader.hasListed(key);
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

  release(key: string): void {
    const file = this.fileAt(key);
    const mayBeNeeded = file.interface === undefined && (file.member?.component.kind ?? "library") === "library";
    if (!mayBeNeeded && !file.dependants.size && !this.documents.has(key)) file.reset();
  }

  /** The path may also be that of a folder. */
  invalidate(path: string): void {
    const { reader } = this.graph;
    const isEdit = reader.hasListed(path) && !reader.hasRead(path) && this.files.read(path);
    if (isEdit) return this.known.get(this.keyOf(path))?.reload();
    for (const [key, file] of this.known) if (key.startsWith(path) && writtenFileOf(key) === key) file.reload();
    this.rescan();
  }

  configure(changes: Partial<WorkspaceOptions>): void {
    const { options } = this;
    const { budget } = options;
    Object.assign(options, Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)));
    if (changes.standardLibrary) options.standardLibrary = once(changes.standardLibrary);
    const real = (folder: string): string => this.files.realPath?.(folder) ?? folder;
    [options.roots, options.includes] = [options.roots.map(real), options.includes.map(real)];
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

  aside<Result>(work: () => Result): Result {
    const { running } = this;
    [this.running, this.isAside] = [[], true];
    try {
      return outsideSessions(() => recording(undefined, work));
    } finally {
      [this.running, this.isAside] = [running, false];
    }
  }

  sourceFiles(): string[] {
    const folders = [...this.options.roots, ...[...this.documents].filter(isPath).map(this.files.folderOf)];
    return [...new Set([...this.finder.sourceFiles(), ...sourcesAround(this.graph, folders)])].sort();
  }

  isLibrary(key: string): boolean {
    const member = this.fileAt(key).member;
    if (member?.component.stanza) return member.source?.origin.kind !== "file";
    return this.finder.isLibrary(key, member !== undefined);
  }

  interfaceOf(key: string): string | undefined {
    const found = this.fileAt(key).interface;
    return found && this.fileAt(found).home;
  }

  writtenPlace(place: Place): Place {
    const written = writtenFileOf(place.file);
    if (written === place.file) return place;
    const file = this.fileAt(place.file);
    file.text.current();
    return file.generated?.placeOf(place.at) ?? { file: written, at: place.at };
  }

  textOf(key: string): string | undefined {
    const { reader } = this.graph;
    if (!kindOf(key) && reader.hasRead(key)) return reader.text(key);
    const source = this.fileAt(key).text.current();
    return "text" in source ? source.text : undefined;
  }

  treeOf(key: string): SourceTree | undefined {
    const tree = this.fileAt(key).tree();
    return "error" in tree ? undefined : tree;
  }

  supposing(texts: ReadonlyMap<string, string>): Workspace {
    const scratch = new Files(this.files, this.options);
    for (const key of new Set([...this.documents, ...texts.keys()])) {
      const { text, kind } = this.fileAt(key);
      scratch.setText(key, texts.get(key) ?? (text.document as string), kind);
    }
    scratch.rescan(this.graph);
    return scratch;
  }
}

export function createWorkspace(files: FileSystem, options: WorkspaceOptions): Workspace {
  return new Files(files, options);
}
