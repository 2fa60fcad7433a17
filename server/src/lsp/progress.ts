// Tells the editor how far a long check has come.

import type { Connection, WorkDoneProgressServerReporter } from "vscode-languageserver";

const QUIET_MS = 300;

/** Does nothing for a client that cannot show progress: the library sees to that. */
export class Progress {
  private readonly due = performance.now() + QUIET_MS;
  private reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  private percent = 0;

  constructor(
    private readonly connection: Connection,
    private readonly name: string,
  ) {}

  report(fraction: number): void {
    const percent = Math.floor(100 * fraction);
    if (performance.now() < this.due || percent <= this.percent) return;
    this.percent = percent;
    if (this.reporter) return void this.reporter.then((reporter) => reporter?.report(percent));
    this.reporter = this.connection.window.createWorkDoneProgress().catch(() => undefined);
    void this.reporter.then((reporter) => reporter?.begin("Venn", percent, `Checking ${this.name}`));
  }

  end(): void {
    void this.reporter?.then((reporter) => reporter?.done());
    this.reporter = undefined;
  }
}
