// Bundles the command into dist/venn.js and the extension into dist/extension.js.

import { build, type BuildOptions, type Metafile } from "esbuild";
import { chmodSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";

async function bundle(entry: string, outfile: string, options: BuildOptions): Promise<Metafile> {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    // Names stay, so that the stack trace of a fault and a profile can be read.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    metafile: true,
    write: false,
  });
  // A server that starts during a build must never read half a file.
  const partial = `${outfile}.${process.pid}`;
  writeFileSync(partial, outputFiles[0].contents);
  renameSync(partial, outfile);
  return metafile;
}

/** The licences of the bundled packages, which ask to travel with their code. */
function notices(bundles: Metafile[]): string {
  const inputs = bundles.flatMap((bundled) => Object.keys(bundled.inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  return [...folders]
    .sort()
    .map((folder) => {
      const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
      if (licence === undefined) throw new Error(`${folder} is bundled but has no licence file`);
      return `== ${folder.replace(/^.*node_modules\//, "")} ==\n\n${readFileSync(join(folder, licence), "utf8")}`;
    })
    .join("\n");
}

async function main(): Promise<void> {
  mkdirSync("dist", { recursive: true });
  const command = await bundle("server/src/cli/main.ts", "dist/venn.js", {
    banner: { js: "#!/usr/bin/env node" },
  });
  chmodSync("dist/venn.js", 0o755);
  const extension = await bundle("client/src/extension.ts", "dist/extension.js", { external: ["vscode"] });
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", notices([command, extension]));
}

void main();
