// Small pieces of English that messages share.

import type { Span } from "../syntax/tree";
import type { Analysis } from "../workspace/analysis";
import { textOf } from "./site";

const LONGEST_QUOTATION = 32;

/** "a", "a or b", "a, b or c". */
export function listed(things: readonly string[], conjunction: "and" | "or"): string {
  return things.length < 2 ? things.join("") : `${things.slice(0, -1).join(", ")} ${conjunction} ${things.at(-1)}`;
}

/** A sentence with a space before it, or nothing. */
export function didYouMean(spellings: readonly string[]): string {
  return spellings.length ? ` Did you mean ${listed(spellings, "or")}?` : "";
}

/** The source text, if it is short enough to stand in a sentence. */
export function quotation(analysis: Analysis, span: Span): string | undefined {
  if (span.end - span.start > LONGEST_QUOTATION || span.end === span.start) return undefined;
  const text = textOf(analysis, span);
  return /\p{Cc}/u.test(text) ? undefined : text;
}

/** A value's name as it is written alone: `f`, or `( + )`. */
export function valueName(name: string): string {
  const isWord = /^[\p{L}_][\p{L}\d_']*$/u.test(name) && !/^(or|mod|land|lor|lxor|lsl|lsr|asr)$/.test(name);
  return isWord ? name : `( ${name} )`;
}
