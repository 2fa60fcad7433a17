// Any folder: its cold check, and edits in every file, to find the slowest.

import { readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { createRandom } from "../test/theorems/random";
import { openFile, placesIn, session, startServer, timeEdits } from "./editing";
import { measureCheck, median, percentile, row, shown, table, timed } from "./measure";

const PLACES_TO_SCREEN = 5;
const RENAMES = 10;

/** The 95th percentile of a few edits in each file, the slowest first. One server has them all in turn. */
async function screen(root, paths, ocaml) {
  const client = await startServer(root, ocaml);
  const files = [];
  for (const path of paths) {
    const document = openFile(client, path);
    await document.diagnostics();
    const times = await timeEdits(document, PLACES_TO_SCREEN, 1);
    if (times.length) files.push({ path, lines: document.text.lineCount, p95: percentile(times, 0.95) });
    document.close();
    client.received.length = 0;
  }
  await client.stop();
  return files.sort((one, other) => other.p95 - one.p95);
}

/** Renames at seeded names, with every file of the folder open and checked. A refusal counts as an answer. */
async function timeRenames(root, paths, ocaml) {
  const client = await startServer(root, ocaml);
  const documents = paths.map((path) => openFile(client, path));
  for (const document of documents) await document.diagnostics();
  const places = documents.flatMap((document, index) =>
    placesIn(readFileSync(paths[index], "utf8")).names.map((at) => [document, document.text.positionAt(at - 1)]),
  );
  const times = [];
  for (const [document, position] of createRandom(1).shuffle(places)) {
    if (times.length >= RENAMES) break;
    if (!(await document.ask("prepareRename", undefined, { position }).catch(() => null))) continue;
    const renaming = { position, newName: "renamed_value" };
    times.push(await timed(() => document.ask("rename", undefined, renaming).catch(() => null)));
  }
  await client.stop();
  return times;
}

export async function measureFolder(folder, { stdlib, slowest, rename }) {
  const root = resolve(folder);
  const ocaml = stdlib ? { standardLibrary: resolve(stdlib) } : {};
  const cold = measureCheck([...(stdlib ? ["--stdlib", stdlib] : []), root]);
  const paths = cold.files.map(({ path }) => resolve(path)).filter((path) => path.endsWith(".ml"));
  const files = await screen(root, paths, ocaml);
  table(folder, "Work", "Result");
  row(`Cold check of ${cold.files.length} files`, `${shown(cold.ms)}, ${shown(cold.megabytes, "MB")}`);
  if (!files.length) return;
  const times = files.map(({ p95 }) => p95);
  row(`An edit, p95, in the median of ${files.length} files`, median(times));
  for (const limit of [20, 100])
    row(`Files in which it is over ${limit} ms`, `${times.filter((t) => t > limit).length}`);
  for (const { path, lines } of files.slice(0, slowest)) {
    const { median, p95 } = await session(path, { root, ocaml });
    row(`An edit in ${relative(root, path)}, ${lines} lines`, `median ${shown(median)}, p95 ${shown(p95)}`);
  }
  const renames = rename ? await timeRenames(root, paths, ocaml) : [];
  if (renames.length) row("A rename", `median ${shown(median(renames))}, slowest ${shown(Math.max(...renames))}`);
}
