// Timing processes, and writing rows of results.

import { spawnSync } from "node:child_process";
import { VENN } from "../test/cli/command";

export function percentile(samples, share) {
  return samples.toSorted((a, b) => a - b)[Math.min(samples.length - 1, Math.floor(samples.length * share))];
}

export function mediansOf(rounds) {
  const medianOf = (key) =>
    percentile(
      rounds.map((round) => round[key]),
      0.5,
    );
  return Object.fromEntries(Object.keys(rounds[0]).map((key) => [key, medianOf(key)]));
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
  return { ...first, ms: percentile(times, 0.5) };
}

const OCAML_PATIENCE = 60_000;

/** Infinite when ocamlc takes over a minute. */
export function timeOcaml(path, flags = []) {
  const { ms, status, error, stderr } = timeProcess("ocamlc", ["-i", ...flags, path], {
    timeout: OCAML_PATIENCE,
  });
  if (error?.code === "ETIMEDOUT") return Infinity;
  if (status !== 0) throw new Error(`ocamlc -i ${path} failed: ${error ?? stderr}`);
  return ms;
}

/** No figure counts that was reached by giving up, so the check must report just what is `expected`. */
export function timeVenn(args, expected = /: no errors(, \d+ hints? .*)?\. /m) {
  const { ms, stdout, stderr } = timeProcess(process.execPath, [VENN, "check", ...args]);
  if (!expected.test(stdout + stderr)) throw new Error(`venn check ${args.join(" ")} gave: ${stdout}${stderr}`);
  return ms;
}

const shown = (value, unit) => (value === Infinity ? "over 60 s" : `${value.toFixed(value < 100 ? 1 : 0)} ${unit}`);

export const missed = [];

export function row(work, value, target, { unit = "ms", ocaml = undefined } = {}) {
  if (value > target) missed.push(work);
  const verdict = target === undefined ? ["", ""] : [shown(target, unit), value > target ? "no" : "yes"];
  const cells = [work, shown(value, unit), ocaml === undefined ? "" : shown(ocaml, "ms"), ...verdict];
  console.log(`| ${cells.join(" | ")} |`);
}
