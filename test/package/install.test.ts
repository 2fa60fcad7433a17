import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../../package.json";
import { folderWith, ROOT } from "../cli/command";

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });

/** A repository that holds the working tree, so that what is tested need not be committed yet. */
function snapshot() {
  const folder = folderWith();
  const files = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  run(folder, "git", "init");
  run(folder, "git", "add", ".");
  run(folder, "git", "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-m", "Snapshot");
  return folder;
}

function assertInstalls(specifier) {
  const cwd = folderWith({ "package.json": "{}", "a.venn": "let () = print_int (6 * 7)", "b.venn": "let x = y" });
  run(cwd, "npm", "install", "--no-audit", "--no-fund", specifier);
  const venn = join(cwd, "node_modules/.bin/venn");
  assert.equal(run(cwd, venn, "--version"), `${version}\n`);
  assert.equal(run(cwd, venn, "run", "a.venn"), "42");
  assert.equal(spawnSync(venn, ["check", "b.venn"], { cwd }).status, 1);
  assert.deepEqual(
    readdirSync(join(cwd, "node_modules")).filter((name) => !name.startsWith(".")),
    ["venn"],
  );
}

describe("installing", function () {
  this.timeout(600_000);

  it("the tarball of npm pack gives a working venn", () => {
    const folder = folderWith();
    run(ROOT, "npm", "pack", "--pack-destination", folder);
    assertInstalls(join(folder, `venn-${version}.tgz`));
  });

  it("from git gives a working venn", () => assertInstalls(`git+${pathToFileURL(snapshot())}`));

  it("with npm start, on a fresh clone, shows the examples and packages the extension", () => {
    const clone = snapshot();
    const output = run(clone, "npm", "start");
    assert.match(output, /val \w+ :[^]*error\[/);
    assert.ok(existsSync(/code --install-extension "(.*)"/.exec(output)![1]));
  });

  it("needs no particular registry", () => {
    assert.doesNotMatch(readFileSync(join(ROOT, "package-lock.json"), "utf8"), /"resolved"/);
  });
});
