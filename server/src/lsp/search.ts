// Requests that read many files. They work a slice of time at once, so that they give way to other requests and to
// edits, show their progress and can be cancelled.

import { LSPErrorCodes, ResponseError, type CancellationToken } from "vscode-languageserver";
import type { Paced } from "../workspace/rehearsal";
import { runSlice } from "./checker";
import { Progress } from "./progress";
import type { Server } from "./server";

/** `start` is called again after every change to the workspace. */
export async function searchProject<Result>(
  server: Server,
  token: CancellationToken,
  start: () => Promise<Paced<Result>>,
): Promise<Result> {
  const progress = new Progress(server.connection, "the project");
  try {
    for (;;) {
      const { changes } = server.checker;
      for (const search = await start(); changes === server.checker.changes; await server.transport.quiet()) {
        if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
        const step = server.withWorkspace(() => runSlice(search, server.quickRequests.interlude));
        if (step.done) return step.value;
        progress.report(step.value);
      }
    }
  } finally {
    progress.end();
  }
}
