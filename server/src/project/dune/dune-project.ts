// What a `dune-project` file decides for the folders under it.

import type { Term } from "../graph";
import type { Sexp } from "../sexp";
import { argumentsOf, field, headOf, word, words } from "../sexp";
import { termsOf } from "./variables";

export interface Dialect {
  readonly name: string;
  readonly extension: string;
  readonly isInterface: boolean;
  readonly action: Term | undefined;
}

export interface DuneProject {
  readonly folder: string;
  /** The version of the dune language, as 209 for 2.9. */
  readonly language: number;
  readonly seesTransitively: boolean;
  readonly wrapsExecutables: boolean;
  readonly hasCramTests: boolean;
  readonly acceptsDuneFile: boolean;
  readonly dialects: readonly Dialect[];
}

const BUILT_IN_DIALECTS: Dialect[] = [
  { name: "reason", extension: "re", isInterface: false, action: undefined },
  { name: "reason", extension: "rei", isInterface: true, action: undefined },
  { name: "rescript", extension: "res", isInterface: false, action: undefined },
  { name: "rescript", extension: "resi", isInterface: true, action: undefined },
];

function dialectsOf(fields: readonly Sexp[]): Dialect[] {
  return ["implementation", "interface"].flatMap((part) => {
    const extension = word(field(fields, part), "extension");
    const [action] = termsOf(field(field(fields, part), "preprocess") ?? [], () => undefined);
    return extension
      ? { name: word(fields, "name") ?? extension, extension, isInterface: part === "interface", action }
      : [];
  });
}

export function readDuneProject(folder: string, stanzas: readonly Sexp[]): DuneProject {
  const [major, minor] = (words(field(stanzas, "lang"))[1] ?? "2.9").split(".").map(Number);
  const language = major * 100 + minor;
  const isOn = (name: string, otherwise: boolean): boolean =>
    field(stanzas, name) ? !["false", "disable"].includes(word(stanzas, name) ?? "") : otherwise;
  const declared = stanzas.filter((stanza) => headOf(stanza) === "dialect").map(argumentsOf);
  return {
    folder,
    language,
    seesTransitively: isOn("implicit_transitive_deps", true),
    wrapsExecutables: isOn("wrapped_executables", language >= 200),
    hasCramTests: isOn("cram", language >= 300),
    acceptsDuneFile: isOn("accept_alternative_dune_file_name", false),
    dialects: [...declared.flatMap(dialectsOf), ...BUILT_IN_DIALECTS],
  };
}
