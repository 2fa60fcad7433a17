// The entry point of `venn`. Deeply nested programs need more stack than Node gives its main thread, whose limit is
// fixed once it runs. So the command runs in a worker, unless Node was itself started with `--stack-size`.

import { setFlagsFromString } from "node:v8";
import { isMainThread, Worker } from "node:worker_threads";

/** With a larger young generation, most of what one check allocates is dead before it is ever copied. */
const resourceLimits = { stackSizeMb: 64, maxYoungGenerationSizeMb: 48 };

function startWorker(args: string[]): void {
  const servesInput = args[0] === "lsp";
  // Left alone, V8 lets a long-lived server's garbage grow to several times what it holds.
  if (servesInput) setFlagsFromString("--heap-growing-percent=50");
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

if (isMainThread && !process.execArgv.some((flag) => /^--stack[-_]size/.test(flag))) {
  startWorker(process.argv.slice(2));
} else {
  void import("./program").then(({ runProgram }) => runProgram(process.argv.slice(2)));
}
