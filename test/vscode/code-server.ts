// A real VS Code: the npm package code-server, kept in the user's cache folder and driven through Chromium.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { folderWith, ROOT } from "../cli/command";

const VERSION = "4.100.3";
const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "venn", `code-server-${VERSION}`);
const PACKAGE = join(CACHE, "node_modules/code-server");
const ENTRY = join(PACKAGE, "out/node/entry.js");
const OFFLINE = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];

export const VSIX = join(ROOT, "dist/venn.vsix");

const SETTINGS = {
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.startupEditor": "none",
  "editor.minimap.enabled": false,
  "editor.fontSize": 15,
  "editor.hover.above": false,
  "terminal.integrated.gpuAcceleration": "off",
  "security.workspace.trust.startupPrompt": "never",
  "extensions.autoCheckUpdates": false,
  "workbench.activityBar.location": "hidden",
  "editor.occurrencesHighlight": "off",
  "editor.lightbulb.enabled": "off",
  "window.commandCenter": false,
  "breadcrumbs.enabled": false,
  "files.autoSave": "off",
};

function install() {
  const editor = join(PACKAGE, "lib/vscode");
  const lastStep = join(editor, "node_modules.asar");
  if (existsSync(lastStep)) return;
  rmSync(CACHE, { recursive: true, force: true });
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(join(CACHE, "package.json"), JSON.stringify({ private: true }));
  const env = { ...process.env, npm_config_build_from_source: "true" };
  const npm = (cwd, ...args) => execFileSync("npm", [...args, "--no-audit", "--no-fund"], { cwd, env, stdio: "pipe" });
  npm(CACHE, "install", "--save-exact", "--ignore-scripts", `code-server@${VERSION}`);
  npm(CACHE, "rebuild", "argon2");
  npm(editor, "install", "--omit=dev", "--ignore-scripts");
  symlinkSync("node_modules", lastStep);
}

function browserPath() {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const path = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!path) throw new Error("This suite needs chromium on PATH, or its path in CHROMIUM.");
  return path;
}

/** Installs the .vsix in a new profile, beside `neighbours`: the files of other extensions. */
export async function startEditor({ neighbours = {}, trusted = true } = {}) {
  install();
  const home = folderWith({ "config.yaml": "auth: none\n", "data/User/settings.json": JSON.stringify(SETTINGS) });
  const profile = ["--config", join(home, "config.yaml"), "--user-data-dir", join(home, "data")];
  const command = [ENTRY, ...profile, "--extensions-dir", folderWith(neighbours)];
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: home };
  execFileSync(process.execPath, [...command, "--install-extension", VSIX], { env, stdio: "pipe" });

  const flags = ["--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
  if (trusted) flags.push("--disable-workspace-trust");
  const browser = await chromium.launch({ executablePath: browserPath(), args: OFFLINE });
  const server = spawn(process.execPath, [...command, ...flags], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const kill = () => process.kill(-server.pid!, "SIGKILL");
  process.once("exit", kill);
  server.once("exit", () => process.off("exit", kill));
  const stop = async () => {
    await browser.close();
    if (server.exitCode !== null) return;
    kill();
    await once(server, "exit");
  };
  const host = await new Promise<string>((resolve, reject) => {
    let log = "";
    server.stdout.on("data", (chunk) => {
      const address = /listening on http:\/\/([\d.:]+)\//.exec((log += chunk));
      if (address) resolve(address[1]);
    });
    server.on("exit", () => void browser.close().then(() => reject(new Error(`code-server ended:\n${log}`))));
  });

  const open = async (folder: string, file: string) => {
    const page = await browser.newPage({ viewport: { width: 1000, height: 600 }, deviceScaleFactor: 1.5 });
    page.setDefaultTimeout(45_000);
    const payload = JSON.stringify([["openFile", `vscode-remote://${host}${join(folder, file)}`]]);
    await page.goto(`http://${host}/?${new URLSearchParams({ folder, payload })}`);
    return page;
  };
  return { open, stop };
}
