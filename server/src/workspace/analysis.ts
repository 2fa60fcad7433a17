// What the workspace knows about a file, as `ide/` reads it.

import type { Entry, Scope, ValueEntry } from "../scopes/entries";
import type { Problem } from "../infer/problems";
import type { BoundValue, Facts, MatchFacts } from "../infer/result";
import type { Verdict } from "../kinded/reading";
import type { Doubt } from "../preprocess/doubt";
import type { Place } from "../project/graph";
import type { Machine } from "../project/installed/toolchain";
import type { Projects } from "../project/projects";
import type { FileSystem } from "../project/reader";
import type { Item, ItemOf, Name, SourceTree, Span } from "../syntax/tree";

/** The result for one item of a structure or signature, at the top of the file or in a module that is. */
export interface Unit {
  /** For a module, the unit covers what is not in the units of its items. */
  readonly item: Item;
  /** The modules around the item, outermost first. */
  readonly modules: readonly string[];
  /** The names in force before the item, and after it. */
  readonly scope: Scope;
  readonly scopeAfter: Scope;
  /** The floating attributes in force, outermost first. */
  readonly attributes: readonly ItemOf<"attributeItem">[];
  /** What a `let` or an `external` binds. */
  readonly values: readonly BoundValue[];
  readonly problems: readonly Problem[];
  readonly matches: readonly MatchFacts[];
  readonly uses: ReadonlyMap<ValueEntry, Span>;
  /** Each name that the item binds or uses, in every namespace. Empty unless the file was analysed with facts. */
  readonly references: ReadonlyMap<Name, Entry>;
  readonly facts: Facts | undefined;
  /** What OCaml says of an item that holds expressions. */
  readonly verdict: Verdict | undefined;
  /** True for what a deriver declares, and inside an unknown extension. Its problems are not the user's. */
  readonly isImplied: boolean;
  readonly isFloor: boolean;
}

export interface Analysis {
  /** The key of the file: its path, or the URI of an unsaved document. */
  readonly file: string;
  readonly tree: SourceTree;
  /** Present when an unknown preprocessor stands between the text and the compiler. */
  readonly doubt: Doubt | undefined;
  /** In source order; a module comes before its items. */
  readonly units: readonly Unit[];
  /** Those of the file as a whole, such as a value that its `.mli` promises and it lacks. */
  readonly problems: readonly Problem[];
  /** The number of `let` and expression items that this analysis had to check again. */
  readonly rechecked: number;
}

export type { FileSystem };

export interface WorkspaceOptions {
  /** Folders searched, with their subfolders, for the modules of a file that no stanza builds. */
  roots: readonly string[];
  /** More folders of modules or of packages, from `-I` or the settings. */
  includes: readonly string[];
  /** Finds the standard library of the compiler on PATH. Called at most once, and only for OCaml's files. */
  standardLibrary: () => string | undefined;
  /** Without it, nothing is known of opam or of the environment. */
  machine?: Machine;
  /** Steps for each binding. */
  budget: number;
}

export type Need = "tree" | "problems" | "facts";

/** The public face of `workspace/workspace.ts`, which exports `createWorkspace(files, options)`. */
export interface Workspace {
  /** What the dune files and the installed libraries say. A change to them gives a new one. */
  readonly graph: Projects;
  /** The one key of the file at a path, which may lead through symbolic links. */
  keyOf(path: string): string;
  /** The same as `setText` for a dune file, a lexer or a grammar. Without a text, it closes the file. */
  setBuildText(file: string, text: string | undefined): void;
  /** Opens a document or replaces its text. Its text then counts in place of the file's, and it keeps facts. */
  setText(file: string, text: string, kind?: "venn" | "ml" | "mli"): void;
  close(file: string): void;
  /** Frees what is known of a checked file, unless other files use it or are likely to. */
  release(file: string): void;
  /** The file was created, changed or deleted on disk. */
  invalidate(file: string): void;
  configure(options: Partial<WorkspaceOptions>): void;
  /** Brings the file up to date, and does no work when it is. A file that cannot be read or decoded gives a sentence. */
  analyse(file: string, withFacts?: boolean): Analysis | { error: string };
  /** The same, pausing between items with the fraction done. Abandoning it loses nothing that was checked. */
  analyseInSteps(file: string, withFacts?: boolean): Generator<number, Analysis | { error: string }>;
  /** True when asking for that much of the file takes no work. */
  isReady(file: string, need: Need): boolean;
  /** For an interlude: `work` can read the files that are ready, and any other throws `Busy`. */
  aside<Result>(work: () => Result): Result;
  /** True while the work of `aside` runs. */
  readonly isAside: boolean;
  /** Every `.venn`, `.ml` and `.mli` file under the roots or in their dune projects, and every open document. */
  sourceFiles(): string[];
  /** True for a file that is installed, generated or in an included folder, unless it is under a root. */
  isLibrary(file: string): boolean;
  /** The interface that an implementation must fit. */
  interfaceOf(file: string): string | undefined;
  /** For a place in a generated module, the one in its lexer or grammar. */
  writtenPlace(place: Place): Place;
  /** The current text of any file. */
  textOf(file: string): string | undefined;
  /** The current tree of a file, without checking it. */
  treeOf(file: string): SourceTree | undefined;
  /** A scratch workspace like this one, in which these files have these texts. This one is left as it is. */
  supposing(texts: ReadonlyMap<string, string>): Workspace;
}
