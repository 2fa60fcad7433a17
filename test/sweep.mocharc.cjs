// Mocha's options for `npm run test:sweeps`. The files are found by their imports, so that no sweep can be forgotten.

const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");

process.env.VENN_SWEEP = "1";

const spec = readdirSync(__dirname, { recursive: true })
  .map((name) => join(__dirname, name))
  .filter((path) => path.endsWith(".test.ts") && /\/(sweep|quick-command)";/.test(readFileSync(path, "utf8")))
  .sort();

module.exports = { ...require("../.mocharc.json"), spec, timeout: 900_000 };
