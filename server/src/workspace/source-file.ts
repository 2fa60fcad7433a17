// One file: how far its last pass got, and which other files it rests on.
//
// A change marks the file and all that use it as stale, and does no other work. A stale file makes a new pass when it
// is next needed, in which its memo spares it every item whose dependencies still hold.

import { Busy } from "../interlude";
import { recording, sameElements } from "../scopes/dependencies";
import { Memo } from "../modules/cache/memo";
import type { Closure, Meaning, Unknown } from "../scopes/module";
import { Module, unknown } from "../scopes/module";
import type { Parsed } from "../preprocess/parse";
import type { Plan } from "../preprocess/plan";
import { AS_WRITTEN, planFor } from "../preprocess/plan";
import type { GeneratedText } from "../project/generated/generated-text";
import { generate } from "../project/generated/generate";
import type { Member } from "../project/graph";
import type { SourceKind } from "../project/names";
import { kindOf, moduleNameOf, writtenFileOf } from "../project/names";
import type { Projects } from "../project/projects";
import { pathOf, viewOf } from "../project/visibility";
import type { Dialect, ModuleType, SourceTree } from "../syntax/tree";
import type { Analysis, FileSystem, WorkspaceOptions } from "./analysis";
import { FileEngine } from "./engine";
import type { FileScope } from "./file-scope";
import type { Finder } from "./finder";
import { attributesFor } from "./flag-attributes";
import { LooseScope } from "./loose-scope";
import { MemberScope } from "./member-scope";
import type { Concluded } from "./pass";
import { Pass } from "./pass";
import type { Source } from "./source-text";
import { sourceIn, SourceText } from "./source-text";
import type { Targets } from "./targets";

export interface Project {
  readonly files: FileSystem;
  readonly options: WorkspaceOptions;
  readonly graph: Projects;
  readonly finder: Finder;
  readonly targets: Targets;
  /** The files whose passes are on the call stack. */
  readonly running: SourceFile[];
  /** True while those are interrupted. */
  readonly isAside: boolean;
  fileAt(key: string): SourceFile;
  isLibrary(key: string): boolean;
}

/** A file, or a module that only names others and passes a change on to its users. */
export interface Dependant {
  readonly dependants: Set<Dependant>;
}

/** How much a pass finds out: what other files need, every problem, or also the facts for the editor. */
export const [MEANING, PROBLEMS, FACTS] = [1, 2, 3];

/** The fraction done, or the end. */
type Step = number | Analysis | { error: string } | undefined;

/** Each file in a chain of files without interfaces is checked inside the check of the one before. */
const LONGEST_CHAIN = 100;

class FileModule extends Module {
  constructor(private readonly file: SourceFile) {
    super(file.name, [file.name]);
    const name = { text: file.name, start: 0, end: 0 };
    this.definition = { file: file.home, name, node: name };
  }

  /** Whether a module that cannot be seen is unlikely to have a member of this name, as it may a `List` or a `Meta`. */
  get inProject(): boolean {
    const { member, isStandard, name, kind } = this.file;
    // No one means a module that exports nothing, such as a test.
    const tree = kind === "mli" && member?.component.stanza ? this.file.tree() : undefined;
    if (tree && "items" in tree && tree.items.every((item) => item.kind === "attributeItem")) return false;
    // Core and Async have their own `Unix`.
    if (name === "Unix") return false;
    if (!member || member.component.stanza) return !isStandard || name === "Stdlib";
    return name.toLowerCase().startsWith(member.component.names[0].split(/[\W_]/)[0]);
  }

  get isUnwrapped(): boolean {
    const component = this.file.member?.component;
    return component?.kind === "library" && !!component.stanza && component.wrapper === undefined;
  }

  protected override meaning(): Meaning {
    return this.file.provideToRunning() ?? super.meaning();
  }
}

export class SourceFile implements Dependant {
  readonly name: string;
  /** The file in which its definitions lie. For a second copy of a source, that is the source. */
  readonly home: string;
  readonly module: Module;
  readonly dependants = new Set<Dependant>();
  kind: SourceKind;
  running = false;
  readonly text = new SourceText(() => this.read());
  /** For a lexer or a parser. */
  generated: GeneratedText | undefined;
  private memo = new Memo();
  private ownEngine: FileEngine | undefined;
  private ownScope: FileScope | undefined;
  private ownPlan: Plan | undefined;
  /** The files that the pass itself needed, and whether each could be had: a cycle among these cannot be put off. */
  private readonly needs = new Map<SourceFile, boolean>();
  /** That of the pass that is under way or done; none when the file is stale. */
  private depth = 0;
  private pass: Pass | undefined;
  private analysis: Concluded | undefined;
  /** The last analysis, while nothing but the file's own text has changed since. */
  private beforeEdit: { analysis: Concluded; depth: number } | undefined;

  constructor(
    readonly key: string,
    private readonly project: Project,
  ) {
    this.name = moduleNameOf(key);
    this.kind = kindOf(key) ?? "venn";
    this.home = kindOf(writtenFileOf(key)) === this.kind ? writtenFileOf(key) : key;
    this.module = new FileModule(this);
  }

  get dialect(): Dialect {
    return this.kind === "venn" ? "venn" : "ml";
  }

  get isStandard(): boolean {
    const { finder } = this.project;
    return this.dialect === "ml" && finder.holdsStandardLibrary(finder.folderOf(this.key));
  }

  /** Its place in a dune project or an installed library. */
  get member(): Member | undefined {
    return this.kind === "venn" || this.isStandard ? undefined : this.project.graph.memberOf(this.key);
  }

  private read(): Source {
    const { key, project } = this;
    const written = writtenFileOf(key);
    if (written === key) return sourceIn(project.files.read(key));
    const origin = this.member?.source?.origin;
    if (origin?.kind === "file") {
      const original = project.fileAt(written);
      original.dependants.add(this);
      return original.text.current();
    }
    this.generated = origin && generate(project.graph.reader, origin);
    return this.generated ? { text: this.generated.text } : { error: `Venn cannot make out ${written}.` };
  }

  /** What was checked under another name or other flags is dropped. */
  private get engine(): FileEngine {
    const { home, dialect, name, kind, member, ownEngine } = this;
    const path = member ? pathOf(member).join(".") : name;
    const noLabels = member?.component.flags.noLabels ?? false;
    if (ownEngine?.name === path && ownEngine.noLabels === noLabels) return ownEngine;
    if (ownEngine) this.memo = new Memo();
    const prefix = kind === "mli" && name !== "Stdlib" ? [name] : [];
    this.ownEngine = new FileEngine(home, dialect, path, this.isStandard, prefix, this.project.options.budget);
    this.ownEngine.noLabels = noLabels;
    return this.ownEngine;
  }

  private get scope(): FileScope {
    if (this.ownScope) return this.ownScope;
    const { member, project } = this;
    return (this.ownScope = member ? new MemberScope(this, project, member) : new LooseScope(this, project));
  }

  private get plan(): Plan {
    return (this.ownPlan ??=
      this.kind === "venn" || this.isStandard ? AS_WRITTEN : planFor(this.project.graph, this.key));
  }

  private parse(): Parsed | { error: string } {
    if (this.project.isAside && !this.hasReached(0)) throw new Busy();
    return this.text.parse({ dialect: this.dialect, isInterface: this.kind === "mli" }, this.plan);
  }

  tree(): SourceTree | { error: string } {
    const parsed = this.parse();
    return "error" in parsed ? parsed : parsed.tree;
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
    this.memo = new Memo();
    this.module.define(unknown(`Module ${this.name} has not been read.`));
    SourceFile.markStale([this]);
  }

  /** For files whose surroundings have changed. It reaches all that use them. */
  static markStale(changed: Iterable<Dependant>): void {
    const reached = new Set(changed);
    for (const one of reached) {
      if (one instanceof SourceFile) one.becomeStale();
      for (const dependant of one.dependants) reached.add(dependant);
    }
  }

  private becomeStale(): void {
    this.depth = 0;
    this.pass = this.analysis = this.beforeEdit = this.ownScope = this.ownPlan = undefined;
    this.needs.clear();
    if (writtenFileOf(this.key) !== this.key) this.text.expire();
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
    if (this.project.isAside) throw new Busy();
    if (this.running) return unknown(`Module ${this.name} depends on itself, so it is treated as dynamic.`);
    if (this.project.running.length >= LONGEST_CHAIN)
      return unknown(`Module ${this.name} is at the end of too long a chain of files, so it is treated as dynamic.`);
    for (;;) {
      const step = this.advanceForOthers();
      if (typeof step === "number") continue;
      return step && "error" in step ? unknown(`Module ${this.name} is treated as dynamic. ${step.error}`) : undefined;
    }
  }

  /** An implementation in the project is likely to be asked for its problems, and a second pass would stale its users. */
  advanceForOthers(): Step {
    if (this.depth || this.text.document !== undefined) return this.advance(this.depth || FACTS);
    return this.advance(this.kind === "mli" || this.project.isLibrary(this.key) ? MEANING : PROBLEMS);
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

  private start(depth: number, parsed: Parsed): Pass {
    // Checking bindings again for their facts makes new weak variables, and other files hold the old entries.
    if (this.depth && this.kind !== "mli") SourceFile.markStale([this]);
    this.depth = depth;
    this.engine.withFacts = depth === FACTS;
    const attributes = attributesFor(this.member?.component.flags);
    return new Pass(parsed, this.scope, this.engine, this.memo, this.module, depth >= PROBLEMS, attributes);
  }

  /** An edit of the layout or of a comment leaves every item the same node, and needs no pass. */
  private takeOverAnalysis(depth: number, { tree, doubt }: Parsed): boolean {
    const { beforeEdit } = this;
    this.beforeEdit = undefined;
    if (!beforeEdit || beforeEdit.depth < depth) return false;
    const { analysis } = beforeEdit;
    if (analysis.doubt?.message !== doubt?.message || !sameElements(analysis.tree.items, tree.items)) return false;
    this.depth = beforeEdit.depth;
    this.analysis = { ...analysis, tree, doubt, rechecked: 0 };
    return true;
  }

  /** The key of the interface that an implementation must fit. */
  get interface(): string | undefined {
    const { member, kind, key } = this;
    if (kind !== "ml") return undefined;
    if (!member?.source) return this.project.finder.interfaceOf(key);
    return (member.module.interface ?? viewOf(member.component).declarationOf(member)?.interface)?.key;
  }

  private signature(): Closure<ModuleType> | undefined {
    const key = this.interface;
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
    if (this.project.isAside) throw new Busy();
    const parsed = this.parse();
    if ("error" in parsed) return parsed;
    const { beforeEdit } = this;
    if (this.takeOverAnalysis(depth, parsed)) return this.analysis;
    const pass = this.depth >= depth ? (this.pass as Pass) : (this.pass = this.start(depth, parsed));
    pass.beforeEdit ??= beforeEdit?.analysis;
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
