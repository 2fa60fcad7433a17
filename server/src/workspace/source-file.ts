// One file: how far its last pass got, and which other files it rests on.
//
// A change marks the file and all that use it as stale, and does no other work. A stale file makes a new pass when it
// is next needed, in which its memo spares it every item whose dependencies still hold.

import { recording, sameElements } from "../scopes/dependencies";
import { Memo } from "../modules/cache/memo";
import type { Closure, Meaning, Unknown } from "../scopes/module";
import { Module, unknown } from "../scopes/module";
import type { Dialect, ModuleType, SourceTree } from "../syntax/tree";
import type { Analysis, FileSystem, WorkspaceOptions } from "./analysis";
import { FileEngine } from "./engine";
import { FileScope } from "./file-scope";
import type { Finder } from "./finder";
import type { SourceKind } from "./names";
import { kindOf, moduleNameOf } from "./names";
import { Pass } from "./pass";
import { SourceText } from "./source-text";

export interface Project {
  readonly files: FileSystem;
  readonly options: WorkspaceOptions;
  readonly finder: Finder;
  /** The files whose passes are on the call stack. */
  readonly running: SourceFile[];
  fileAt(key: string): SourceFile;
}

/** How much a pass finds out: what other files need, every problem, or also the facts for the editor. */
export const [MEANING, PROBLEMS, FACTS] = [1, 2, 3];

/** The fraction done, or the end. */
type Step = number | Analysis | { error: string } | undefined;

/** Each file in a chain of files without interfaces is checked inside the check of the one before. */
const LONGEST_CHAIN = 100;

class FileModule extends Module {
  constructor(private readonly file: SourceFile) {
    super(file.name, [file.name], file.key);
    const name = { text: file.name, start: 0, end: 0 };
    this.definition = { file: file.key, name, node: name };
  }

  get inProject(): boolean {
    return !this.file.isStandard;
  }

  protected override meaning(): Meaning {
    return this.file.provideToRunning() ?? super.meaning();
  }
}

export class SourceFile {
  readonly name: string;
  readonly module: Module;
  readonly dependants = new Set<SourceFile>();
  kind: SourceKind;
  running = false;
  readonly text = new SourceText(() => this.project.files.read(this.key));
  private memo: Memo;
  private ownEngine: FileEngine | undefined;
  private ownScope: FileScope | undefined;
  /** The files that the pass itself needed, and whether each could be had: a cycle among these cannot be put off. */
  private readonly needs = new Map<SourceFile, boolean>();
  /** That of the pass that is under way or done; none when the file is stale. */
  private depth = 0;
  private pass: Pass | undefined;
  private analysis: Analysis | undefined;
  /** The last analysis, while nothing but the file's own text has changed since. */
  private beforeEdit: { analysis: Analysis; depth: number } | undefined;

  constructor(
    readonly key: string,
    private readonly project: Project,
  ) {
    this.name = moduleNameOf(key);
    this.kind = kindOf(key) ?? "venn";
    this.memo = new Memo(key);
    this.module = new FileModule(this);
  }

  get dialect(): Dialect {
    return this.kind === "venn" ? "venn" : "ml";
  }

  get isStandard(): boolean {
    const { finder } = this.project;
    return this.dialect === "ml" && finder.holdsStandardLibrary(finder.folderOf(this.key));
  }

  private get engine(): FileEngine {
    const { key, dialect, name, kind } = this;
    const prefix = kind === "mli" && name !== "Stdlib" ? [name] : [];
    return (this.ownEngine ??= new FileEngine(
      key,
      dialect,
      name,
      this.isStandard,
      prefix,
      this.project.options.budget,
    ));
  }

  private get scope(): FileScope {
    return (this.ownScope ??= new FileScope(this, this.project));
  }

  tree(): SourceTree | { error: string } {
    return this.text.tree({ dialect: this.dialect, isInterface: this.kind === "mli" });
  }

  /** Whether a pass of this depth is done, or for 0 the parse. A file that cannot be read leaves nothing to do. */
  hasReached(depth: number): boolean {
    return this.text.isUnreadable || (depth ? this.depth >= depth && !this.pass : this.text.isParsed);
  }

  /** The text may have changed. */
  reload(): void {
    if (!this.text.reload()) return;
    // The names around the file mean what they did, unless it lies on a cycle.
    if (this.analysis && !this.pass) this.beforeEdit = { analysis: this.analysis, depth: this.depth };
    this.depth = 0;
    this.pass = this.analysis = undefined;
    SourceFile.markStale(this.dependants);
  }

  /** Drops all that is known of the file. */
  reset(): void {
    this.text.forget();
    this.ownEngine = undefined;
    this.memo = new Memo(this.key);
    this.module.define(unknown(`Module ${this.name} has not been read.`));
    SourceFile.markStale([this]);
  }

  /** For files whose surroundings have changed. It reaches all that use them. */
  static markStale(changed: Iterable<SourceFile>): void {
    const reached = new Set(changed);
    for (const file of reached) {
      file.depth = 0;
      file.pass = file.analysis = file.beforeEdit = file.ownScope = undefined;
      file.needs.clear();
      for (const dependant of file.dependants) reached.add(dependant);
    }
  }

  /** Notes that this file uses another. If they lie on a cycle it says so, whichever of its files was checked first. */
  use(provider: SourceFile): Unknown | undefined {
    provider.dependants.add(this);
    if (!this.running) return undefined;
    if (!this.needs.has(provider)) {
      this.needs.set(provider, false);
      provider.provide();
      this.needs.set(provider, !provider.leadsToRunning());
    }
    const { name } = provider;
    if (this.needs.get(provider)) return undefined;
    return unknown(`Module ${name} and this file depend on each other, so ${name} is treated as dynamic.`);
  }

  private leadsToRunning(): boolean {
    const reached = new Set<SourceFile>([this]);
    for (const file of reached) {
      if (file.running) return true;
      for (const needed of file.needs.keys()) reached.add(needed);
    }
    return false;
  }

  /** A file that gets here through another file's alias needs this one just as if it had named it. */
  provideToRunning(): Meaning | undefined {
    const { running } = this.project;
    const asker = running[running.length - 1] as SourceFile | undefined;
    const cycle = asker && asker !== this && !asker.needs.get(this) ? asker.use(this) : undefined;
    return cycle ?? this.provide();
  }

  /** Brings `module` up to date, or says why it has no meaning. */
  private provide(): Meaning | undefined {
    if (this.depth && !this.pass) return undefined;
    if (this.running) return unknown(`Module ${this.name} depends on itself, so it is treated as dynamic.`);
    if (this.project.running.length >= LONGEST_CHAIN)
      return unknown(`Module ${this.name} is at the end of too long a chain of files, so it is treated as dynamic.`);
    for (;;) {
      const step = this.advanceForOthers();
      if (typeof step === "number") continue;
      return step && "error" in step ? unknown(`Module ${this.name} is treated as dynamic. ${step.error}`) : undefined;
    }
  }

  advanceForOthers(): Step {
    return this.advance(
      this.depth || (this.text.document !== undefined ? FACTS : this.kind === "mli" ? MEANING : PROBLEMS),
    );
  }

  /**
   * A file that this one is likely to need, that is not checked yet, and that waits for no other. Were it left until
   * it is needed, its whole check would be one step of this file's.
   */
  firstToCheck(seen: Set<SourceFile> = new Set([this])): SourceFile | undefined {
    const tree = this.tree();
    for (const provider of "error" in tree ? [] : this.scope.likelyProviders(tree.text))
      if (!provider.hasReached(MEANING) && seen.size < seen.add(provider).size)
        return provider.firstToCheck(seen) ?? provider;
    return undefined;
  }

  private start(depth: number, tree: SourceTree): Pass {
    // Checking bindings again for their facts makes new weak variables, and other files hold the old entries.
    if (this.depth && this.kind !== "mli") SourceFile.markStale([this]);
    this.depth = depth;
    this.engine.withFacts = depth === FACTS;
    return new Pass(tree, this.scope, this.engine, this.memo, this.module, depth >= PROBLEMS);
  }

  /** An edit of the layout or of a comment leaves every item the same node, and needs no pass. */
  private takeOverAnalysis(depth: number, tree: SourceTree): boolean {
    const { beforeEdit } = this;
    this.beforeEdit = undefined;
    if (!beforeEdit || beforeEdit.depth < depth) return false;
    const { analysis } = beforeEdit;
    if (!sameElements(analysis.tree.items, tree.items)) return false;
    this.depth = beforeEdit.depth;
    this.analysis = { ...analysis, tree, rechecked: 0 };
    return true;
  }

  private signature(): Closure<ModuleType> | undefined {
    const key = this.kind === "ml" ? this.project.finder.interfaceOf(this.key) : undefined;
    if (key === undefined) return undefined;
    const file = this.project.fileAt(key);
    file.dependants.add(this);
    const tree = file.tree();
    if ("error" in tree) return undefined;
    // Its own pass finds out which of its names lie on a cycle.
    file.provide();
    const syntax = { kind: "signature" as const, start: 0, end: tree.text.length, items: tree.items };
    return { syntax, scope: file.scope, engine: file.engine };
  }

  /** One step towards an analysis of at least this depth. */
  advance(depth: number): Step {
    if (this.depth >= depth && !this.pass) return this.analysis;
    const tree = this.tree();
    if ("error" in tree) return tree;
    if (this.takeOverAnalysis(depth, tree)) return this.analysis;
    const pass = this.depth >= depth ? (this.pass as Pass) : (this.pass = this.start(depth, tree));
    return recording(undefined, () => {
      this.running = true;
      this.project.running.push(this);
      const fraction = pass.advance();
      this.project.running.pop();
      this.running = false;
      if (fraction !== undefined) return fraction;
      this.pass = undefined;
      return (this.analysis = this.depth >= PROBLEMS ? pass.conclude(this.signature()) : undefined);
    });
  }
}
