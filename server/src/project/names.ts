// What the name of a file says about it.

export type SourceKind = "venn" | "ml" | "mli";

export function kindOf(file: string): SourceKind | undefined {
  return /\.(venn|ml|mli)$/.exec(file)?.[1] as SourceKind | undefined;
}

export function baseName(file: string): string {
  return file.slice(Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1);
}

export function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

export function moduleNameOf(file: string): string {
  return capitalised(baseName(file).split(".")[0]);
}

export function isModuleName(name: string): boolean {
  return /^\p{Lu}[\p{L}\p{N}_']*$/u.test(name);
}

/** The key of a module that is made from a file, and would lie at `target`: a second copy, a lexer or a parser. */
export function derivedKey(written: string, target: string): string {
  return `${written}\0${target}`;
}

/** The file that a person edits to change the module with this key. */
export function writtenFileOf(key: string): string {
  const end = key.indexOf("\0");
  return end < 0 ? key : key.slice(0, end);
}

/** The files that can change a graph, or that a module is generated from. An `include` can name any other. */
export function isBuildFile(file: string): boolean {
  return /^(dune|dune-(project|workspace|package|file)|META(\..+)?|.+\.(inc|sexp|mll|mly))$/.test(baseName(file));
}

/** An unsaved document has a URI for its key. */
export function isPath(key: string): boolean {
  return !/^[a-z][a-z0-9+.-]+:/i.test(key);
}
