// The entry point of `venn`. Deeply nested programs need more stack than Node gives its main thread, whose limit is
// fixed once it runs. So the command runs in a worker, unless Node was itself started with `--stack-size`.

import { isMainThread, Worker } from "node:worker_threads";

const STACK_MB = 64;

function startWorker(args: string[]): void {
  const servesInput = args[0] === "lsp";
  const worker = new Worker(__filename, { argv: args, stdin: servesInput, resourceLimits: { stackSizeMb: STACK_MB } });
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
