// Deeply nested programs need more stack than Node gives its main thread, whose limit is fixed once it runs. A worker
// has enough, but takes longer to start than a small file takes to check.

import { setFlagsFromString } from "node:v8";
import { isMainThread, Worker } from "node:worker_threads";

/** With a larger young generation, most of what one check allocates is dead before it is ever copied. */
const resourceLimits = { stackSizeMb: 64, maxYoungGenerationSizeMb: 24 };

export const hasLargeStack = !isMainThread || process.execArgv.some((flag) => /^--stack[-_]size/.test(flag));

/** Runs the whole command again, on a large stack. */
export function startWorker(): void {
  const args = process.argv.slice(2);
  const servesInput = args[0] === "lsp";
  // Left alone, V8 lets a long-lived server's garbage grow to several times what it holds.
  if (servesInput) setFlagsFromString("--heap-growing-percent=38");
  const worker = new Worker(__filename, { argv: args, stdin: servesInput, resourceLimits });
  if (worker.stdin) process.stdin.pipe(worker.stdin);
  let failed = false;
  worker.on("error", (error: NodeJS.ErrnoException) => {
    failed = true;
    const outOfMemory = error.code === "ERR_WORKER_OUT_OF_MEMORY";
    process.stderr.write(outOfMemory ? "venn: out of memory\n" : `venn: internal fault: ${error.stack}\n`);
  });
  worker.on("exit", (status) => {
    process.exitCode = failed ? 2 : status;
    if (servesInput) process.stdin.destroy();
  });
}
