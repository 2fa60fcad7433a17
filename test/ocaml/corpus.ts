// Debian's ocaml and ocaml-source packages, as material for tests. Nothing of them is kept in the project.

import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { basename, join } from "node:path";

const ARCHIVES = "/usr/src";

function unpackSource() {
  const archive = existsSync(ARCHIVES) && readdirSync(ARCHIVES).find((name) => /^ocaml-source-.*\.tar$/.test(name));
  if (!archive) throw new Error(`No OCaml sources in ${ARCHIVES}. Install Debian's ocaml-source package.`);
  const root = join(tmpdir(), `venn-${userInfo().uid}-${basename(archive, ".tar")}`);
  if (existsSync(root)) return root;

  // Unpacked aside and renamed, so that an interrupted or concurrent run never sees half a tree.
  const staging = mkdtempSync(`${root}-`);
  try {
    execFileSync("tar", ["-xf", join(ARCHIVES, archive), "-C", staging]);
    const [inner] = filesUnder(staging, /\.orig\.tar\.\w+$/);
    const tree = mkdtempSync(join(staging, "tree-"));
    execFileSync("tar", ["-xf", inner, "-C", tree, "--strip-components=1"]);
    renameSync(tree, root);
  } catch (error) {
    if (!existsSync(root)) throw error;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return root;
}

/** Absolute paths, sorted. */
export function filesUnder(folder: string, pattern = /\.mli?$/) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && pattern.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}

/** The compiler's source tree, which holds stdlib/, typing/, testsuite/ and the rest. */
export const sourceRoot = unpackSource();

/** `ocamlc -where`: the installed standard library, with its `.ml` and `.mli` files. */
export const standardLibrary = execFileSync("ocamlc", ["-where"], { encoding: "utf8" }).trim();
