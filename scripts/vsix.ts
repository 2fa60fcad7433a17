// Packages the built extension as dist/venn.vsix. It is put together in a folder of its own, so that it holds exactly
// the files listed here.

import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { version } from "../package.json";

const OUTPUT = "dist/venn.vsix";
const SOURCES = [
  "LICENSE",
  "client/README.md",
  "client/icon.png",
  "dist/extension.js",
  "dist/venn.js",
  "dist/THIRD-PARTY-NOTICES.txt",
  "syntaxes/venn.tmLanguage.json",
  "syntaxes/ocaml.tmLanguage.json",
  "syntaxes/language-configuration.json",
];

const stage = mkdtempSync(join(tmpdir(), "venn-vsix-"));
try {
  for (const source of SOURCES) cpSync(source, join(stage, source.replace("client/", "")));
  const manifest = JSON.parse(readFileSync("client/package.json", "utf8"));
  writeFileSync(join(stage, "package.json"), JSON.stringify({ ...manifest, version }, null, 2));
  const flags = ["--no-dependencies", "--allow-missing-repository", "--out", resolve(OUTPUT)];
  execFileSync(process.execPath, [require.resolve("@vscode/vsce/vsce"), "package", ...flags], {
    cwd: stage,
    stdio: "pipe",
  });
} finally {
  rmSync(stage, { recursive: true });
}
console.log(`Packaged ${OUTPUT} (${Math.round(statSync(OUTPUT).size / 1024)} KB)`);
