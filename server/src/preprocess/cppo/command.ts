// What cppo's command line defines, and where it looks for includes.

import type { Reader } from "../../project/reader";
import type { CppoSettings } from "./directives";

/** Stands in when no OCaml is installed. */
const RECENT_VERSION = "5.3.0";

function versionMacros(argument: string): string[] | undefined {
  const known = argument.replace(/%\{(ocaml_version|ocaml-config:version)\}/, RECENT_VERSION);
  const parts = /^(\w+):((\d+)\.(\d+)\.(\d+)(?:[-~]([^+]*))?(?:\+(.*))?)$/.exec(known);
  if (!parts) return undefined;
  const [, name, full, major, minor, patch, prerelease, build] = parts;
  const values = {
    MAJOR: major,
    MINOR: minor,
    PATCH: patch,
    PRERELEASE: prerelease,
    BUILD: build,
    VERSION: `(${major}, ${minor}, ${patch})`,
    VERSION_STRING: `${major}.${minor}.${patch}`,
    VERSION_FULL: full,
  };
  return Object.entries(values).flatMap(([suffix, value]) => (value === undefined ? [] : `${name}_${suffix} ${value}`));
}

/** Nothing when only a build knows a part of the `line`. Its folders are relative to one of the `bases`. */
export function cppoSettings(
  line: readonly string[],
  reader: Reader,
  file: string,
  bases: readonly string[],
): CppoSettings | undefined {
  let definitions: string[] = [];
  const folders: string[] = [];
  for (const [index, word] of line.entries()) {
    const flag = line[index - 1];
    const macros = flag === "-V" ? versionMacros(word) : [];
    if (!macros || (flag !== "-V" && flag !== "-o" && /%\{(?!input-file)/.test(word))) return undefined;
    definitions.push(...macros);
    if (flag === "-D") definitions.push(word);
    else if (flag === "-U") definitions = definitions.filter((one) => one.split(/[\s(]/)[0] !== word);
    else if (flag === "-I") folders.push(...bases.map((base) => reader.resolve(base, word || ".")));
  }
  return {
    definitions,
    include(name, from = file) {
      for (const folder of [reader.files.folderOf(from), ...folders]) {
        const path = reader.resolve(folder, name);
        const text = reader.text(path);
        if (text !== undefined) return { path, text };
      }
      return undefined;
    },
  };
}
