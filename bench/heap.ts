// Prints heap sizes in MB as JSON. Run with --expose-gc, as: heap.ts open BINDINGS, or heap.ts edits.

import { setImmediate } from "node:timers/promises";
import { Document } from "../test/ide/support";
import { FAMILIES } from "../test/infer/stress-programs";
import { createRandom } from "../test/theorems/random";
import { placesIn } from "./editing";

function heap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

function opened(bindings) {
  const before = heap();
  const document = new Document(FAMILIES.bindings.write(bindings), "ml");
  const { length } = document.diagnostics;
  return { used: heap() - before, diagnostics: length, units: document.analysis.units.length };
}

/** Every edit types a name that the file has never had, so that nothing kept by name can hide. */
async function edited() {
  const text = FAMILIES.bindings.write(1000);
  const document = new Document(text, "ml");
  const [random, places, sizes] = [createRandom(1), placesIn(text).names, {}];
  for (let count = 1; count <= 10_000; count++) {
    const at = random.pick(places);
    document.setText(count % 2 ? `${text.slice(0, at)} \`Typed${count}${text.slice(at)}` : text);
    sizes.diagnostics = document.diagnostics.length;
    // As between two messages: what is held weakly can only go when control returns to the event loop.
    await setImmediate();
    if (count === 1000 || count === 10_000) sizes[count] = heap();
  }
  return sizes;
}

const sizes = process.argv[2] === "open" ? opened(Number(process.argv[3])) : edited();
void Promise.resolve(sizes).then((measured) => console.log(JSON.stringify(measured)));
