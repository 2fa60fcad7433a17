// Types and runs programs with the real `ocaml`, many in one session.

import { spawnSync } from "node:child_process";
import { PROBE_MODULE } from "./probes";

/** `partial` is accepted with a partial match. A run that does not end, or that takes the session down, is `lost`. */
export interface OcamlRun {
  readonly verdict: "accepted" | "partial" | "refused" | "lost";
  /** The offsets of the watched cases that were taken. */
  readonly taken: readonly number[];
  readonly hasMatchFailure: boolean;
  readonly output: string;
}

const FLAGS = [
  "-noinit",
  "-noprompt",
  "-nopromptcont",
  "-no-version",
  "-color",
  "never",
  "-w",
  "-a+8",
  "-alert",
  "-all",
];
/** Fuel cannot stop the comparison of two cyclic values. */
const SESSION_TIMEOUT = 120_000;

export function hasOcaml(): boolean {
  return spawnSync("ocaml", ["-version"]).status === 0;
}

function runOf(output: string): OcamlRun {
  return {
    verdict: /^Error\b/m.test(output) ? "refused" : /^Warning 8\b/m.test(output) ? "partial" : "accepted",
    taken: Array.from(output.matchAll(/^@taken (\d+)/gm), ([, offset]) => Number(offset)),
    hasMatchFailure: /^(@missed|Exception:\s+Match_failure)/m.test(output),
    output,
  };
}

/** Each text is compiled as if against an empty interface. */
export function runWithOcaml(texts: readonly string[]): OcamlRun[] {
  if (!texts.length) return [];
  const start = "let () = Probe.start ();;";
  const phrases = texts.map((text) => `${start}\ninclude (struct\n${text}\nend : sig end);;`);
  const input = [PROBE_MODULE, ...phrases, start, ""].join("\n");
  const session = spawnSync("ocaml", FLAGS, { input, encoding: "utf8", maxBuffer: 1 << 28, timeout: SESSION_TIMEOUT });
  const outputs = (session.stdout ?? "").split("\n@start\n").slice(1);
  if (!outputs.length) throw session.error ?? new Error(`ocaml did not start: ${session.stdout}${session.stderr}`);
  const runs = outputs.slice(0, -1).map(runOf);
  if (runs.length === texts.length) return runs;
  const lost: OcamlRun = { ...runOf(outputs[runs.length]), verdict: "lost" };
  return [...runs, lost, ...runWithOcaml(texts.slice(runs.length + 1))];
}
