// Writing to the terminal. Writes go straight to the descriptor, so that they show while a long check runs.

import { writeSync } from "node:fs";
import { isatty } from "node:tty";

export const STDOUT = 1;
export const STDERR = 2;

/** Waits a little for the other end of a pipe that does not block. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}

/** False when the reader has gone, as `head` does; what is written then is dropped. */
export function write(descriptor: number, text: string | Uint8Array): boolean {
  const bytes = typeof text === "string" ? Buffer.from(text) : text;
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE" || code === "ECONNRESET" || code === "EOF") return false;
      if (code !== "EAGAIN") throw error;
      pause();
    }
  }
  return true;
}

export function isTerminal(descriptor: number): boolean {
  return isatty(descriptor) && process.env.TERM !== "dumb";
}

const STYLES = { bold: "1", faint: "2", red: "1;31", yellow: "1;33", blue: "1;34", cyan: "36" };
export type Style = keyof typeof STYLES;
export type Paint = (style: Style, text: string) => string;

/** Follows NO_COLOR and FORCE_COLOR. */
export function paintFor(descriptor: number): Paint {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const coloured = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : isTerminal(descriptor));
  return coloured ? (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m` : (_style, text) => text;
}

/** Replaces what a terminal would obey, or reorder a line for, with something that it shows. Line feeds stay. */
export function harmless(text: string): string {
  return text.replace(/(?!\n)[\p{Cc}\p{Bidi_Control}\p{Cs}\u2028\u2029]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : "\ufffd";
  });
}

export function harmlessLine(text: string): string {
  return harmless(text).replaceAll("\n", "\u240a");
}

export function complain(message: string): void {
  write(STDERR, `venn: ${harmlessLine(message)}\n`);
}
