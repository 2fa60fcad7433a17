// Checks the closed files that depend on what has changed, and pushes their errors and warnings.
//
// It starts after a pause in the typing, works a slice of time at once, and stops as soon as there is other work.

import { isDeepStrictEqual } from "node:util";
import type { Diagnostic } from "vscode-languageserver";
import { diagnosticsOf } from "../ide/diagnostics";
import { Dependents } from "../ide/navigation/dependents";
import { isLeftOut } from "../project/sources";
import type { Analysis } from "../workspace/analysis";
import type { Paced } from "../workspace/rehearsal";
import { runSlice } from "./checker";
import { toProtocol } from "./diagnostics";
import type { Server } from "./server";

const PAUSE_MS = 700;
/** One item cannot be interrupted. After a slow one, only a pause this many times as long is safe to use. */
const PAUSE_PER_SLICE = 10;
const LONGEST_PAUSE_MS = 5000;

export class ClosedFiles {
  private readonly dependents: Dependents;
  private readonly changed = new Set<string>();
  /** Those that a change has reached, and that have not been checked since. */
  private readonly due = new Set<string>();
  /** Those that any change has reached. */
  private readonly reached = new Set<string>();
  private readonly published = new Map<string, { uri: string; diagnostics: Diagnostic[] }>();
  /** The checker's count of changes when every published file was last found due. */
  private seenChanges = 0;
  private pause = PAUSE_MS;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly server: Server) {
    this.dependents = new Dependents(server.workspace);
  }

  noteChange(file: string): void {
    this.changed.add(file);
    this.reached.add(file);
  }

  /** Its text on disk now counts again. A file that was only looked at keeps its problems to itself. */
  noteClosing(file: string): void {
    if (this.reached.has(file)) this.changed.add(file);
  }

  /** The diagnostics of an open document are the publisher's. */
  noteOpening(file: string): void {
    this.published.delete(file);
  }

  /** For when the open documents are checked. */
  resume(): void {
    clearTimeout(this.timer);
    const { checkClosedFiles } = this.server.settings;
    if (!checkClosedFiles) {
      for (const file of this.published.keys()) this.publish(file, undefined);
      this.changed.clear();
      this.due.clear();
    } else if (this.changed.size + this.due.size + this.published.size > 0)
      this.timer = setTimeout(() => this.work().catch((fault) => this.server.logFault(fault)), this.pause).unref();
  }

  private async work(): Promise<void> {
    const { checker, transport, documents, quickRequests } = this.server;
    const [{ changes }, { timer }] = [checker, this];
    const steps = this.steps();
    let longest = 0;
    while (checker.isIdle && checker.changes === changes && this.timer === timer) {
      documents.flush();
      const start = performance.now();
      const { done } = runSlice(steps, quickRequests.interlude);
      longest = Math.max(longest, performance.now() - start);
      this.pause = Math.min(LONGEST_PAUSE_MS, Math.max(PAUSE_MS, PAUSE_PER_SLICE * longest));
      if (done) return;
      await transport.quiet();
    }
  }

  private *steps(): Paced<void> {
    const { workspace, documents, checker } = this.server;
    if (this.changed.size > 0) for (const file of yield* this.dependents.of([...this.changed])) this.due.add(file);
    this.changed.clear();
    // A dune file or a setting can also mend a file.
    if (this.seenChanges !== checker.changes) for (const file of this.published.keys()) this.due.add(file);
    this.seenChanges = checker.changes;
    const open = new Set(documents.all().map(({ file }) => file));
    for (const file of this.due) {
      this.reached.add(file);
      if (!open.has(file)) {
        const analysis = this.isServed(file) ? yield* workspace.analyseInSteps(file) : undefined;
        this.publish(file, analysis && "tree" in analysis ? analysis : undefined);
      }
      this.due.delete(file);
      yield 0;
    }
  }

  private isServed(file: string): boolean {
    const { server } = this;
    const { graph } = server.workspace;
    if (file.endsWith(".venn")) return true;
    // A file that dune leaves out, such as a test's fixture, may be wrong on purpose.
    const root = graph.workspaceAround(graph.reader.files.folderOf(file))?.root;
    return server.serves("ml", "own") && !(root && isLeftOut(graph, file, root));
  }

  private publish(file: string, analysis: Analysis | undefined): void {
    const { server } = this;
    const last = this.published.get(file);
    const text = analysis && server.documents.textOf(file, analysis.tree.text);
    const diagnostics = (analysis ? diagnosticsOf(server.workspace, analysis) : [])
      .filter(({ severity }) => severity === "error" || severity === "warning")
      .flatMap((found) => (text && toProtocol(server, { text }, found)) ?? []);
    const uri = text?.uri ?? last?.uri;
    if (!uri || isDeepStrictEqual(diagnostics, last?.diagnostics ?? [])) return;
    if (diagnostics.length > 0) this.published.set(file, { uri, diagnostics });
    else this.published.delete(file);
    void server.connection.sendDiagnostics({ uri, diagnostics });
  }
}
