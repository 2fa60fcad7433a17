// The server as an editor sees it, over standard input and output.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { parse } from "../server/src/syntax/parse";
import { forEachChild } from "../server/src/syntax/walk";
import { Client } from "../test/lsp/client";
import { createRandom } from "../test/theorems/random";
import { percentile } from "./measure";

const PLACES = 50;
const SCREEN_LINES = 50;

/** The ends of the value names that the text uses. */
export function placesIn(text) {
  const ends = [];
  const visit = (node) => {
    if (node.kind === "name" && /^\w+$/.test(node.path.name.text) && node.end > node.start) ends.push(node.end);
    forEachChild(node, visit);
  };
  parse(text, { dialect: "ml", isInterface: false }).items.forEach(visit);
  return ends;
}

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** At each place: a letter that makes the name unbound, its removal, a new line, and its removal. */
async function timeEdits(document, places) {
  const times = [];
  for (const at of places)
    for (const [end, typed] of [
      [at, "q"],
      [at + 1, ""],
      [at, "\n"],
      [at + 1, ""],
    ]) {
      // The client's work on its own copy of the text is not timed.
      const send = document.prepareEdit(at, end, typed);
      times.push(await timed(() => (send(), document.diagnostics())));
    }
  return times;
}

async function timeRequests(document, places) {
  const times = { hover: [], hints: [], actions: [] };
  for (const at of places) {
    const position = document.text.positionAt(at - 1);
    const screen = {
      start: { line: position.line, character: 0 },
      end: { line: position.line + SCREEN_LINES, character: 0 },
    };
    const ask = (method, more) => timed(() => document.ask(method, undefined, more));
    times.hover.push(await ask("hover", { position }));
    times.hints.push(await ask("inlayHint", { range: screen }));
    times.actions.push(
      await ask("codeAction", { range: { start: position, end: position }, context: { diagnostics: [] } }),
    );
  }
  return times;
}

function residentMegabytes(pid) {
  return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;
}

/** The 95th percentiles of a session on the file, and the server's memory before and after it. */
export async function session(path, seed, libraryFolders = []) {
  const text = readFileSync(path, "utf8");
  const places = createRandom(seed).shuffle(placesIn(text));
  const client = new Client(dirname(path), { env: process.env });
  client.settings = { ocaml: { libraryFolders } };
  await client.initialize();
  const document = client.open(basename(path), text);
  const errors = (await document.diagnostics()).filter(({ severity }) => severity < 4);
  if (errors.length) throw new Error(`${path}: ${errors[0].message}`);
  const opened = residentMegabytes(client.process.pid);

  const edits = await timeEdits(document, places.slice(0, PLACES));
  const requests = await timeRequests(document, places.slice(PLACES, 5 * PLACES));
  const edited = residentMegabytes(client.process.pid);
  await client.stop();
  const entries = Object.entries({ edits, ...requests }).map(([work, times]) => [work, percentile(times, 0.95)]);
  return { ...Object.fromEntries(entries), median: percentile(edits, 0.5), opened, edited };
}

/** From opening a file to its diagnostics, in a server that has checked one other. The median of five servers. */
export async function timeOpening(path, earlier, expectedCodes = []) {
  const times = [];
  while (times.length < 5) {
    const client = await new Client(undefined, { env: process.env }).initialize();
    const open = async (file, expected) => {
      const problems = await client.open(basename(file), readFileSync(file, "utf8")).diagnostics();
      assert.deepEqual(
        problems.map(({ code }) => code),
        expected,
        file,
      );
    };
    await open(earlier, []);
    times.push(await timed(() => open(path, expectedCodes)));
    await client.stop();
  }
  return percentile(times, 0.5);
}
