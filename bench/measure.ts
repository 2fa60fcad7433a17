// Timing processes, and writing rows of results.

import { spawnSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { basename, join } from "node:path";
import { folderWith, VENN } from "../test/cli/command";

/** By nearest rank. */
export function percentile(samples, share) {
  return samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * share) - 1];
}

export const median = (samples) => percentile(samples, 0.5);

export const sum = (numbers) => numbers.reduce((total, one) => total + one, 0);

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median of each figure, over several rounds that run one after the other. */
export async function mediansOf(count, round) {
  const rounds = [];
  while (rounds.length < count) rounds.push(await round(rounds.length + 1));
  return Object.fromEntries(Object.keys(rounds[0]).map((key) => [key, median(rounds.map((one) => one[key]))]));
}

function timeOnce(command, args, options) {
  const start = performance.now();
  const result = spawnSync(command, args, { encoding: "utf8", maxBuffer: 1 << 28, ...options });
  return { ...result, ms: performance.now() - start };
}

/** The median of three runs, or a single run of what is slow. */
function timeProcess(command, args, options = {}) {
  const first = timeOnce(command, args, options);
  if (first.ms > 5000) return first;
  const times = [first.ms, timeOnce(command, args, options).ms, timeOnce(command, args, options).ms];
  return { ...first, ms: median(times) };
}

const OCAML_PATIENCE = 60_000;

/** Infinite when ocamlc takes over a minute. The file is copied away from its compiled interface. */
export function timeOcaml(path, flags = [], name = basename(path)) {
  const copy = join(folderWith(), name);
  copyFileSync(path, copy);
  const { ms, status, error, stderr } = timeProcess("ocamlc", ["-i", ...flags, copy], { timeout: OCAML_PATIENCE });
  if (error?.code === "ETIMEDOUT") return Infinity;
  if (status !== 0) throw new Error(`ocamlc -i ${path} failed: ${error ?? stderr}`);
  return ms;
}

const PRINT_PEAK = `process.on("exit", () => require("fs").writeSync(2, " peak=" + process.resourceUsage().maxRSS))`;
const peakPrinter = join(folderWith({ "peak.cjs": PRINT_PEAK }), "peak.cjs");

/** The time of `venn check`, its peak resident memory in MB, and the files of its JSON report. */
export function measureCheck(args) {
  const { ms, status, stdout, stderr } = timeProcess(process.execPath, [
    ...["--require", peakPrinter, VENN],
    ...["check", "--format", "json", ...args],
  ]);
  if (status !== 0 && status !== 1) throw new Error(`venn check ${args.join(" ")} gave: ${stderr}`);
  return { ms, megabytes: Number(stderr.split("peak=").at(-1)) / 1024, files: JSON.parse(stdout).files };
}

/** The time of `venn check` as a person runs it. No figure counts that was reached by giving up, or past an error. */
export function timeVenn(args, expected = /: no errors[,.]/) {
  const { ms, stdout, stderr } = timeProcess(process.execPath, [VENN, "check", ...args]);
  if (!expected.test(stdout + stderr)) throw new Error(`venn check ${args.join(" ")} gave: ${stdout}${stderr}`);
  return ms;
}

export const shown = (value, unit = "ms") =>
  value === Infinity ? "over 60 s" : `${value.toFixed(value < 10 ? 1 : 0)} ${unit}`;

export function table(title, ...columns) {
  console.log(`\n## ${title}\n`);
  row(...columns);
  row(...columns.map(() => "---"));
}

export function row(...cells) {
  console.log(`| ${cells.map((cell) => (typeof cell === "number" ? shown(cell) : cell)).join(" | ")} |`);
}
