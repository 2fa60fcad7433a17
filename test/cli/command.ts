// Runs the bundled command, and makes folders for it to work in.

import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export const ROOT = resolve(__dirname, "../..");
export const VENN = join(ROOT, "dist/venn.js");

/** With no OCaml to be found, results are the same on every machine. */
export const BARE_ENVIRONMENT = {
  ...process.env,
  PATH: "",
  OCAMLLIB: "",
  OCAMLPATH: "",
  OPAM_SWITCH_PREFIX: "",
  OPAMSWITCH: "",
  OPAMROOT: join(ROOT, "no-opam"),
  NO_COLOR: "",
  FORCE_COLOR: "",
};

export function venn(args: string[], options: SpawnSyncOptions & { node?: string[] } = {}) {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [...(options.node ?? []), VENN, ...args], {
    // Mocha cannot interrupt a call that hangs.
    timeout: 120_000,
    maxBuffer: 1 << 28,
    ...options,
    env: { ...BARE_ENVIRONMENT, ...options.env },
  });
  if (error) throw error;
  return { status, stdout: String(stdout), stderr: String(stderr) };
}

export function report(args: string[], options?: Parameters<typeof venn>[1]) {
  return JSON.parse(venn(["check", "--format", "json", ...args], options).stdout).files;
}

let scratch: string | undefined;

/** A new folder with these files. It is removed when the process ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  if (!scratch) {
    const made = (scratch = realpathSync(mkdtempSync(join(tmpdir(), "venn-test-"))));
    process.on("exit", () => rmSync(made, { recursive: true, force: true }));
  }
  const folder = mkdtempSync(join(scratch, "project-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
