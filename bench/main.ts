// Measures Venn and `ocamlc -i` side by side, and prints the tables of docs/performance.md, which gives the method.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { cpus } from "node:os";
import { basename, join } from "node:path";
import { Command } from "commander";
import { folderWith, ROOT } from "../test/cli/command";
import { EXPLODING, STRESS_PROGRAMS } from "../test/infer/stress-programs";
import { libraryNamed, PACKAGES } from "../test/ocaml/agreement/libraries";
import { sourceRoot, standardLibrary } from "../test/ocaml/corpus";
import { libraryFiles } from "../test/ocaml/projects";
import { session } from "./editing";
import { measureFolder } from "./folder";
import { measureCheck, mediansOf, row, shown, sum, table, timeOcaml, timeVenn } from "./measure";
import { longestWaitBeside, timeFirstDiagnostics, USERS } from "./waits";

const ROUNDS = 3;

const programs = Object.fromEntries(STRESS_PROGRAMS.map(({ name, text }) => [`${name}.ml`, text]));
const folder = folderWith({ ...programs, "empty.ml": "let less = 1 < 2\n", "exploding.ml": EXPLODING });
const program = (name) => join(folder, `${name}.ml`);

async function editing() {
  const libraryFolders = ["utils", "parsing", "file_formats"].map((name) => join(sourceRoot, name));
  const files = [
    { path: join(standardLibrary, "format.ml") },
    { path: join(sourceRoot, "typing/typecore.ml"), flags: ["-I", "+compiler-libs"], ocaml: { libraryFolders } },
    { path: program("bindings_10000") },
  ];
  table("Editing", "File", "Edit, median", "Edit, p95", "`ocamlc -i`", "Request, p95", "Memory");
  for (const { path, flags, ocaml } of files) {
    // The two take turns, since the speed of a shared machine changes within seconds.
    const { compiler, median, p95, requests, megabytes } = await mediansOf(ROUNDS, async (seed) => ({
      compiler: timeOcaml(path, flags),
      ...(await session(path, { seed, ocaml })),
    }));
    row(basename(path), median, p95, compiler, requests, shown(megabytes, "MB"));
  }
}

async function waits() {
  const typical = async (measure) => (await mediansOf(ROUNDS, async () => ({ time: await measure() }))).time;
  table("Waits", "Wait", "Time");
  for (const [name, user] of Object.entries(USERS))
    row(`A new server, to the diagnostics of 300 lines on ${name}`, await typical(() => timeFirstDiagnostics(user)));
  for (const name of ["wide_match_2000.ml", "lookup_table_7000.ml", "bindings_10000.ml"])
    row(`The slowest hover while ${name} is checked`, await typical(() => longestWaitBeside(programs[name])));
}

function libraries() {
  const compare = (what, venn, ocaml) => row(what, venn, ocaml, (venn / ocaml).toFixed(2));
  table("Cold checks", "Files", "Venn", "Sum of `ocamlc -i`", "Ratio");
  const ocaml = sum(libraryFiles.map((path) => timeOcaml(path, ["-nolabels"])));
  compare(`The standard library, ${libraryFiles.length} files`, timeVenn(libraryFiles), ocaml);
  const sources = Object.values(PACKAGES)
    .flatMap((names) => names.flatMap((name) => libraryNamed(name).sources))
    .filter(({ path }) => path.endsWith(".ml"));
  const compiled = sum(sources.map(({ path, module, flags }) => timeOcaml(path, flags, `${module}.ml`)));
  compare(`Debian's libraries, ${sources.length} files`, timeVenn(sources.map(({ path }) => path)), compiled);
}

function stress() {
  table("Stress programs", "Program", "Venn", "`ocamlc -i`");
  for (const { name } of STRESS_PROGRAMS) {
    const [{ bindings }] = measureCheck([program(name)]).files;
    assert.ok(!bindings.some(({ floor }) => floor), `${name} is on the floor`);
    row(name, timeVenn([program(name)]), timeOcaml(program(name)));
  }
  const start = timeVenn([program("empty")]);
  const cases = join(ROOT, "test/cases/textbook");
  const textbook = readdirSync(cases)
    .filter((name) => !name.endsWith(".out"))
    .map((name) => timeVenn([join(folderWith({ [name]: readFileSync(join(cases, name), "utf8") }), name)]));
  row("A file of one line", start, timeOcaml(program("empty")));
  row(`The slowest of ${textbook.length} textbook programs`, Math.max(...textbook), "");
  row("A binding past its budget", timeVenn([program("exploding")], /too-complex/), "");
}

function growth() {
  const heap = (...args) =>
    JSON.parse(
      execFileSync(process.execPath, ["--expose-gc", "--import=tsx", join(__dirname, "heap.ts"), ...args], {
        encoding: "utf8",
      }),
    );
  table("Growth", "Heap", "Growth");
  row("For 10,000 bindings against 1,000", shown(heap("open", "10000").used / heap("open", "1000").used, "times"));
  const sizes = heap("edits");
  row("From 1,000 edits to 10,000", shown(100 * (sizes[10_000] / sizes[1000] - 1), "%"));
}

const PARTS = { editing, waits, libraries, stress, growth };

async function main(chosen, options, command) {
  const isPart = (name) => Object.hasOwn(PARTS, name);
  const unknown = chosen.find((name) => !isPart(name) && !statSync(name, { throwIfNoEntry: false })?.isDirectory());
  if (unknown) command.error(`${unknown} is neither a folder nor a part (${Object.keys(PARTS).join(", ")}).`);
  const ocaml = execFileSync("ocamlc", ["-version"], { encoding: "utf8" }).trim();
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}, OCaml ${ocaml}`);
  for (const name of chosen.length ? chosen : Object.keys(PARTS))
    await (isPart(name) ? PARTS[name]() : measureFolder(name, options));
}

void new Command("npm run bench --")
  .argument("[what...]", `folders, or parts of the benchmark (default: ${Object.keys(PARTS).join(", ")})`)
  .option("--stdlib <folder>", "the standard library for the folders")
  .option("--slowest <count>", "how many of a folder's slowest files to measure in full", Number, 5)
  .option("--rename", "also time renames in the folders")
  .action(main)
  .parseAsync();
