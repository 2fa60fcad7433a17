// Typing in one file, as an editor sees it over standard input and output.

import { readFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { parse } from "../server/src/syntax/parse";
import { forEachChild } from "../server/src/syntax/walk";
import { Client } from "../test/lsp/client";
import { createRandom } from "../test/theorems/random";
import { median, percentile, timed } from "./measure";

const PLACES = 50;
const SCREEN_LINES = 50;

/** The ends of the value names that the text uses, and the starts of the bodies of its cases and functions. */
export function placesIn(text) {
  const places = { names: [], bodies: [] };
  const visit = (node) => {
    if (node.kind === "name" && /^\w+$/.test(node.path.name.text) && node.end > node.start) places.names.push(node.end);
    const isCase = !node.kind && node.pattern && node.body && !("equals" in node);
    if (isCase || (node.equals && node.parameters.length)) places.bodies.push(node.body.start);
    forEachChild(node, visit);
  };
  parse(text, { dialect: "ml", isInterface: false }).items.forEach(visit);
  return places;
}

export async function startServer(root, ocaml = {}) {
  const client = new Client(root, { env: process.env });
  client.settings = { ocaml };
  return client.initialize({ initializationOptions: client.settings });
}

export function openFile(client, path) {
  return client.open(relative(client.root, path), readFileSync(path, "utf8"));
}

/** At `count` names, a letter that makes the name unbound; at as many bodies, a statement. Each is then removed. */
export async function timeEdits(document, count, seed) {
  const random = createRandom(seed);
  const { names, bodies } = placesIn(document.text.getText());
  const chosen = (places, typed) =>
    random
      .shuffle(places)
      .slice(0, count)
      .map((at) => [at, typed]);
  const times = [];
  for (const [at, typed] of random.shuffle([...chosen(names, "q"), ...chosen(bodies, "ignore 1; ")]))
    for (const [end, text] of [
      [at, typed],
      [at + typed.length, ""],
    ]) {
      // The client's work on its own copy of the text is not timed.
      const send = document.prepareEdit(at, end, text);
      times.push(await timed(() => (send(), document.diagnostics())));
    }
  return times;
}

/** The slowest of the 95th percentiles of hover, of a screen's hints and of code actions. */
async function timeRequests(document, seed) {
  const times = { hover: [], inlayHint: [], codeAction: [] };
  const { names } = placesIn(document.text.getText());
  for (const at of createRandom(seed).shuffle(names).slice(-PLACES)) {
    const position = document.text.positionAt(at - 1);
    const lineAt = (offset) => ({ line: position.line + offset, character: 0 });
    const ask = async (method, more) => times[method].push(await timed(() => document.ask(method, undefined, more)));
    await ask("hover", { position });
    await ask("inlayHint", { range: { start: lineAt(0), end: lineAt(SCREEN_LINES) } });
    await ask("codeAction", { range: { start: position, end: position }, context: { diagnostics: [] } });
  }
  return Math.max(...Object.values(times).map((all) => percentile(all, 0.95) ?? 0));
}

function residentMegabytes({ process: { pid } }) {
  return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;
}

/** Opens the file in a new server, and edits it at once. */
export async function session(path, { seed = 1, root = dirname(path), ocaml = {} } = {}) {
  const start = performance.now();
  const client = await startServer(root, ocaml);
  const document = openFile(client, path);
  await document.diagnostics();
  const opening = performance.now() - start;
  const edits = await timeEdits(document, PLACES, seed);
  const requests = await timeRequests(document, seed);
  const megabytes = residentMegabytes(client);
  await client.stop();
  return { opening, median: median(edits), p95: percentile(edits, 0.95), requests, megabytes };
}
