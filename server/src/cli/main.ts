// The entry point of `venn`. A check decides for itself whether it needs a worker.

import { setFlagsFromString } from "node:v8";
import { hasLargeStack, startWorker } from "./worker";

const args = process.argv.slice(2);
// Venn's only setting of V8. A cold check is over before the optimiser has been through the hot code, and it gets there
// sooner without inlining: the standard library takes a fifth less time. A program that is run has time to gain.
if (!hasLargeStack && args[0] !== "run") setFlagsFromString("--no-turbo-inlining");
if (!hasLargeStack && (args[0] === "lsp" || args[0] === "run")) startWorker();
else void import("./program").then(({ runProgram }) => runProgram(args));
