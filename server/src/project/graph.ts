// The plain data that a project comes down to. Nothing above this layer knows dune or findlib.

import type { Span } from "../syntax/tree";

/** An action or its part, with the variables that Venn knows replaced: `["run", "cppo", "-V", "OCAML:4.13.1"]`. */
export type Term = string | readonly Term[];

export type Preprocessor =
  | { readonly kind: "none" }
  | { readonly kind: "pps"; readonly rewriters: readonly string[]; readonly flags: readonly string[] }
  | { readonly kind: "action"; readonly action: Term }
  /** An installed library was preprocessed, and does not say how. */
  | { readonly kind: "unknown" };

/** Where the text of an implementation or an interface comes from. Paths are absolute. */
export type Origin =
  /** Written by hand. It may reach its stanza as a copy, through a link, or `through` a rule that runs cppo. */
  | { readonly kind: "file"; readonly path: string; readonly through?: Term }
  | { readonly kind: "lexer"; readonly path: string }
  | { readonly kind: "parser"; readonly paths: readonly string[]; readonly menhirFlags: readonly string[] | undefined }
  /** `built` is the target under `_build`, if it is there. */
  | { readonly kind: "rule"; readonly action: Term; readonly inputs: readonly string[]; readonly built?: string }
  /** Another syntax, such as Reason. */
  | { readonly kind: "dialect"; readonly path: string; readonly dialect: string; readonly action: Term | undefined }
  /** Installed without its source. */
  | { readonly kind: "compiled" };

export interface Source {
  readonly origin: Origin;
  /** The workspace's key, unless there is no text to read. */
  readonly key: string | undefined;
}

/** A module, or with `members` a folder of them. A member with the folder's name stands for all of it. */
export interface ModuleNode {
  readonly name: string;
  implementation?: Source;
  interface?: Source;
  isPrivate?: boolean;
  /** Present when it differs from the component's. */
  preprocessor?: Preprocessor;
  readonly members?: Modules;
}

export type Modules = Map<string, ModuleNode>;

/** The compiler's flags that change what a program means. */
export interface Flags {
  readonly opens: readonly string[];
  /** The arguments of `-w`, in order. */
  readonly warnings: readonly string[];
  readonly noLabels: boolean;
  readonly noPervasives: boolean;
  /** The arguments of `-I`: absolute, or after a `+` within the standard library. */
  readonly includes: readonly string[];
  /** The argument of `-pp`. */
  readonly command: string | undefined;
  readonly hasPpx: boolean;
}

export interface Requirement {
  readonly name: string;
  /** Whoever uses the component sees this library too, even without implicit transitive dependencies. */
  readonly isExported: boolean;
}

export interface Place {
  readonly file: string;
  readonly at: Span;
}

/** A library, or the executables or tests of one stanza. */
export interface Component {
  readonly kind: "library" | "executable" | "test";
  /** For a library, the name by which any project can ask for it comes first. */
  readonly names: readonly string[];
  readonly folder: string;
  /** Absent for an installed library. */
  readonly stanza: Place | undefined;
  readonly isEnabled: boolean;
  /** Its folder, if one was found. */
  readonly standardLibrary: string | undefined;
  /** The module that holds all the others. */
  readonly wrapper: string | undefined;
  /** With `(wrapped (transition ...))` the modules have their old names too. */
  readonly isAlsoUnwrapped: boolean;
  readonly modules: Modules;
  readonly rootModule: string | undefined;
  readonly requires: readonly Requirement[];
  /** The folders that a `-I` among its flags names. */
  readonly includedLibraries: readonly Component[];
  /** What the code that this rewriter makes needs. */
  readonly runtimeLibraries: readonly string[];
  /** The virtual library that this one implements. */
  readonly implements: string | undefined;
  readonly seesTransitively: boolean;
  readonly flags: Flags;
  readonly preprocessor: Preprocessor;
  /** Why it may see more modules than Venn knows of, as a clause. */
  readonly doubt: string | undefined;
  /** False when it may have more modules of its own. */
  readonly hasAllModules: boolean;
  /** The library that a name means to this component. */
  library(name: string): Component | undefined;
}

/** A file's place in the graph. `groups` are the folders of modules around it, outermost first. */
export interface Member {
  readonly component: Component;
  readonly groups: readonly ModuleNode[];
  readonly module: ModuleNode;
  readonly source: Source | undefined;
}

/** A fault in a file that describes a project. */
export interface ProjectProblem extends Place {
  readonly message: string;
  readonly text: string;
}

export const NO_PREPROCESSOR: Preprocessor = { kind: "none" };

export function* membersOf(
  component: Component,
  modules: Modules = component.modules,
  groups: readonly ModuleNode[] = [],
): Generator<Member & { source: Source }> {
  for (const module of modules.values()) {
    if (module.members) yield* membersOf(component, module.members, [...groups, module]);
    for (const source of [module.implementation, module.interface])
      if (source) yield { component, groups, module, source };
  }
}

export function preprocessorOf({ component, module }: Member): Preprocessor {
  return module.preprocessor ?? component.preprocessor;
}
