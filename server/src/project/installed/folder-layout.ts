// The modules of a library that says only which folder it is in.

import type { ModuleNode, Modules, Source } from "../graph";
import { capitalised, isModuleName } from "../names";
import type { Reader } from "../reader";
import { isStandardModule } from "../standard-modules";
import type { Layout } from "./description";

export const COMPILED: Source = { origin: { kind: "compiled" }, key: undefined };

/** The first of the files that is in the folder. */
export function sourceAmong(reader: Reader, folder: string, names: readonly string[]): Source | undefined {
  const name = names.find((one) => reader.has(folder, one));
  if (name === undefined) return undefined;
  const path = reader.realPath(reader.resolve(folder, name));
  return { origin: { kind: "file", path }, key: path };
}

export function spellingsOf(module: string, extension: string): string[] {
  return [module.charAt(0).toLowerCase() + module.slice(1), module].map((stem) => `${stem}.${extension}`);
}

export function nodeIn(reader: Reader, folder: string, name: string): ModuleNode {
  const [implementation, signature] = ["ml", "mli"].map((kind) => sourceAmong(reader, folder, spellingsOf(name, kind)));
  return { name, implementation, interface: signature ?? (implementation ? undefined : COMPILED) };
}

/** Dune puts the compiled interfaces of private modules where the compiler does not look. */
function privateFilesIn(reader: Reader, folder: string): string[] {
  return reader.hasFolder(folder, ".private") ? [...reader.entries(reader.resolve(folder, ".private")).keys()] : [];
}

export function layoutOfFolder(reader: Reader, folder: string): Layout {
  const files = [...reader.entries(folder).keys(), ...privateFilesIn(reader, folder)];
  const stems = (pattern: RegExp): string[] =>
    files
      .flatMap((file) => pattern.exec(file)?.[1] ?? [])
      .map(capitalised)
      .filter(isModuleName);
  const compiled = stems(/^(.*)\.cmi$/);
  // OCaml 4 keeps `unix` and others beside the standard library, which is not theirs.
  const isOwn = (name: string): boolean =>
    !reader.has(folder, "stdlib.mli") || !(isStandardModule(name) || /^(Stdlib|Camlinternal|Std_exit)/.test(name));
  const units = [...new Set(compiled.length ? compiled : stems(/^(.*)\.mli?$/))].filter(isOwn);
  // Dune's names for the modules of a wrapped library show also where only a META file was installed.
  const wrapper = units.flatMap((unit) => /^(.+?)__[A-Z]/.exec(unit)?.[1] ?? [])[0] as string | undefined;
  const isWrapped = units.every((unit) => unit === wrapper || unit.startsWith(`${wrapper}__`));
  if (!wrapper || !isWrapped)
    return { wrapper: undefined, isAlsoUnwrapped: false, modules: modulesNamed(reader, folder, units) };
  const inner = units.map((unit) => unit.slice(wrapper.length + 2)).filter(Boolean);
  const hasMain = units.includes(`${wrapper}__`);
  return {
    wrapper,
    isAlsoUnwrapped: false,
    modules: modulesNamed(reader, folder, hasMain ? [wrapper, ...inner] : inner),
  };
}

function modulesNamed(reader: Reader, folder: string, names: readonly string[]): Modules {
  const hidden = new Set(privateFilesIn(reader, folder).map((file) => capitalised(file.replace(/^.*__|\..*$/g, ""))));
  return new Map(names.map((name) => [name, { ...nodeIn(reader, folder, name), isPrivate: hidden.has(name) }]));
}
