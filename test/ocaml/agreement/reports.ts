// What the bundled command reports on a library.

import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { VENN } from "../../cli/command";
import type { Library } from "./libraries";

const LONGEST_RUN = 600_000;

/** One for each source. A file that the command left out, or never reached, has an `error`. */
export function reportsOn({ paths, includes, sources }: Library, system: "venn" | "kinded") {
  if (!sources.length) return [];
  const args = ["check", "--format", "json", "--system", system, ...includes.flatMap((one) => ["-I", one]), ...paths];
  const options = { encoding: "utf8", maxBuffer: 1 << 30, timeout: LONGEST_RUN } as const;
  const { stdout, stderr, signal } = spawnSync(process.execPath, [VENN, ...args], options);
  // Each file is a line of its own, so those before a crash can still be read.
  const lines = stdout.split("\n").filter((line) => /^\{"path".*\},?$/.test(line));
  const files = lines.map((line) => JSON.parse(line.replace(/,$/, "")));
  const byPath = new Map(files.map((file) => [resolve(file.path), file]));
  const error = `The command gave no report. ${signal ?? stderr.slice(0, 200)}`;
  return sources.map((source) => ({
    source,
    ...(byPath.get(source.path) ?? { bindings: [], diagnostics: [], error }),
  }));
}
