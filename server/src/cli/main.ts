// The entry point of `venn`. A check decides for itself whether it needs a worker.

import { setFlagsFromString } from "node:v8";
import { isMainThread } from "node:worker_threads";
import { hasLargeStack, startWorker } from "./worker";

const args = process.argv.slice(2);
// A check is soon over, and with less inlining V8 has its hot code optimised sooner.
if (isMainThread && args[0] !== "run") setFlagsFromString("--max-inlined-bytecode-size-cumulative=60");
if (!hasLargeStack && (args[0] === "lsp" || args[0] === "run")) startWorker();
else void import("./program").then(({ runProgram }) => runProgram(args));
