// Finds the user's OCaml standard library without running anything that a workspace could have supplied.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, dirname, isAbsolute, join, relative, sep } from "node:path";
import { disk } from "./files";

const COMPILER = process.platform === "win32" ? "ocamlc.exe" : "ocamlc";
const TIMEOUT_MS = 5000;

export function isStandardLibrary(folder: string): boolean {
  return existsSync(join(folder, "stdlib.mli"));
}

function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

function libraryOf(compiler: string, roots: readonly string[]): string | undefined {
  const inWorkspace = (root: string): boolean =>
    isInside(compiler, root) || isInside(disk.realPath(compiler), disk.realPath(root));
  if (!roots.some(inWorkspace)) {
    // The compiler would answer with an OCAMLLIB that is set but empty.
    const env = { ...process.env, OCAMLLIB: undefined };
    const options = { cwd: dirname(compiler), env, encoding: "utf8", timeout: TIMEOUT_MS } as const;
    const { status, stdout } = spawnSync(compiler, ["-where"], options);
    return status === 0 ? stdout.trim() : undefined;
  }
  // A local opam switch lies in the workspace. Its layout says what its compiler would.
  return join(dirname(compiler), "..", "lib", "ocaml");
}

/** That of the first `ocamlc` on PATH. Nothing under `roots` is executed. */
export function findStandardLibrary(roots: readonly string[]): string | undefined {
  for (const folder of (process.env.PATH ?? "").split(delimiter).filter(isAbsolute)) {
    const compiler = join(folder, COMPILER);
    const library = existsSync(compiler) ? libraryOf(compiler, roots) : undefined;
    if (library && isStandardLibrary(library)) return library;
  }
  return undefined;
}
