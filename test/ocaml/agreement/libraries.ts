// The code that Venn is measured on: Debian's libraries, the standard library and the compiler.
//
// Its files are those that an installed .cmt or .cmti names as its source, short of the alias modules that dune
// writes. A file counts as needing a preprocessor when ocamlc, given the flags recorded there, refuses it as it stands.

import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { filesUnder, sourceRoot, standardLibrary } from "../corpus";
import { cached } from "./cache";
import { askOracle, verdictOn, type Source } from "./compiler";

/** The folders under `ocamlc -where`, by the NAME of Debian's libNAME-ocaml-dev. */
export const PACKAGES: Record<string, string[]> = {
  ...Object.fromEntries(
    `alcotest angstrom asn1-combinators atd base base64 biniou camomile cohttp cohttp-lwt conduit csexp cstruct csv
    domain-name easy-format gen gmap ipaddr lablgtk3 lambda-term lwt mew odoc-parser parsexp pprint ppxlib qcheck-core
    re sexplib sexplib0 stdio tyxml uri x509 yojson zed`
      .split(/\s+/)
      .map((name) => [name, [name]]),
  ),
  "js-of": ["js_of_ocaml", "js_of_ocaml-compiler"],
  "mew-vi": ["mew_vi"],
  "mirage-crypto": ["mirage-crypto", "mirage-crypto-pk"],
  ounit: ["ounit2"],
};

export const LIBRARY_NAMES = ["stdlib", "compiler", ...Object.values(PACKAGES).flat().sort()];

export interface Library {
  name: string;
  /** The folder that places are given from. */
  root: string;
  /** What `venn check` is given: files or folders, and folders for `-I`. */
  paths: string[];
  includes: string[];
  sources: Source[];
  /** Those that ocamlc refuses as they stand. */
  preprocessed: Source[];
}

const SWITCHES = ["-no-alias-deps", "-nolabels", "-nopervasives", "-rectypes"];
const ANNOTATIONS = /\.cmti?$/;

/** `locate` gives the path of a source from the path that its build knew. */
function sourcesOf(annotations: string[], includes: string[], locate: (built: string) => string): Source[] {
  const times = annotations.map((path) => statSync(path).mtimeMs);
  return askOracle(["origin"], annotations, times)
    .filter(([, built]) => !built.endsWith(".ml-gen"))
    .map(([module, built, ...args]) => {
      const kept = args.filter((arg, at) => SWITCHES.includes(arg) || arg === "-open" || args[at - 1] === "-open");
      return { path: locate(built), module, flags: [...includes.flatMap((folder) => ["-I", folder]), ...kept] };
    })
    .filter(({ path }) => existsSync(path));
}

function annotationsIn(folder: string) {
  const names = existsSync(folder) ? readdirSync(folder).sort() : [];
  return names.filter((name) => ANNOTATIONS.test(name)).map((name) => join(folder, name));
}

/** `src/list.pp.ml` is installed as `list.ml`. */
function installedAs(folder: string) {
  return (built: string) => join(folder, basename(built).replace(/\..*/, built.endsWith("i") ? ".mli" : ".ml"));
}

/** Nothing for a package whose requirements are missing, such as an old name for one that is not installed. */
function findlib(...args: string[]) {
  return spawnSync("ocamlfind", args, { encoding: "utf8" }).stdout.split("\n").slice(0, -1);
}

function foldersNeededBy(folder: string): string[] {
  const [top] = relative(standardLibrary, folder).split("/");
  return cached(["requirements", folder, statSync(folder).mtimeMs], () => {
    const packages = findlib("list").map((line) => line.split(" ")[0]);
    const own = packages.filter((one) => one.split(".")[0] === top && findlib("query", one)[0] === folder);
    const needed = own.flatMap((one) => findlib("query", "-r", "-predicates", "mt,mt_posix,ppx_driver", one));
    return [...new Set([folder, join(folder, ".private"), ...needed])];
  });
}

function installed(name: string) {
  const root = join(standardLibrary, name);
  if (!existsSync(root)) {
    const debian = Object.keys(PACKAGES).find((one) => PACKAGES[one].includes(name));
    throw new Error(debian ? `${name} is missing. Install lib${debian}-ocaml-dev.` : `There is no library ${name}.`);
  }
  const sources = [...new Set(filesUnder(root).map((path) => dirname(path)))].flatMap((folder) => {
    const annotations = [folder, join(folder, ".private")].flatMap(annotationsIn);
    return annotations.length ? sourcesOf(annotations, foldersNeededBy(folder), installedAs(folder)) : [];
  });
  return { root, paths: [root], includes: [], sources };
}

function standard() {
  const all = sourcesOf(annotationsIn(standardLibrary), [], installedAs(standardLibrary));
  const sources = all.filter(({ module }) => /^(Stdlib|Camlinternal)/.test(module));
  return { root: standardLibrary, paths: sources.map(({ path }) => path), includes: [], sources };
}

/** The compiler's build starts by copying these from the folder of the machine's architecture. */
function chooseArchitecture() {
  const architecture = execFileSync("ocamlc", ["-config-var", "architecture"], { encoding: "utf8" }).trim();
  for (const path of filesUnder(join(sourceRoot, "asmcomp", architecture), /\.ml$/)) {
    const copy = join(sourceRoot, "asmcomp", basename(path));
    if (!existsSync(copy)) copyFileSync(path, copy);
  }
}

function compiler() {
  chooseArchitecture();
  const folder = join(standardLibrary, "compiler-libs");
  const sources = sourcesOf(annotationsIn(folder), [folder], (built) => join(sourceRoot, built));
  const paths = sources.map(({ path }) => path);
  // The installed interfaces stand in for the modules that the compiler's build generates.
  return { root: sourceRoot, paths, includes: [...new Set(paths.map((path) => dirname(path))), folder], sources };
}

/** With `only`, just the files whose path holds that text. */
export function libraryNamed(name: string, only?: string): Library {
  const found = name === "stdlib" ? standard() : name === "compiler" ? compiler() : installed(name);
  const chosen = found.sources.filter(({ path }) => path.includes(only ?? ""));
  const judged = chosen.map((source) => ({ source, ...verdictOn(source) }));
  const sources = judged.filter(({ verdict }) => verdict !== "refused").map(({ source }) => source);
  const preprocessed = judged.filter(({ verdict }) => verdict === "refused").map(({ source }) => source);
  return { ...found, name, paths: only ? chosen.map(({ path }) => path) : found.paths, sources, preprocessed };
}

export function placeIn(library: Library, path: string, line?: number) {
  return `${library.name}/${relative(library.root, path)}${line === undefined ? "" : `:${line + 1}`}`;
}
