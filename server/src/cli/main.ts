// The entry point of `venn`. A check decides for itself whether it needs a worker.

import { hasLargeStack, startWorker } from "./worker";

const args = process.argv.slice(2);
if (!hasLargeStack && (args[0] === "lsp" || args[0] === "run")) startWorker();
else void import("./program").then(({ runProgram }) => runProgram(args));
