// Patterns for sets of constants.

import { printConstant } from "../print/constants";
import type { BaseName } from "../type";
import type { Pattern } from "./patterns";

const SHORTEST_RANGE = 3;
const CHARACTERS = 256;
const FIRST_LETTER = 97;

export function example(text: string): Pattern {
  return { kind: "constant", text, isExample: true };
}

function candidate(base: BaseName, index: number): string {
  if (base === "string") return "*".repeat(index);
  return base === "char" ? String.fromCharCode((FIRST_LETTER + index) % CHARACTERS) : String(index);
}

/** The first constant that is not among those `mentioned`. */
export function otherConstant(base: BaseName, mentioned: readonly string[]): Pattern {
  const canonical = (value: string): string => (base === "float" ? String(Number(value)) : value);
  const taken = new Set(mentioned.map(canonical));
  let index = 0;
  while (index < taken.size && taken.has(candidate(base, index))) index++;
  return example(printConstant(base, candidate(base, index)));
}

export function otherTag(mentioned: readonly string[]): Pattern {
  let name = "Other";
  for (let index = 2; mentioned.includes(name); index++) name = `Other${index}`;
  return example(`\`${name}`);
}

/** Runs of characters become ranges. */
export function constantPatterns(base: BaseName, values: readonly string[]): Pattern[] {
  const exactly = (text: string): Pattern => ({ kind: "constant", text, isExample: false });
  if (base !== "char") return values.map((value) => exactly(printConstant(base, value)));
  const runs: string[][] = [];
  for (const value of values.toSorted()) {
    const run = runs.at(-1);
    if (run && run[0].charCodeAt(0) + run.length === value.charCodeAt(0)) run.push(value);
    else runs.push([value]);
  }
  return runs.flatMap((run) => {
    const texts = run.map((value) => printConstant(base, value));
    return (run.length < SHORTEST_RANGE ? texts : [`${texts[0]} .. ${texts.at(-1)}`]).map(exactly);
  });
}
