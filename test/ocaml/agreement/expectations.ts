// OCaml's verdicts as the `[%%expect]` blocks of its tests record them, for a version that is not installed.
//
// A block holds the toplevel's output for the phrases since the last block. These run until one fails, and their lines
// are counted from the first of them.

import type { Span } from "../../../server/src/syntax/tree";
import type { Verdict } from "./compiler";

const MESSAGE = /^Lines? (\d+)(?:-\d+)?, characters (\d+)-\d+:$|^File "|^Line \d+:$|^(Error|Warning 8\b.*?):([^]*)/gm;

/** The first string of a block. A second is the output under -principal. */
export function expectedOutput(block: string) {
  return /^\[%%expect\s*\{(\w*)\|([^]*?)\|\1\}/.exec(block)?.[2];
}

function offsetOf(text: string, from: number, line: number, character: number) {
  let start = text.lastIndexOf("\n", from) + 1;
  for (let passed = 1; passed < line; passed++) start = text.indexOf("\n", start) + 1;
  return start + character;
}

/** One verdict for each phrase, or none where the output does not tell. */
export function verdictsFrom(output: string, text: string, phrases: Span[]): (Verdict | undefined)[] {
  const verdicts: Verdict[] = phrases.map(() => ({ verdict: "accepted" }));
  if (!phrases.length) return verdicts;
  const unplaced = phrases.length === 1 ? 0 : -1;
  let blamed = unplaced;
  const pattern = new RegExp(MESSAGE);
  for (let found = pattern.exec(output); found; found = pattern.exec(output)) {
    const [, line, character, kind, rest] = found;
    if (!kind) {
      const offset = line ? offsetOf(text, phrases[0].start, Number(line), Number(character)) : -1;
      blamed = Math.max(
        unplaced,
        phrases.findLastIndex(({ start }) => start <= offset),
      );
    } else if (blamed < 0) {
      return phrases.map(() => undefined);
    } else if (kind === "Error") {
      verdicts[blamed] = { verdict: "refused", reason: rest.replace(/\s+/g, " ").trim() };
      return verdicts.map((verdict, at) => (at > blamed ? undefined : verdict));
    } else {
      verdicts[blamed] = { verdict: "partial" };
      pattern.lastIndex = found.index + kind.length;
    }
  }
  return verdicts;
}
