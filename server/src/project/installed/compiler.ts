// What `ocamlc -config` would say, read from the files beside the standard library.

import type { Reader } from "../reader";

/** The names in `Makefile.config`, by those of `ocamlc -config`. */
const CONFIGURED: Record<string, string> = {
  architecture: "ARCH",
  model: "MODEL",
  system: "SYSTEM",
  flambda: "FLAMBDA",
  ccomp_type: "CCOMPTYPE",
  arch_sixtyfour: "ARCH64",
};

function versionAt(reader: Reader, folder: string): string | undefined {
  const read = (path: string): string => reader.text(reader.resolve(folder, path)) ?? "";
  const stated = (text: string): string | undefined => /^\d+\.\d+\S*/.exec(text)?.[0];
  // The last is for the `stdlib` folder of the compiler's sources.
  return (
    stated(read("VERSION")) ??
    /OCAML_VERSION_STRING "(.+)"/.exec(read("caml/version.h"))?.[1] ??
    stated(read("../VERSION"))
  );
}

/** `platform` holds what the machine itself tells. */
export function compilerFacts(
  reader: Reader,
  standard: string | undefined,
  platform: Readonly<Record<string, string>>,
): Map<string, string> {
  const facts = new Map(Object.entries({ ox: "false", flambda: "false", ...platform }));
  if (standard === undefined) return facts;
  const configuration = reader.text(reader.resolve(standard, "Makefile.config")) ?? "";
  for (const [name, variable] of Object.entries(CONFIGURED)) {
    const value = new RegExp(`^${variable}=(\\S+)`, "m").exec(configuration)?.[1];
    if (value) facts.set(name, value);
  }
  const version = versionAt(reader, standard);
  if (version) facts.set("version", version).set("ox", String(version.includes("+ox")));
  return facts;
}
