// Questions to OCaml: to ocamlc itself, and to the programs in oracle/, which link its type checker.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { folderWith } from "../../cli/command";
import { cached, cacheFolder, digest } from "./cache";

/** A source file, with what the compiler needs to type it. */
export interface Source {
  path: string;
  module: string;
  flags: string[];
}

/** `partial` is accepted with a partial match. `reason` is the compiler's message. */
export interface Verdict {
  verdict: "accepted" | "partial" | "refused";
  reason?: string;
}

const ORACLE_SOURCES = ["common.ml", "origin.ml", "same_type.ml", "phrases.ml", "main.ml"];
const oracleTexts = Object.fromEntries(
  ORACLE_SOURCES.map((name) => [name, readFileSync(join(__dirname, "oracle", name), "utf8")]),
);
const oracle = join(cacheFolder, `oracle-${digest(oracleTexts)}`);

function buildOracle() {
  const libraries = ["-I", "+compiler-libs", "ocamlcommon.cmxa", "str.cmxa"];
  const output = `${oracle}.${process.pid}`;
  execFileSync("ocamlopt", [...libraries, ...ORACLE_SOURCES, "-o", output], { cwd: folderWith(oracleTexts) });
  renameSync(output, oracle);
}

/** The fields of each line of the answer. `context` is whatever else the answer depends on. */
export function askOracle(args: string[], questions: string[], context?: unknown): string[][] {
  return cached([oracle, args, questions, context], () => {
    if (!existsSync(oracle)) buildOracle();
    const input = questions.map((question) => `${question}\0`).join("");
    const output = execFileSync(oracle, args, { input, cwd: folderWith(), encoding: "utf8", maxBuffer: 1 << 28 });
    return output
      .split("\n")
      .slice(0, -1)
      .map((line) => line.split("\t"));
  });
}

/** What ocamlc says of these bytes in place of the source's own, against its compiled interface if it has an `.mli`. */
export function verdictOn({ path, module, flags }: Source, bytes: Buffer = readFileSync(path)): Verdict {
  const hasInterface = existsSync(`${path}i`);
  return cached([path, module, flags, hasInterface, bytes.toString("latin1")], (): Verdict => {
    const cwd = folderWith();
    writeFileSync(join(cwd, basename(path)), bytes);
    const own = ["-w", "-a+8", "-alert", "-all", "-error-style", "short", "-stop-after", "typing", "-c"];
    // With that suffix the source counts as its own .mli, which makes ocamlc look for the installed .cmi.
    const against = hasInterface ? ["-intf-suffix", ".ml"] : [];
    const output = ["-o", `${module}${path.endsWith("i") ? ".cmi" : ".cmo"}`];
    const args = [...own, ...flags, ...against, ...output, basename(path)];
    const { status, stderr, error } = spawnSync("ocamlc", args, { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
    rmSync(cwd, { recursive: true });
    if (status === 0) return { verdict: /^Warning 8\b/m.test(stderr) ? "partial" : "accepted" };
    const reason = /^Error\b[^:]*: ([^]*)/m.exec(stderr)?.[1];
    if (!reason) throw error ?? new Error(`ocamlc gave no verdict on ${path}: ${stderr}`);
    return { verdict: "refused", reason: reason.replace(/\s+/g, " ").trim().slice(0, 400) };
  });
}
