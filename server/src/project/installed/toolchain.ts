// Where the user's own tools would look for libraries.

import type { Reader } from "../reader";
import { parseMeta, valueIn } from "./meta";

/** What only the host can tell. */
export interface Machine {
  readonly environment: Readonly<Record<string, string | undefined>>;
  /** `os_type` and the like, for a compiler that does not say. */
  readonly platform: Readonly<Record<string, string>>;
  /** The folder that a setting names as the standard library. */
  readonly chosenStandardLibrary?: string;
}

export interface ToolchainOptions {
  readonly machine?: Machine;
  /** Folders from `-I` or the settings. */
  readonly includes: readonly string[];
  /** The standard library of the compiler on PATH. */
  readonly standardLibrary: () => string | undefined;
}

/** `source` says what led to the folder. */
export interface SearchFolder {
  readonly folder: string;
  readonly source: string;
}

export interface Toolchain extends Machine {
  /** The folders of packages, in order. */
  readonly searchPath: readonly SearchFolder[];
  /** The one that files are checked against. */
  readonly standardLibrary: SearchFolder | undefined;
  /** The standard library beside which the packages were installed. */
  readonly compilerFolder: string | undefined;
}

export const NO_MACHINE: Machine = { environment: {}, platform: {} };

function found(folder: string | undefined | false, source: string): SearchFolder | undefined {
  return folder ? { folder, source } : undefined;
}

function foldersIn(list: string | undefined, { platform }: Machine): string[] {
  return (list ?? "").split(platform.os_type === "Win32" ? ";" : ":").filter(Boolean);
}

/** The switch that `opam env` would set. */
function currentSwitch(reader: Reader, { environment }: Machine): string | undefined {
  const { OPAMROOT, OPAMSWITCH, LOCALAPPDATA, HOME } = environment;
  const root =
    OPAMROOT || (LOCALAPPDATA ? reader.resolve(LOCALAPPDATA, "opam") : HOME && reader.resolve(HOME, ".opam"));
  if (!root) return undefined;
  const configured = /^switch:\s*"(.*)"/m.exec(reader.text(reader.resolve(root, "config")) ?? "")?.[1];
  const name = OPAMSWITCH || configured?.replaceAll("\\\\", "\\");
  // A local switch is named by the folder around it.
  return name && reader.resolve(root, /[\\/]/.test(name) ? `${name}/_opam` : name);
}

/** The `lib` folder of the first switch that has one. */
function switchFor(reader: Reader, machine: Machine, start: string | undefined): SearchFolder | undefined {
  const chosen = machine.chosenStandardLibrary && reader.resolve(machine.chosenStandardLibrary, "../..");
  const around =
    start && reader.ancestors(start).find((folder) => reader.hasFolder(reader.resolve(folder, "_opam"), "lib"));
  const prefixes = [
    found(
      chosen && reader.exists(chosen, ".opam-switch/switch-config") && chosen,
      "the switch of the chosen standard library",
    ),
    found(around && reader.resolve(around, "_opam"), "the local opam switch"),
    found(machine.environment.OPAM_SWITCH_PREFIX, "OPAM_SWITCH_PREFIX"),
    found(currentSwitch(reader, machine), "opam's current switch"),
  ];
  const prefix = prefixes.find((one) => one && reader.hasFolder(one.folder, "lib"));
  return prefix && { ...prefix, folder: reader.resolve(prefix.folder, "lib") };
}

/** Those that findlib's configuration names, or else the usual ones around the standard library. */
function systemFolders(reader: Reader, machine: Machine, standard: string): string[] {
  const shared = standard.startsWith("/usr/") ? ["/etc/ocamlfind.conf", "/etc/findlib.conf"] : [];
  const files = [machine.environment.OCAMLFIND_CONF || [], "../findlib.conf", "../../etc/findlib.conf", shared].flat();
  for (const file of files) {
    const path = valueIn(parseMeta(reader.text(reader.resolve(standard, file)) ?? "").meta, "path");
    if (path) return foldersIn(path, machine);
  }
  const beside = reader.text(reader.resolve(standard, "../stdlib/META")) === undefined ? [] : [".."];
  return [...beside, "METAS", "site-lib"].map((folder) => reader.resolve(standard, folder));
}

/** `start` is the folder of the project, from which a local switch is looked for. */
export function findToolchain(reader: Reader, options: ToolchainOptions, start: string | undefined): Toolchain {
  const { machine = NO_MACHINE } = options;
  const { OCAMLLIB, OCAMLPATH } = machine.environment;
  const standardIn = (folder: string | undefined, source: string): SearchFolder | undefined =>
    found(folder && reader.has(folder, "stdlib.mli") && reader.realPath(reader.resolve(folder, ".")), source);
  const opam = switchFor(reader, machine, start);
  const compiler =
    standardIn(OCAMLLIB, "OCAMLLIB") ??
    (opam && standardIn(reader.resolve(opam.folder, "ocaml"), opam.source)) ??
    standardIn(options.standardLibrary(), "the compiler on PATH");
  const chosen = standardIn(machine.chosenStandardLibrary, "the setting");
  const compilerFolder = (compiler ?? chosen)?.folder;
  const system = !opam && compilerFolder ? systemFolders(reader, machine, compilerFolder) : [];
  const all = [
    ...options.includes.map((folder) => found(folder, "the setting")),
    ...foldersIn(OCAMLPATH, machine).map((folder) => found(folder, "OCAMLPATH")),
    opam,
    ...system.map((folder) => found(folder, "the system")),
    found(compilerFolder, "the compiler"),
  ].flatMap((one) => (one ? { ...one, folder: reader.realPath(reader.resolve(one.folder, ".")) } : []));
  const searchPath = all.filter((one, index) => all.findIndex(({ folder }) => folder === one.folder) === index);
  const isOverridden = machine.chosenStandardLibrary || OCAMLLIB;
  const standardLibrary = isOverridden && !chosen ? standardIn(isOverridden, "OCAMLLIB") : (chosen ?? compiler);
  return { ...machine, searchPath, standardLibrary, compilerFolder };
}
