// One line on a terminal that says how far a long run has come.

import { basename } from "node:path";
import { harmlessLine, isTerminal, STDERR, write } from "./output";

const QUIET_MS = 500;
const REFRESH_MS = 100;
const NAME_LENGTH = 24;
const ERASE_LINE = "\r\x1b[K";

export class Progress {
  private readonly enabled = isTerminal(STDERR);
  private due = Date.now() + QUIET_MS;
  private visible = false;

  constructor(private readonly files: number) {}

  /** `fraction` is how much is done of the file at `index`. */
  show(index: number, path: string, fraction: number): void {
    if (!this.enabled || Date.now() < this.due) return;
    this.due = Date.now() + REFRESH_MS;
    this.visible = true;
    const percent = Math.floor((100 * (index + fraction)) / this.files);
    const name = harmlessLine(basename(path).slice(0, NAME_LENGTH));
    write(STDERR, `${ERASE_LINE}Checking ${name} (${index + 1}/${this.files}) ${percent}%`);
  }

  clear(): void {
    if (this.visible) write(STDERR, ERASE_LINE);
    this.visible = false;
  }
}
