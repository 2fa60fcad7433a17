// Keeps the open documents checked, a slice of time at once.
//
// Between slices every waiting message is handled, so edits coalesce without a debounce and requests are answered.
// Any change drops all results; the workspace keeps what is still true of them. So a
// result that is held here is never stale.

import { basename } from "node:path";
import { LSPErrorCodes, ResponseError, type CancellationToken } from "vscode-languageserver";
import { withInterludes } from "../interlude";
import type { Analysis, Workspace } from "../workspace/analysis";
import type { Paced } from "../workspace/rehearsal";
import type { Document, Documents } from "./documents";
import { Progress } from "./progress";
import type { Transport } from "./transport";

const SLICE_MS = 10;

export function runSlice<Result>(work: Paced<Result>, interlude: () => void): IteratorResult<number, Result> {
  const deadline = performance.now() + SLICE_MS;
  return withInterludes(interlude, () => {
    let step = work.next();
    while (!step.done && performance.now() < deadline) step = work.next();
    return step;
  });
}

export type Outcome = Analysis | { error: string; fault?: unknown };

interface Waiter {
  document: Document;
  resolve(outcome: Outcome): void;
  reject(error: ResponseError): void;
}

interface Job {
  document: Document;
  progress: Progress;
}

export class Checker {
  private readonly outcomes = new Map<Document, Outcome>();
  private readonly waiters = new Set<Waiter>();
  /** The documents whose diagnostics are due, the most urgent first. */
  private unpublished: Document[] = [];
  private job: Job | undefined;
  private running = false;
  /** Counts the restarts. */
  changes = 0;

  constructor(
    private readonly transport: Transport,
    private readonly workspace: Workspace,
    private readonly documents: Documents,
    private readonly interlude: () => void,
    private readonly publish: (document: Document, outcome: Outcome) => void,
    private readonly whenIdle: () => void,
  ) {}

  get isIdle(): boolean {
    return !this.running;
  }

  /** Something has changed, so all of `served` must be looked at again; `edited` is the document it happened in. */
  restart(served: Document[], edited?: Document): void {
    this.changes++;
    this.outcomes.clear();
    this.unpublished = served.toSorted((a, b) => Number(b === edited) - Number(a === edited));
    for (const waiter of this.waiters) {
      if (waiter.document !== edited && served.includes(waiter.document)) continue;
      this.waiters.delete(waiter);
      waiter.reject(new ResponseError(LSPErrorCodes.ContentModified, "The document has changed."));
    }
    void this.run();
  }

  /** Rejects if the request is cancelled, or the document changes, before it is checked. */
  outcomeOf(document: Document, token: CancellationToken): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      const cancel = (): void => reject(new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled."));
      const known = this.outcomes.get(document);
      if (token.isCancellationRequested) return cancel();
      if (known) return resolve(known);
      const waiter = { document, resolve, reject };
      this.waiters.add(waiter);
      token.onCancellationRequested(() => this.waiters.delete(waiter) && cancel());
      void this.run();
    });
  }

  private async run(): Promise<void> {
    if (this.running) return;
    this.running = true;
    do await this.transport.quiet();
    while (this.advance());
    this.endJob();
    this.running = false;
    this.whenIdle();
  }

  /** Does one piece of work, and says whether there was any. A result is published only after a look at the input. */
  private advance(): boolean {
    const ready = this.unpublished.findIndex((document) => this.outcomes.has(document));
    if (ready >= 0) {
      const [document] = this.unpublished.splice(ready, 1);
      withInterludes(this.interlude, () => this.publish(document, this.outcomes.get(document)!));
      return true;
    }
    const waiters = [...this.waiters];
    const answerable = waiters.filter(({ document }) => this.outcomes.has(document));
    for (const waiter of answerable) {
      this.waiters.delete(waiter);
      waiter.resolve(this.outcomes.get(waiter.document)!);
    }
    if (answerable.length > 0) return true;
    const next = waiters.at(-1)?.document ?? this.unpublished.at(0);
    if (next) this.checkForASlice(next);
    return next !== undefined;
  }

  private checkForASlice(document: Document): void {
    if (this.job?.document !== document) this.endJob();
    this.job ??= { document, progress: new Progress(this.transport.connection, basename(document.file)) };
    try {
      this.documents.flush();
      // The workspace resumes where the last slice stopped, unless something has changed since.
      const step = runSlice(this.workspace.analyseInSteps(document.file), this.interlude);
      if (!step.done) return this.job.progress.report(step.value);
      this.outcomes.set(document, step.value);
    } catch (fault) {
      this.outcomes.set(document, { error: `Venn failed on this file: ${fault}`, fault });
    }
    this.endJob();
  }

  private endJob(): void {
    this.job?.progress.end();
    this.job = undefined;
  }
}
