// Measures Venn and `ocamlc -i` side by side, and prints the table of docs/performance.md. It needs Linux, and
// Debian's ocaml and ocaml-source. Name some of the parts (editing, library, stress, textbook, growth) to run only those.

import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { basename, join } from "node:path";
import { folderWith, ROOT } from "../test/cli/command";
import { EXPLODING, STRESS_PROGRAMS } from "../test/infer/stress-programs";
import { sourceRoot, standardLibrary } from "../test/ocaml/corpus";
import { libraryFiles } from "../test/ocaml/projects";
import { session, timeOpening } from "./editing";
import { mediansOf, missed, row, timeOcaml, timeVenn } from "./measure";

const folder = folderWith({
  ...Object.fromEntries(STRESS_PROGRAMS.map(({ name, text }) => [`${name}.ml`, text])),
  "empty.ml": "let less = 1 < 2\n",
  "exploding.ml": EXPLODING,
  "red_black.ml": readFileSync(join(ROOT, "test/cases/engine/red-black.venn"), "utf8").replace(/^type tree[^]*/m, ""),
});
const program = (name) => join(folder, `${name}.ml`);

/** Away from its compiled interface, which `ocamlc -i` would otherwise take for another module's. */
function copyOf(path) {
  const copy = join(folderWith(), basename(path));
  copyFileSync(path, copy);
  return copy;
}

const ROUNDS = 5;

async function editing() {
  const compiler = ["utils", "parsing", "file_formats"].map((name) => join(sourceRoot, name));
  const files = [
    { path: program("bindings_10000"), share: 50 },
    { path: join(standardLibrary, "format.ml"), share: 10 },
    { path: join(sourceRoot, "typing/typecore.ml"), share: 10, flags: ["-I", "+compiler-libs"], folders: compiler },
  ];
  for (const { path, share, flags, folders } of files) {
    const name = basename(path);
    const rounds = [];
    // The two take turns, since the speed of a shared machine changes within seconds.
    for (let seed = 1; seed <= ROUNDS; seed++)
      rounds.push({ ocaml: timeOcaml(copyOf(path), flags), ...(await session(path, seed, folders)) });
    const { ocaml, edits, median, hover, hints, actions, opened, edited } = mediansOf(rounds);
    row(`Edit to diagnostics in ${name}, p95 (median ${median.toFixed(1)} ms)`, edits, ocaml / share, { ocaml });
    for (const [work, time] of Object.entries({ Hover: hover, "Hints for a screen": hints, "Code actions": actions }))
      row(`${work} in ${name}, p95`, time, 10);
    if (share !== 50) continue;
    row(`The server's resident memory with ${name} open`, opened, 300, { unit: "MB" });
    row("The same after the edits and requests", edited, 300, { unit: "MB" });
  }
}

function library() {
  const ocaml = libraryFiles.reduce((sum, path) => sum + timeOcaml(copyOf(path), ["-nolabels"]), 0);
  row(`Cold check of the standard library, ${libraryFiles.length} files`, timeVenn(libraryFiles), 2 * ocaml, { ocaml });
}

function stress() {
  for (const { name } of STRESS_PROGRAMS) {
    const ocaml = timeOcaml(program(name));
    const target = name === "flags_80" ? 2000 : Math.max(1000, 3 * ocaml);
    row(`${name}.ml`, timeVenn([program(name)]), target, { ocaml });
  }
}

function textbook() {
  const start = timeVenn([program("empty")]);
  const cases = join(ROOT, "test/cases/textbook");
  const times = readdirSync(cases)
    .filter((name) => !name.endsWith(".out"))
    .map((name) => ({
      name,
      time: timeVenn([join(folderWith({ [name]: readFileSync(join(cases, name), "utf8") }), name)]) - start,
    }))
    .sort((one, other) => other.time - one.time);
  for (const { name, time } of times.slice(0, 5)) row(`${name}, beyond start-up`, time, 200);
  row(`The median of ${times.length} textbook programs, beyond start-up`, times[times.length >> 1].time, 200);
}

async function growth() {
  const start = timeVenn([program("empty")]);
  row(
    "Red-black insertion, opened in a server at work",
    await timeOpening(program("red_black"), program("bindings_1000")),
    100,
  );
  row("The same in a new process, beyond start-up", timeVenn([program("red_black")]) - start, undefined);
  row(
    "A binding past its budget, opened in a server at work",
    await timeOpening(program("exploding"), program("bindings_1000"), ["too-complex"]),
    250,
  );
  row("The same in a new process, beyond start-up", timeVenn([program("exploding")], /too-complex/) - start, undefined);
  const times = timeVenn([program("bindings_10000")]) / timeVenn([program("bindings_1000")]);
  row("Time for 10,000 bindings against 1,000", times, 12, { unit: "times" });
  const heap = (...args) =>
    JSON.parse(
      execFileSync(process.execPath, ["--expose-gc", "--import=tsx", join(__dirname, "heap.ts"), ...args], {
        encoding: "utf8",
      }),
    );
  row("Heap for 10,000 bindings against 1,000", heap("open", "10000").used / heap("open", "1000").used, 12, {
    unit: "times",
  });
  const sizes = heap("edits");
  row("Heap growth from 1,000 edits to 10,000", 100 * (sizes[10_000] / sizes[1000] - 1), 10, { unit: "%" });
}

async function main() {
  const parts = { editing, library, stress, textbook, growth };
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
  const unknown = chosen.find((name) => !Object.hasOwn(parts, name));
  if (unknown) throw new Error(`There is no part ${unknown}. The parts are: ${Object.keys(parts).join(", ")}.`);
  const ocaml = execFileSync("ocamlc", ["-version"], { encoding: "utf8" }).trim();
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}, OCaml ${ocaml}\n`);
  console.log("| Work | Venn | `ocamlc -i` | Target | Met |\n|---|---|---|---|---|");
  for (const name of chosen) await parts[name]();
  console.log(missed.length ? `\n${missed.length} missed.` : "\nEvery target is met.");
}

void main();
