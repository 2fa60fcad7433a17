// Sets V8's compilers for a server, which runs much code only a few times and must answer at once.

import { readdirSync } from "node:fs";
import { constants, setPriority } from "node:os";
import { setFlagsFromString } from "node:v8";

/** V8 compiles on four threads, which on a small machine would take turns with the check and with the editor. */
function yieldBackgroundThreads(): void {
  try {
    // Only Linux has this folder, and only there is a priority that of one thread.
    for (const thread of readdirSync("/proc/self/task").map(Number))
      if (thread !== process.pid) setPriority(thread, constants.priority.PRIORITY_LOW);
  } catch {
    // The server is just as right without it.
  }
}

/** Must come before the server's thread is started. */
export function prepareCompiler(): void {
  setFlagsFromString("--always-sparkplug");
  setFlagsFromString("--no-lazy-feedback-allocation");
  // Optimising all that is merely warm costs the first edits more than it gains. Later versions lack the flag.
  if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=200000");
  yieldBackgroundThreads();
}
