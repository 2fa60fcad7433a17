// The compiler's answers, kept between runs. Nothing that Venn says is kept.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";

export const ocamlVersion = execFileSync("ocamlc", ["-version"], { encoding: "utf8" }).trim();
export const cacheFolder = join(tmpdir(), `venn-${userInfo().uid}-answers-${ocamlVersion}`);
mkdirSync(cacheFolder, { recursive: true });

export function digest(value: unknown) {
  return createHash("sha1").update(JSON.stringify(value)).digest("hex");
}

export function cached<T>(question: unknown, ask: () => T): T {
  const path = join(cacheFolder, digest(question));
  if (existsSync(path)) return JSON.parse(readFileSync(path, "utf8"));
  const answer = ask();
  // Renamed into place, so that a concurrent run never reads half an answer.
  writeFileSync(`${path}.${process.pid}`, JSON.stringify(answer));
  renameSync(`${path}.${process.pid}`, path);
  return answer;
}
