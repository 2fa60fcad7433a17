// Deeply nested programs need more stack than Node gives its main thread, whose limit is fixed once it runs. A worker
// has enough, but takes longer to start than a small file takes to check.

import { isMainThread, Worker } from "node:worker_threads";

const STACK = { stackSizeMb: 64 };

/**
 * Most of what a large check makes is soon dropped. With room for that, and a ceiling that keeps the rest of the heap
 * close to its contents, a project of large functors takes a quarter less time and a third less memory. A server would
 * only get longer pauses.
 */
const HEAP_OF_A_CHECK = { maxYoungGenerationSizeMb: 192, maxOldGenerationSizeMb: 2000 };

export const hasLargeStack = !isMainThread || process.execArgv.some((flag) => /^--stack[-_]size/.test(flag));

/** Runs the whole command again, on a large stack. */
export function startWorker(): void {
  const args = process.argv.slice(2);
  const isServer = args[0] === "lsp";
  const resourceLimits = { ...STACK, ...(args[0] === "check" && HEAP_OF_A_CHECK) };
  const worker = new Worker(__filename, { argv: args, resourceLimits });
  if (isServer)
    process.stdin.on("data", (chunk) => worker.postMessage(chunk)).on("end", () => worker.postMessage(null));
  let failed = false;
  worker.on("error", (error: NodeJS.ErrnoException) => {
    failed = true;
    const outOfMemory = error.code === "ERR_WORKER_OUT_OF_MEMORY";
    process.stderr.write(outOfMemory ? "venn: out of memory\n" : `venn: internal fault: ${error.stack}\n`);
  });
  worker.on("exit", (status) => {
    process.exitCode = failed ? 2 : status;
    if (isServer) process.stdin.destroy();
  });
}
