// What the workspace knows about a file, as `ide/` reads it.

import type { Entry, Scope, ValueEntry } from "../scopes/entries";
import type { Problem } from "../infer/problems";
import type { BoundValue, Facts, MatchFacts } from "../infer/result";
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
}

export interface Analysis {
  /** The key of the file: its path, or the URI of an unsaved document. */
  readonly file: string;
  readonly tree: SourceTree;
  /** In source order; a module comes before its items. */
  readonly units: readonly Unit[];
  /** Those of the file as a whole, such as a value that its `.mli` promises and it lacks. */
  readonly problems: readonly Problem[];
  /** The number of `let` and expression items that this analysis had to check again. */
  readonly rechecked: number;
}

/** The only way in which the engine touches the outside. Paths are absolute and use the platform's separator. */
export interface FileSystem {
  read(path: string): Uint8Array | undefined;
  list(folder: string): { name: string; isFolder: boolean }[];
  join(folder: string, name: string): string;
  folderOf(path: string): string;
}

export interface WorkspaceOptions {
  /** Folders searched, with their subfolders, for modules that are not beside the file. */
  roots: readonly string[];
  /** More library folders, from `-I` or the settings. */
  includes: readonly string[];
  /** Finds the folder of OCaml's standard library. Called at most once, and only for `.ml` and `.mli` files. */
  standardLibrary: () => string | undefined;
  /** Steps for each binding. */
  budget: number;
}

export type Need = "tree" | "problems" | "facts";

/** The public face of `workspace/workspace.ts`, which exports `createWorkspace(files, options)`. */
export interface Workspace {
  /** Opens a document or replaces its text. Its text then counts in place of the file's, and it keeps facts. */
  setText(file: string, text: string, kind?: "venn" | "ml" | "mli"): void;
  close(file: string): void;
  /** The file was created, changed or deleted on disk. */
  invalidate(file: string): void;
  configure(options: Partial<WorkspaceOptions>): void;
  /** Brings the file up to date, and does no work when it is. A file that cannot be read or decoded gives a sentence. */
  analyse(file: string, withFacts?: boolean): Analysis | { error: string };
  /** The same, pausing between items with the fraction done. Abandoning it loses nothing that was checked. */
  analyseInSteps(file: string, withFacts?: boolean): Generator<number, Analysis | { error: string }>;
  /** True when asking for that much of the file takes no work. */
  isReady(file: string, need: Need): boolean;
  /** Every `.venn`, `.ml` and `.mli` file under the roots, and every open document. */
  sourceFiles(): string[];
  /** True for a file of the standard library or of an included folder, unless it is under a root. */
  isLibrary(file: string): boolean;
  /** The current tree of a file, without checking it. */
  treeOf(file: string): SourceTree | undefined;
  /** A scratch workspace like this one, in which these files have these texts. This one is left as it is. */
  supposing(texts: ReadonlyMap<string, string>): Workspace;
}
