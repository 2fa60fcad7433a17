// The `venn` section of the editor's settings: see docs/reference/settings.md.

import { SEVERITIES, type Code, type Severity } from "../ide/diagnostic";
import { DEFAULT_HINT_KINDS, type HintKinds } from "../ide/hints";
import { DEFAULT_BUDGET } from "../infer/item";

export interface Settings {
  ocaml: { enable: boolean; features: "all" | "own"; standardLibrary: string; libraryFolders: string[] };
  inlayHints: HintKinds;
  codeLens: { functions: boolean };
  checkClosedFiles: boolean;
  severity: Partial<Record<Code, Severity | "off">>;
  budget: number;
}

export const DEFAULT_SETTINGS: Settings = {
  ocaml: { enable: true, features: "all", standardLibrary: "", libraryFolders: [] },
  inlayHints: DEFAULT_HINT_KINDS,
  codeLens: { functions: true },
  checkClosedFiles: true,
  severity: {},
  budget: DEFAULT_BUDGET,
};

interface Rule {
  expects: string;
  accepts(value: unknown): boolean;
}

const oneOf = (...choices: unknown[]): Rule => ({
  expects: `one of ${choices.join(", ")}`,
  accepts: (value) => choices.includes(value),
});
const isString = (value: unknown): boolean => typeof value === "string";

const RULES = new Map<string, Rule>([
  ["ocaml.enable", oneOf(true, false)],
  ["ocaml.features", oneOf("all", "own")],
  ["ocaml.standardLibrary", { expects: "a path", accepts: isString }],
  ["ocaml.libraryFolders", { expects: "a list of paths", accepts: (v) => Array.isArray(v) && v.every(isString) }],
  ["codeLens.functions", oneOf(true, false)],
  ["checkClosedFiles", oneOf(true, false)],
  ["budget", { expects: "a positive whole number", accepts: (v) => Number.isSafeInteger(v) && Number(v) > 0 }],
  ...Object.keys(DEFAULT_HINT_KINDS).map((kind) => [`inlayHints.${kind}`, oneOf(true, false)] as const),
  ...Object.keys(SEVERITIES).map(
    (code) => [`severity.${code}`, oneOf("error", "warning", "information", "hint", "off")] as const,
  ),
]);

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Each value with its dotted name. Lua sends an empty table as a list, which then says nothing. */
function leaves(value: unknown, name: string): [string, unknown][] {
  if (value === null || value === undefined) return [];
  if (RULES.has(name)) return [[name, value]];
  if (isRecord(value)) return Object.entries(value).flatMap(([key, v]) => leaves(v, name ? `${name}.${key}` : key));
  return Array.isArray(value) && value.length === 0 ? [] : [[name, value]];
}

/** Lays the given values over `base`. One that makes no sense is left out, with a sentence in `complaints`. */
export function readSettings(given: unknown, base: Settings): { settings: Settings; complaints: string[] } {
  const settings = structuredClone(base);
  const complaints: string[] = [];
  for (const [name, value] of leaves(given, "")) {
    const rule = RULES.get(name);
    if (rule?.accepts(value)) {
      const [section, key] = name.split(".") as [keyof Settings, string?];
      Object.assign(key ? settings[section] : settings, { [key ?? section]: value });
    } else if (rule) {
      complaints.push(`The setting venn.${name} must be ${rule.expects}, and is ignored.`);
    } else if (!name.startsWith("trace.")) {
      complaints.push(`There is no setting venn.${name}.`);
    }
  }
  return { settings, complaints };
}
